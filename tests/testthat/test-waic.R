skip_if_not_installed("loo")

test_that("it is the log mean density less the variance of the log density", {
  fit <- quick_fit(Volume ~ Height, trees, mix_t(5))
  draws <- as.matrix(fit)
  scale <- sqrt(draws[, 3])
  residuals <- t(trees$Volume - cbind(1, trees$Height) %*% t(draws[, 1:2]))
  density <- dt(residuals / scale, 5) / scale
  expect_equal(
    unname(suppressWarnings(loo::waic(fit))$pointwise[, "elpd_waic"]),
    log(colMeans(density)) - apply(log(density), 2, var)
  )
})
