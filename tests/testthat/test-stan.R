# Each comparison has a false-alarm rate near 1e-5 (5 standard errors, ours on 49 degrees of
# freedom), and there are about 2,700 of them.

fit_stan_case <- function(number, ...) {
  do.call(bayes_rlm, c(stan_case(number), iter = 10500, warmup = 500, seed = number, list(...)))
}

for (number in 1:22) {
  test_that(paste("case", number, "matches Stan with the scale move and without"), {
    skip_if_not_installed("survival")
    for (expand in c(TRUE, FALSE)) {
      expect_lt(gap_from_stan(as.matrix(fit_stan_case(number, expand = expand)), number), 5)
    }
  })
}

test_that("flchain runs DA on the vector path, and matches Stan on the plain loops too", {
  skip_if_not_installed("survival")
  if (engine_info()$vector) {
    sampler <- do.call(quick_fit, stan_case(22))$sampler
    expect_equal(sampler[1:3], list(name = "DA", path = "vector", rows = 7874))
  }
  withr::local_options(BayesianrobustJ.vector = FALSE)
  fit <- fit_stan_case(22)
  expect_equal(fit$sampler$path, "plain")
  expect_lt(gap_from_stan(as.matrix(fit), 22), 5)
})

test_that("monotone data match Stan under both DA and DAI", {
  for (algorithm in c("da", "dai")) {
    fit <- fit_stan_case(15, algorithm = algorithm)
    expect_equal(fit$sampler$name, toupper(algorithm))
    expect_equal(fit$sampler$filled, if (algorithm == "da") 0 else sum(is.na(fit$y)))
    expect_lt(gap_from_stan(as.matrix(fit), 15), 5)
  }
})

test_that("rows and responses in another order give the same posterior, in the user's order", {
  model <- stan_case(1)
  rows <- withr::with_seed(1, sample(40))
  order <- c(2, 3, 1)
  data <- list(x = model$data$x[rows, ], y = model$data$y[rows, order])
  fit <- bayes_rlm(y ~ 0 + x, data, iter = 10500, warmup = 500, seed = 1)
  expect_equal(colnames(coef(fit)), c("y2", "y3", "y1"))
  names <- colnames(as.matrix(do.call(quick_fit, model)))
  expect_lt(gap_from_stan(as.matrix(fit)[, names], 1), 5)
})

test_that("the comparison can fail: another law's posterior is far from Stan's", {
  expect_gt(gap_from_stan(as.matrix(fit_stan_case(3)), 1), 5)
})
