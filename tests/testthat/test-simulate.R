test_that("with normal errors a simulated response has lm's predictive t law", {
  fit <- quick_fit(mpg ~ wt, mtcars[1:8, ], mix_normal(), iter = 5100, warmup = 100)
  far <- data.frame(wt = 6)
  reference <- predict(lm(mpg ~ wt, mtcars[1:8, ]), far, se.fit = TRUE)
  scale <- sqrt(reference$se.fit^2 + reference$residual.scale^2)
  expect_law((unlist(simulate(fit, 10000, seed = 1, newdata = far)) - reference$fit) / scale, pt, 6)
})

test_that("the result is laid out as for lm", {
  found <- simulate(quick_fit(mpg ~ wt, mtcars), 3)
  expect_identical(dimnames(found), dimnames(simulate(lm(mpg ~ wt, mtcars), 3)))
  fit <- pinned_fit(quick_fit(ozone_model, airquality, mix_normal()), 1:6, diag(1e-20, 2))
  expect_equal(simulate(fit, 2)$sim_2, fitted(fit), ignore_attr = TRUE)
  expect_identical(colnames(simulate(fit)$sim_1), c("Ozone", "Solar.R"))
  expect_refusal(simulate(fit, 0), "bad_argument", "`nsim`")
  expect_refusal(simulate(fit, 2e9), "too_large", "`nsim`")
})

test_that("a given seed leaves R's stream alone, and the seed used is recorded", {
  fit <- quick_fit(mpg ~ wt, mtcars)
  set.seed(1)
  first <- simulate(fit, 2)
  before <- .Random.seed
  expect_identical(simulate(fit, 2, seed = attr(first, "seed")), first)
  expect_identical(.Random.seed, before)
  expect_false(any(simulate(fit, 2) == first))
})
