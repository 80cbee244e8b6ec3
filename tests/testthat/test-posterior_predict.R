skip_if_not_installed("rstantools")

test_that("replicates are multivariate t, with weights and offsets", {
  sigma <- matrix(c(4, -3, -3, 9), 2)
  fit <- quick_fit(cbind(mpg, qsec) ~ wt + offset(am), mtcars, mix_t(3), weights = carb)
  fit <- pinned_fit(fit, c(1, 2, 3, 4), sigma, draws = 20000)
  set.seed(1)
  values <- rstantools::posterior_predict(fit, data.frame(wt = 1:2, am = c(0, 10), carb = c(1, 4)))
  first <- sweep(values[, 1, ], 2, c(3, 7))
  second <- 2 * sweep(values[, 2, ], 2, c(15, 21))
  expect_law(first[, 2] / 3, pt, 3)
  expect_law(mahalanobis(first, c(0, 0), sigma) / 2, pf, 2, 3)
  expect_law(mahalanobis(second, c(0, 0), sigma) / 2, pf, 2, 3)
  # Rows have independent weights.
  expect_mean(abs(first[, 1]) > 2 * qt(0.75, 3) & abs(second[, 1]) > 2 * qt(0.75, 3), 0.25)
})

test_that("each draw has its own parameters, nu among them", {
  fit <- quick_fit(mpg ~ 1, mtcars, mix_t(NULL))
  fit$draws <- rbind(fit$draws[0, ], c(0, 1, 1), c(5, 4, 30))
  set.seed(2)
  values <- rstantools::posterior_predict(fit, data.frame(row = 1:10000))
  expect_law(values[1, ], pt, 1)
  expect_law((values[2, ] - 5) / 2, pt, 30)
})

test_that("the seed is R's, and neither cores nor resp changes a value", {
  fit <- quick_fit(ozone_model, airquality)
  seeded <- function(...) withr::with_seed(1, rstantools::posterior_predict(fit, ...))
  all <- seeded(cores = 1)
  expect_identical(dimnames(all), list(NULL, row.names(airquality), c("Ozone", "Solar.R")))
  expect_identical(seeded(cores = 2), all)
  expect_identical(seeded(resp = "Ozone"), all[, , 1])
  expect_identical(seeded(resp = 2:1), all[, , 2:1])
  expect_false(any(rstantools::posterior_predict(fit) == rstantools::posterior_predict(fit)))
  expect_equal(dim(seeded(ndraws = 1)), c(1, 153, 2))
  expect_refusal(seeded(resp = "Wind"), "bad_argument", "`resp`", "`Solar.R`")
})
