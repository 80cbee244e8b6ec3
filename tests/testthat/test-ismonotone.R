test_that("rows and columns are sorted with ties in place", {
  y <- cbind(u = c(1, 2, 3, 4), v = c(NA, 6, NA, 8), w = c(9, 10, 11, 12))
  rownames(y) <- letters[1:4]
  expect_identical(
    ismonotone(y, 21:24),
    list(
      monotone = TRUE,
      ynew = y[c(2, 4, 1, 3), c(2, 1, 3)],
      ynew_column = c(2L, 1L, 3L),
      ynew_row = c(2L, 4L, 1L, 3L),
      xnew = matrix(c(22L, 24L, 21L, 23L)),
      permute = TRUE
    )
  )
})

test_that("the verdict is of the sorted matrix", {
  stairs <- original_input("stairs")
  expect_false(ismonotone(stairs$y, stairs$x)$permute)
  expect_true(ismonotone(stairs$y[40:1, 3:1], stairs$x)$monotone)
  expect_true(ismonotone(rbind(NA, stairs$y), 0:40)$monotone)
  expect_false(ismonotone(rbind(1:2, c(NA, 1), c(1, NA)), 1:3)$monotone)
})

test_that("vectors, data frames and single rows give matrices", {
  expect_identical(ismonotone(c(NA, 2), 1:2)$ynew, matrix(c(2, NA)))
  sorted <- ismonotone(data.frame(u = 1, v = NA), data.frame(a = 1, b = 2))
  expect_identical(sorted$ynew, cbind(v = NA, u = 1))
  expect_identical(sorted$xnew, cbind(a = 1, b = 2))
})

test_that("x must have the rows of yobs", {
  expect_error(ismonotone(1:3, 1:4), "4.*3", class = "bayesianrobustj_error")
})
