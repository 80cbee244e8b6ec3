skip_if_not_installed("bayesplot")

fit <- quick_fit(ozone_model, airquality, weights = as.numeric(Day > 1))
used <- function(response) !is.na(airquality[[response]]) & airquality$Day > 1

test_that("the check is of the rows in the chain that observe the response", {
  for (response in c("Ozone", "Solar.R")) {
    shown <- bayesplot::pp_check(fit, response, ndraws = 3)$data
    expect_equal(shown$value[shown$is_y], airquality[used(response), response])
    expect_equal(sum(!shown$is_y), 3 * sum(used(response)))
  }
})

test_that("each replicate belongs to its row, with lm's predictive law under normal errors", {
  draws <- 4000
  normal <- bayes_rlm(Ozone ~ Wind + Temp, airquality, mix_normal(), seed = 1)
  withr::local_seed(1)
  shown <- bayesplot::pp_check(normal, 1, "intervals", draws, x = "Wind", prob_outer = 0.8)$data
  reference <- lm(Ozone ~ Wind + Temp, airquality)
  expect_equal(shown$x, model.frame(reference)$Wind)
  centres <- predict(reference, se.fit = TRUE)
  scale <- sqrt(centres$se.fit^2 + centres$residual.scale^2)
  below <- pt((shown$hh - centres$fit) / scale, centres$df)
  # 116 rows at 4.5 standard errors: a false alarm once in 1,200.
  expect_lt(max(abs(below - 0.9)) / sqrt(0.9 * 0.1 / draws), 4.5)
})

test_that("groups follow the rows, and other arguments reach the plot", {
  plot <- bayesplot::pp_check(fit, 2, "stat_grouped", group = "Month", stat = "median")
  shown <- plot$layers[[2]]$data
  medians <- with(airquality[used("Solar.R"), ], tapply(Solar.R, Month, median))
  expect_equal(shown$value[shown$variable == "y"], as.vector(medians))
})

test_that("a wrong choice is named", {
  expect_refusal(bayesplot::pp_check(fit, "Rain"), "bad_argument", "`resp`", "Solar.R")
  expect_refusal(bayesplot::pp_check(fit, 1:2), "bad_argument", "one response")
  expect_refusal(bayesplot::pp_check(fit, type = "pie"), "bad_argument", "`type`", "dens_overlay")
  expect_refusal(bayesplot::pp_check(fit, group = "Year"), "bad_argument", "`group`")
})
