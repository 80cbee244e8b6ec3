test_that("the screen agrees with posterior's plain R-hat and ESS", {
  withr::local_seed(1)
  draws <- vapply(c(0, 0.5, 0.8), function(r) c(filter(rnorm(4000), r, "recursive")), numeric(4000))
  found <- screen_draws(draws, 4)
  by_posterior <- function(fun) apply(draws, 2, function(column) fun(matrix(column, ncol = 4)))
  expect_equal(found["rhat", ], by_posterior(posterior::rhat_basic))
  # posterior adds half of the last pair of lags, which is within the noise of 1 / sqrt(4000).
  expect_equal(found["ess", ], by_posterior(posterior::ess_basic), tolerance = 2 / sqrt(4000))
})

test_that("a short run warns and says what to do; the default does not", {
  expect_warning(
    bayes_rlm(ozone_model, airquality, iter = 60, seed = 1), "ESS.*resume\\(fit, 120\\)",
    class = "bayesianrobustj_short_run"
  )
  expect_warning(bayes_rlm(ozone_model, airquality, iter = 2), "1 draw a chain")
  expect_silent(bayes_rlm(ozone_model, airquality, seed = 1))
})

test_that("chains that disagree are caught by R-hat", {
  fit <- bayes_rlm(ozone_model, airquality, seed = 1)
  fit$draws[1:1000, "B[Wind,Ozone]"] <- fit$draws[1:1000, "B[Wind,Ozone]"] + 1
  expect_warning(check_run_length(fit), "R-hat is 1.\\d+ for B\\[Wind,Ozone\\]")
})
