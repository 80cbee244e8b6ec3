test_that("the summary has posterior's diagnostics, and says what ran", {
  fit <- quick_fit(ozone_model, airquality, mix_t(NULL))
  found <- summary(fit, level = 0.9)
  chains <- matrix(as.matrix(fit)[, "B[Wind,Solar.R]"], ncol = 2)
  expect_equal(
    as.list(found$coefficients["B[Wind,Solar.R]", ]),
    list(
      response = "Solar.R", term = "Wind", mean = mean(chains), sd = sd(chains),
      lower = quantile(chains, 0.05, names = FALSE), upper = quantile(chains, 0.95, names = FALSE),
      rhat = posterior::rhat(chains), ess_bulk = posterior::ess_bulk(chains),
      ess_tail = posterior::ess_tail(chains)
    )
  )
  expect_equal(found$sigma$row, c("Ozone", "Solar.R", "Solar.R"))
  expect_equal(found$nu$mean, mean(as.matrix(fit)[, "nu"]))
  expect_output(print(found), "44 missing cells.*DAI on the plain path, filling 5 missing cells")
  expect_output(print(fit), "Posterior means")
})

test_that("diagnostics do not depend on the units", {
  rhat <- function(unit) summary(quick_fit(I(mpg * unit) ~ wt, mtcars))$sigma$rhat
  expect_equal(rhat(1e-10), rhat(1))
})
