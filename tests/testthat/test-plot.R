fit <- quick_fit(ozone_model, airquality)

test_that("plot() draws four pages and restores the settings", {
  drawn <- on_paper({
    par(mfrow = c(1, 1), mar = 4:1, oma = rep(1, 4), cex = 1.1, las = 3)
    # R works out the margins in inches only when a plot starts.
    plot.new()
    before <- par(no.readonly = TRUE)
    plot(fit, ask = TRUE)
    expect_equal(par(no.readonly = TRUE), before)
  })
  expect_equal(drawn$pages, 1 + 4)
})

test_that("the traces shown by default include the slowest parameter", {
  fit$draws[, "B[Temp,Ozone]"] <- 1e6 * sort(fit$draws[, "B[Temp,Ozone]"])
  drawn <- on_paper(plot(fit, "trace"))
  expect_length(drawn$value$trace, 5)
  expect_true("B[Temp,Ozone]" %in% drawn$text)
  chosen <- on_paper(plot(fit, 1, pars = c("B", "Sigma[Ozone,Ozone]")))
  expect_equal(grep("[", chosen$text, fixed = TRUE, value = TRUE), colnames(as.matrix(fit))[1:7])
  expect_equal(chosen$pages, 2)
})

test_that("the intervals are the quantiles of the chosen coefficients", {
  drawn <- on_paper(plot(fit, "coef", resp = "Solar.R", level = 0.8))
  intervals <- drawn$value$coefficients
  expect_equal(intervals$term, c("Wind", "Temp"))
  expect_equal(
    unlist(intervals[2, c("lower", "inner_lower", "inner_upper", "upper")], use.names = FALSE),
    quantile(as.matrix(fit)[, "B[Temp,Solar.R]"], c(0.1, 0.25, 0.75, 0.9), names = FALSE)
  )
  expect_false("Ozone" %in% drawn$text)
})

test_that("planted outliers are labelled with their row names, the worst first", {
  cars <- mtcars
  cars[c("Valiant", "Merc 230"), "mpg"] <- c(80, 1e12)
  drawn <- on_paper(plot(quick_fit(mpg ~ wt, cars), "weights", labels = 2))
  expect_equal(intersect(drawn$text, row.names(cars)), c("Merc 230", "Valiant"))
  normal <- on_paper(plot(quick_fit(mpg ~ wt, mtcars, mix_normal()), "weights"))
  expect_length(normal$value$weights, 0)
  expect_match(normal$text, "Normal errors", all = FALSE)
})

test_that("the cells shown as filled are those that make airquality monotone", {
  drawn <- on_paper(plot(fit, "missing"))
  roles <- drawn$value$missing
  lacks <- is.na(airquality[c("Ozone", "Solar.R")])
  expect_equal(unname(roles[, "Solar.R"] == "filled"), unname(lacks[, 2] & !lacks[, 1]))
  expect_equal(unname(roles[, "Ozone"] == "skipped"), unname(lacks[, 1] & !lacks[, 2]))
  expect_equal(names(which(roles[, 1] == "outside")), c("5", "27"))
  expect_true("5 missing, filled by DAI" %in% drawn$text)
})

test_that("20 responses plot in full, with as many cells filled as the engine counted", {
  withr::local_seed(1)
  x <- matrix(rnorm(300 * 35), 300)
  y <- matrix(rnorm(300 * 20), 300) + 10 * x[, 35]
  y[runif(length(y)) < 0.1] <- NA
  v <- rep(0:1, c(10, 290))
  for (algorithm in c("auto", "dai")) {
    wide <- quick_fit(y ~ x, prior = prior_ridge(), weights = v, algorithm = algorithm, iter = 20)
    drawn <- on_paper(plot(wide, c(2, 4)))
    expect_equal(sum(drawn$value$missing == "filled"), wide$sampler$filled)
  }
  expect_equal(as.vector(table(drawn$text)[paste0("y", 1:20)]), rep(2, 20))
  expect_length(unique(drawn$value$coefficients$term), 30)
  expect_true("x35" %in% drawn$text)
})

test_that("many rows are drawn with few points and bands, and no lone point is lost", {
  heights <- replace(withr::with_seed(1, runif(1e5)), 777, -3)
  rows <- visible_points(heights)
  expect_lt(length(rows), 2e4)
  expect_true(777 %in% rows)
  bands <- banded_colours(cbind(rep(1:2, 5e4), 1), c("black", "white"))
  expect_equal(dim(bands), c(500, 2))
  expect_equal(unique(as.matrix(bands)), cbind("#808080", "#000000"))
})

test_that("odd names stay text, and the smallest fits plot", {
  drawn <- on_paper(plot(quick_fit(odd_model, oddly_named_cars())))
  expect_true(all(c("a,b", "a;b") %in% drawn$text))
  expect_equal(on_paper(plot(quick_fit(mpg ~ 1, mtcars, chains = 1, iter = 2)))$pages, 4)
  expect_message(on_paper(plot(quick_fit(mpg ~ 0, mtcars))), "no coefficients")
})

test_that("a saved fit plots in a new process with neither Java nor posterior", {
  skip_if_not_installed("callr")
  loaded <- callr::r(function(fit) {
    library(BayesianrobustJ)
    grDevices::pdf(NULL)
    plot(fit)
    loadedNamespaces()
  }, list(fit))
  expect_equal(intersect(loaded, c("rJava", "posterior", "ggplot2")), character())
})

test_that("a wrong choice is named", {
  expect_refusal(plot(fit, "qq"), "bad_argument", "`which`", "weights")
  expect_refusal(plot(fit, 5), "bad_argument", "`which`")
  expect_refusal(plot(fit, pars = "B[Rain,Ozone]"), "bad_argument", "`pars`", "B[Rain,Ozone]")
  expect_refusal(plot(fit, resp = "Rain"), "bad_argument", "`resp`", "Solar.R")
  expect_refusal(plot(fit, lables = 2), "bad_argument", "`labels`")
})
