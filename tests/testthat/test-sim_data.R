test_that("sim_data has the values of Bayesianrobust's", {
  expect_identical(dimnames(sim_data), list(NULL, c("yr1", "yr2", "x")))
  expect_identical(nrow(sim_data), 50L)
  expect_equal(
    round(sim_data[1:5, "yr1"], 4), c(0.0476, 1.8673, 1.2777, 1.5062, 0.8358)
  )
  expect_equal(sim_data[1:2, "yr2"], c(-1.262537752510867, -0.566940932029315))
})
