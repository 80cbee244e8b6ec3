# Under one seed a change of units moves every draw, so these compare draws and not summaries.

test_that("a column times 1e10 or 1e-10, or plus 1e9, gives the same fit on the new scale", {
  slope <- function(data) as.matrix(quick_fit(ozone_model, data))[, "B[Wind,Ozone]"]
  expected <- slope(airquality)
  for (unit in c(1e10, 1e-10)) {
    expect_equal(slope(transform(airquality, Wind = Wind * unit)) * unit, expected)
    expect_equal(slope(transform(airquality, Ozone = Ozone * unit)) / unit, expected)
  }
  # Adding 1e9 rounds a value at 1e-7.
  expect_equal(slope(transform(airquality, Wind = Wind + 1e9)), expected, tolerance = 1e-6)
  expect_equal(slope(transform(airquality, Ozone = Ozone + 1e9)), expected, tolerance = 1e-6)
})

test_that("dates and times are predictors like any other", {
  data <- transform(airquality, day = 1:153, date = as.Date("1973-05-01") + 0:152)
  data$time <- as.POSIXct("2020-01-01", tz = "UTC") + data$day
  slope <- function(name) as.matrix(quick_fit(reformulate(name, "Ozone"), data))[, 2]
  expect_equal(slope("date"), slope("day"))
  expect_equal(slope("time"), slope("day"), tolerance = 1e-6)
})

test_that("longley and state.x77 give least squares under normal errors", {
  models <- list(
    list(Employed ~ ., longley),
    list(cbind(Income, Murder) ~ ., as.data.frame(state.x77))
  )
  for (model in models) {
    fit <- bayes_rlm(model[[1]], model[[2]], mix_normal(), seed = 1)
    gaps <- c(coef(fit)) - c(coef(lm(model[[1]], model[[2]])))
    expect_lt(max(abs(gaps) / sqrt(diag(vcov(fit)) / 4000)), 4.5)
  }
})

test_that("one wild value leaves the other rows' fit, a slightly larger Sigma, and no weight", {
  withr::local_seed(1)
  data <- data.frame(x = rnorm(200), y1 = rt(200, 4), y2 = rt(200, 4))
  clean <- bayes_rlm(paper_model, data[-1, ], seed = 1)
  for (wild in list(c(1e12, 0), c(1e12, -1e12), c(1e100, NA))) {
    data[1, 2:3] <- wild
    fit <- bayes_rlm(paper_model, data, seed = 1)
    expect_lt(max(abs(coef(fit) - coef(clean)) / sqrt(diag(vcov(clean)))), 0.15)
    ratio <- mean(as.matrix(fit)[, "Sigma[y1,y1]"]) / mean(as.matrix(clean)[, "Sigma[y1,y1]"])
    expect_true(ratio > 1 && ratio < 1.15)
    expect_lt(weights(fit, "latent")[1], 1e-20)
  }
})

test_that("responses correlated at 0.9999, with gaps in both, recover that", {
  withr::local_seed(1)
  data <- data.frame(x = rnorm(300), y1 = rnorm(300))
  data$y2 <- 0.9999 * data$y1 + sqrt(1 - 0.9999^2) * rnorm(300)
  data$y1[1:30] <- NA
  data$y2[31:60] <- NA
  draws <- as.matrix(bayes_rlm(paper_model, data, mix_normal(), seed = 1))
  z <- atanh(draws[, 6] / sqrt(draws[, 5] * draws[, 8]))
  expect_lt(abs(mean(z) - atanh(0.9999)), 4 / sqrt(240))
})
