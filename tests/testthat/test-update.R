quiet_update <- function(code) suppressWarnings(code, classes = "bayesianrobustj_short_run")

test_that("update() gives the draws of the changed call", {
  fit <- quick_fit(cbind(Ozone, Solar.R) ~ Wind, airquality, subset = Month > 5)
  changed <- quiet_update(update(fit, . ~ . + Temp, mixing = mix_t(7), subset = NULL))
  expect_identical(as.matrix(changed), as.matrix(quick_fit(ozone_model, airquality, mix_t(7))))
  expect_identical(update(fit, iter = 2 * 50, evaluate = FALSE)$iter, quote(2 * 50))
  expect_refusal(update(fit, . ~ ., 100), "bad_argument", "Name each")
  expect_refusal(update(fit, itre = 100), "bad_argument", "`iter`")
})

test_that("update() sees the local variables of a function", {
  refits <- function() {
    cars <- mtcars
    degree <- 2
    power <- cars$hp
    law <- mix_t(6)
    fit <- quick_fit(mpg ~ poly(wt, degree), cars, law)
    list(update(fit, seed = 2), update(update(fit, . ~ . + power), . ~ . + am))
  }
  fits <- lapply(quiet_update(refits()), function(fit) unname(as.matrix(fit)))
  expected <- list(
    quick_fit(mpg ~ poly(wt, 2), mtcars, mix_t(6), seed = 2),
    quick_fit(mpg ~ poly(wt, 2) + hp + am, mtcars, mix_t(6))
  )
  expect_identical(fits, lapply(expected, function(fit) unname(as.matrix(fit))))
})

test_that("a formula that is passed by name keeps its own environment", {
  model <- with(mtcars, mpg ~ wt)
  changed <- quiet_update(update(quick_fit(model), . ~ . + hp))
  expect_identical(as.matrix(changed), as.matrix(quick_fit(mpg ~ wt + hp, mtcars)))
})

test_that("update() falls back on the fit's own rows when the data are gone", {
  fit <- local({
    form <- mpg ~ wt
    df <- mtcars
    v <- mtcars$gear
    quick_fit(form, df, subset = -(1:4), weights = v)
  })
  larger <- quick_fit(mpg ~ wt + hp, mtcars[-(1:4), ], weights = gear)
  expect_identical(as.matrix(quiet_update(update(fit))), as.matrix(fit))
  expect_identical(as.matrix(quiet_update(update(fit, . ~ . + hp))), as.matrix(larger))
})

test_that("the formula, terms, frame and matrix are lm's", {
  model <- cbind(mpg, qsec) ~ poly(wt, 2) + factor(cyl) * am + offset(drat)
  ours <- quick_fit(model, mtcars, subset = hp < 300, weights = gear)
  theirs <- lm(model, mtcars, subset = hp < 300, weights = gear)
  expect_equal(formula(ours), formula(theirs), ignore_formula_env = TRUE)
  expect_equal(attr(terms(ours), "factors"), attr(terms(theirs), "factors"))
  expect_equal(as.matrix(model.frame(ours)), as.matrix(model.frame(theirs)))
  withr::local_options(contrasts = c("contr.sum", "contr.poly"))
  expect_equal(model.matrix(ours), model.matrix(theirs))
  expect_equal(model.matrix(ours, data = mtcars[3, ]), model.matrix(theirs, data = mtcars[3, ]))
  expect_equal(
    as.matrix(model.frame(ours, data = mtcars[3:4, ])[1:4]),
    as.matrix(model.frame(theirs, data = mtcars[3:4, ])[1:4])
  )
  expect_equal(deparse1(formula(quick_fit(mpg ~ ., mtcars[1:3]))), "mpg ~ cyl + disp")
})

test_that("the frame keeps rows with missing responses", {
  expect_equal(model.frame(quick_fit(Ozone ~ Wind, airquality))$Ozone, airquality$Ozone)
})
