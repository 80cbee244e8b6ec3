test_that("the functions draw what Bayesianrobust's do", {
  # Recorded from version 0.1.0.
  withr::local_seed(1)
  found <- c(cw_gamma(2, 1), cw_gig(2, 1), cw_mass(2, 1), cw_constant(2, 1))
  expect_equal(found, c(0.6430402595, 0.4801610144, 1, 1), tolerance = 1e-9)
})

test_that("cw_gig has its law's mean under another generator, and with a = 0", {
  local_generator(1, kind = "L'Ecuyer-CMRG")
  weights <- replicate(1000, cw_gig(2, 3, a = 0, b = 2, p = -0.5))
  expected <- sqrt(2 / 3) * besselK(sqrt(6), 1.5) / besselK(sqrt(6), 0.5)
  expect_means(cbind(weights), expected)
})

test_that("arguments outside their domains are named", {
  expect_refusal(cw_gamma(2, -1), "bad_argument", "`ri`")
  expect_refusal(cw_gamma(1.5, 1), "bad_argument", "`di`")
  expect_refusal(cw_gamma(2, 1, b = 0), "bad_argument", "`b`")
  expect_refusal(cw_gig(2, 1, a = 0, p = 1), "bad_argument", "`a`")
  expect_refusal(cw_gig(2, 1, p = NA), "bad_argument", "`p`")
  expect_refusal(cw_mass(2, 1, gamma = 2), "bad_argument", "`gamma`")
  expect_refusal(cw_mass(2, 1, lambda = 0), "bad_argument", "`lambda`")
})
