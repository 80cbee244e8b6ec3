fit <- quick_fit(ozone_model, airquality, mix_t(NULL), chains = 3, iter = 60, warmup = 10, thin = 4)

test_that("every format of posterior keeps each draw in its chain", {
  # A lone chain has the stream of the first of several.
  first <- quick_fit(
    ozone_model, airquality, mix_t(NULL),
    chains = 1, iter = 60, warmup = 10, thin = 4
  )
  formats <- c("", "_array", "_matrix", "_df", "_list", "_rvars")
  for (format in formats) {
    draws <- getExportedValue("posterior", paste0("as_draws", format))(fit)
    expect_s3_class(draws, paste0("draws", if (nzchar(format)) format else "_array"))
    expect_equal(c(posterior::nchains(draws), posterior::niterations(draws)), c(3, 13))
    table <- as.data.frame(posterior::as_draws_df(draws))
    values <- as.matrix(table[colnames(as.matrix(fit))])
    expect_equal(values, as.matrix(fit))
    expect_equal(values[table$.chain == 1, ], as.matrix(first), ignore_attr = TRUE)
  }
})

test_that("B and Sigma are random matrices with names", {
  draws <- posterior::as_draws_rvars(fit)
  expect_named(draws, c("B", "Sigma", "nu"))
  expect_equal(mean(draws$B), coef(fit))
  expect_equal(dimnames(draws$Sigma), rep(list(c("Ozone", "Solar.R")), 2))
  expect_equal(
    c(posterior::draws_of(draws$Sigma["Solar.R", "Ozone"])),
    as.matrix(fit)[, "Sigma[Solar.R,Ozone]"]
  )
  lone <- posterior::as_draws_rvars(quick_fit(mpg ~ 1, mtcars))
  expect_equal(lapply(lone, dim), list(B = c(1, 1), Sigma = c(1, 1)))
  expect_named(posterior::as_draws_rvars(quick_fit(mpg ~ 0, mtcars)), "Sigma")
})

test_that("summarise_draws() takes a fit, and agrees with summary()", {
  theirs <- suppressWarnings(posterior::summarise_draws(fit, "mean", "rhat"))[1:6, ]
  ours <- summary(fit)$coefficients
  expect_equal(theirs$variable, row.names(ours))
  expect_equal(as.double(theirs$mean), ours$mean)
  expect_equal(as.double(theirs$rhat), ours$rhat)
})

test_that("coda's times are the iterations at which the draws were made", {
  skip_if_not_installed("coda")
  whole <- quick_fit(ozone_model, airquality, mix_t(NULL), chains = 3, iter = 60, warmup = 0)
  thinned <- coda::as.mcmc.list(fit)
  expect_equal(c(time(thinned[[3]])), seq(11, 59, by = 4))
  expect_equal(as.matrix(thinned[[3]]), as.matrix(whole)[2 * 60 + time(thinned[[3]]), ])
  expect_equal(as.matrix(thinned), as.matrix(fit))
})

test_that("coda's multivariate diagnostic runs on the distinct parameters", {
  skip_if_not_installed("coda")
  chains <- coda::as.mcmc.list(quick_fit(ozone_model, airquality, iter = 2000), distinct = TRUE)
  expect_equal(coda::nvar(chains), 6 + 3)
  expect_lt(coda::gelman.diag(chains)$mpsrf, 1.1)
})

test_that("bayesplot takes a fit", {
  skip_if_not_installed("bayesplot")
  trace <- bayesplot::mcmc_trace(fit, pars = "B[Wind,Ozone]")$data
  expect_equal(trace$value[trace$chain == 2], as.matrix(fit)[14:26, "B[Wind,Ozone]"])
  intervals <- bayesplot::mcmc_intervals(fit, regex_pars = "^B", prob_outer = 0.8)$data
  expect_equal(cbind(intervals$ll, intervals$hh), confint(fit, level = 0.8), ignore_attr = TRUE)
})

test_that("odd names stay distinct in posterior and bayesplot", {
  skip_if_not_installed("bayesplot")
  odd <- quick_fit(odd_model, oddly_named_cars())
  parsed <- posterior::as_draws_rvars(posterior::as_draws_df(odd))
  expect_equal(mean(parsed$B), coef(odd), ignore_attr = TRUE)
  expect_equal(mean(parsed$B), mean(posterior::as_draws_rvars(odd)$B))
  intervals <- bayesplot::mcmc_intervals_data(odd, point_est = "mean")
  expect_equal(intervals$m, unname(colMeans(as.matrix(odd))))
})

test_that("every method for another package refuses a fit of a later format", {
  for (package in c("coda", "generics", "emmeans")) skip_if_not_installed(package)
  fit$format_version <- 99L
  verbs <- c(
    as.array, posterior::as_draws_df, posterior::as_draws_rvars, coda::as.mcmc.list, generics::tidy,
    generics::glance, generics::augment, emmeans::recover_data, update, formula, terms, model.frame,
    model.matrix, plot
  )
  for (verb in verbs) expect_refusal(verb(fit), "later_format")
})
