pair <- original_input("pair")
x <- pair$x
y <- pair$y

test_that("columns of other classes give the draws of plain ones", {
  days <- round(10 * x[, 2])
  expected <- seeded_samples(da(cbind(1, days), y))
  columns <- list(
    as.integer(days), as.Date(days, origin = "1970-01-01"), .POSIXct(days), matrix(days),
    bit64::as.integer64(days), haven::labelled(days, c(none = 0))
  )
  for (column in columns) {
    frame <- tibble::tibble(one = TRUE, days = column)
    expect_identical(seeded_samples(da(frame, data.table::as.data.table(y))), expected)
  }
})

test_that("a faulty column is named, in the user's order", {
  expect_refusal(da(data.frame(x, g = gl(2, 25)), y), "bad_column", "`g`", "model.matrix")
  expect_refusal(da(x, data.frame(y, g = gl(2, 25))), "bad_column", "`g`", "factor")
  expect_refusal(da(x, y > 0), "bad_column", "`yobs`", "logical")
  expect_refusal(da(x, unname(replace(y, 53, -Inf))), "bad_column", "`yobs[, 2]`", "row 3")
  expect_refusal(da(replace(x, 52, NaN), y), "bad_column", "`x2`", "NaN", "row 2")
  expect_refusal(
    da(cbind(x, `{1 + 1}` = 2 * x[, 2], z = 1:50), y),
    "dependent_predictors", "`{1 + 1}` is an exact combination of `x2`."
  )
  expect_refusal(da(cbind(x, late = is.na(y[, 1])), y), "unseen_predictors", "`y1`", "`late`")
  expect_refusal(da(x, cbind(y, k = 1)), "constant_response", "`k`")
  expect_refusal(da(x, cbind(y, k = 2 * y[, 2])), "dependent_response", "`k`", "`y2`")
  expect_refusal(da(x, cbind(k = NA, y)), "too_few_rows", "`k`")
  expect_refusal(da(x[1:2, ], y[1:2, ]), "too_few_rows", "2 rows", "3")
  expect_refusal(da(x[0, ], y[0, ]), "too_few_rows", "0 rows")
})

test_that("a faulty argument is named", {
  expect_refusal(da(x[-1, ], y), "bad_argument", "`X` has 49 rows")
  expect_refusal(da(list(1), y), "bad_argument", "`X`")
  expect_refusal(da(x, y, m = NA), "bad_argument", "`m`")
  expect_refusal(da(x, y, A = diag(3)), "bad_argument", "`A`", "2 by 2")
  expect_refusal(da(x, y, A = matrix(1:4, 2)), "bad_argument", "`A`", "symmetric")
  expect_refusal(da(x, y, cw = "cw_gig"), "bad_argument", "`cw`")
  expect_refusal(da(x, y, cw = mix_t), "bad_argument", "`cw`", "`mix_t(4)`")
  expect_refusal(da(x, y, iter = -1), "bad_argument", "`iter`")
  expect_refusal(da(x, y, yfull = NA), "bad_argument", "`yfull`")
  expect_refusal(da(x, y, replay = "yes"), "bad_argument", "`replay`")
  expect_refusal(da(x, y, a = -1), "bad_argument", "`a`")
  expect_refusal(da(x, y, itre = 5), "bad_argument", "no argument `itre`", "`a` and `b`")
  expect_refusal(da(x, y, cw = mix_t(4), a = 1), "bad_argument", "no argument `a`")
})

test_that("`Ik` must be logical, cover the observed cells and be monotone", {
  within <- !is.na(y)
  for (wrong in list(within + 0, within[-1, ], replace(within, 1, NA), NULL)) {
    expect_refusal(dageneral(x, y, Ik = wrong), "bad_argument", "`Ik` must be")
  }
  expect_refusal(dai(x, y, Ik = replace(within, 4, FALSE)), "bad_argument", "row 4")
  expect_refusal(dai(x, y, Ik = replace(within, 50, TRUE)), "not_monotone", "`Ik`", "row 50")
})

test_that("rows out of order are named, and an empty row is never out of order", {
  expect_refusal(da(x[50:1, ], y[50:1, ]), "not_monotone", "more cells than a row above")
  y[2, ] <- NA
  expect_output(dageneral(x, y, iter = 1), "\"da\"")
  expect_output(dageneral(x, y, Ik = !is.na(y), iter = 1), "\"dai\"")
})
