test_that("it is the determinant formula with square-root batches", {
  draws <- withr::with_seed(1, matrix(rexp(1200), 400) %*% matrix(runif(9), 3))
  means <- apply(draws, 2, function(column) colMeans(matrix(column, 20)))
  expect_equal(multi_ess(draws), 400 * (det(cov(draws)) / det(20 * cov(means)))^(1 / 3))
  expect_equal(multi_ess(draws[, c(1, 2, 2, 3)]), multi_ess(draws))
})

test_that("autoregressions have their known size", {
  withr::local_seed(1)
  rho <- c(0, 0.5, 0.8)
  draws <- vapply(rho, function(r) c(filter(rnorm(25e4), r, "recursive")), numeric(25e4))
  # Each of the 3 variances rests on 500 batches.
  expected <- 25e4 * prod((1 - rho) / (1 + rho))^(1 / 3)
  expect_equal(multi_ess(draws), expected, tolerance = 4 * sqrt(2 / 500 / 3))
})

test_that("a fit's repeated entries are left out, and too few draws are refused", {
  fit <- quick_fit(ozone_model, airquality, chains = 1, iter = 2000)
  expect_equal(multi_ess(fit), multi_ess(as.matrix(fit)[, -9]))
  expect_refusal(multi_ess(as.matrix(fit)[1:50, ]), "short_run", "9 parameters")
  expect_refusal(multi_ess(cbind(1, 1:100)), "bad_argument", "constant")
  expect_refusal(multi_ess("a"), "bad_argument")
})
