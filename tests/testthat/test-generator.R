# The engine's copy of R's generator, against this very R.

# Java's `log` and `exp` may differ from C's in the last bit. A gamma variate of shape a < 1 is
# exp(log(u) / a), which multiplies that by up to 745.
expect_variates <- function(kind, parameters, expected, ulps = 32) {
  withr::local_seed(1)
  job <- engine_job("GeneratorJob", generator_state())
  found <- engine_call(job, "variates", "[D", kind, doubles(rep_len(parameters, 1e6)))
  scale <- pmax(abs(expected), .Machine$double.xmin)
  expect_lte(max(abs(found - expected) / scale), ulps * .Machine$double.eps)
  expect_identical(engine_call(job, "state", "[I"), random_seed()[-1])
}

test_that("uniforms, normals and exponentials are R's", {
  expect_variates("uniform", 0, runif(1e6), ulps = 0)
  expect_variates("normal", 0, rnorm(1e6))
  expect_variates("exponential", 0, rexp(1e6))
})

test_that("gammas are R's in every regime of the shape", {
  for (shape in c(0.001, 0.3, 0.999)) {
    expect_variates("gamma", shape, rgamma(1e6, shape), ulps = 2 * 745)
  }
  # GD changes its constants after 3.686 and 13.022. Near zero, s + t/2 cancels.
  for (shape in c(1, 2.5, 3.686, 3.687, 13.022, 13.023, 1e6)) {
    expect_variates("gamma", shape, rgamma(1e6, shape), ulps = 256)
  }
})

test_that("chi-squares are R's, also when the degrees keep changing", {
  for (df in list(1, 5, 48, c(2, 7, 2, 2, 30, 0.5, 7, 12.5))) {
    expect_variates("chi-square", df, rchisq(1e6, df), ulps = 2 * 745)
  }
})

test_that("a gamma that ends on the last word leaves the words as R does", {
  withr::local_preserve_seed()
  ends <- vapply(1:40, function(seed) {
    set.seed(seed)
    set_generator_state(c(622L, random_seed()[-(1:2)]))
    job <- engine_job("GeneratorJob", generator_state())
    expect_equal(engine_call(job, "variates", "[D", "gamma", doubles(3)), rgamma(1, 3))
    expect_identical(engine_call(job, "state", "[I"), random_seed()[-1])
    random_seed()[2]
  }, 0L)
  expect_true(all(c(624L, 1L) %in% ends))
})

test_that("the engine seeds itself as set.seed() does", {
  for (seed in c(0L, 1L, -5L, .Machine$integer.max)) {
    state <- engine_call(engine_job("GeneratorJob", seed), "state", "[I")
    expect_identical(state, withr::with_seed(seed, random_seed()[-1]))
  }
})
