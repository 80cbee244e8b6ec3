test_that("a time limit stops a long table within a second, and the next one works", {
  fit <- quick_fit(ozone_model, airquality)
  expected <- predict(fit, interval = "prediction")
  many <- data.frame(Wind = seq(1, 20, length.out = 1e6), Temp = 80)
  withr::defer(setTimeLimit())
  took <- system.time(expect_error(
    {
      setTimeLimit(elapsed = 1, transient = TRUE)
      predict(fit, many, "prediction")
    },
    "time limit"
  ))
  expect_lt(took[["elapsed"]], 2)
  expect_identical(predict(fit, interval = "prediction"), expected)
})
