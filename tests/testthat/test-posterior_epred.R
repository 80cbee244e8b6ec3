skip_if_not_installed("rstantools")

test_that("it is X B plus the offset, draw by draw", {
  fit <- quick_fit(cbind(Ozone, Solar.R) ~ Wind + offset(cbind(Day, Temp)), airquality, iter = 1000)
  values <- rstantools::posterior_epred(fit)
  for (draw in c(1, 1000)) {
    expected <- with(airquality, cbind(1, Wind) %*% draw_parameters(fit, draw)$B + cbind(Day, Temp))
    expect_equal(values[draw, , ], expected, ignore_attr = TRUE)
  }
  expect_equal(colMeans(values), fitted(fit))
  expect_identical(
    rstantools::posterior_epred(fit, airquality[9, ], ndraws = 2, resp = "Solar.R"),
    matrix(values[c(251, 751), 9, 2], dimnames = list(NULL, "9"))
  )
})
