skip_if_not_installed("rstantools")
skip_if_not_installed("mvtnorm")

# `density` takes a row's observed residuals, their scatter matrix, and the draw's nu.
expected_log_lik <- function(fit, draw, x, y, density, weights = rep(1, nrow(y))) {
  at <- draw_parameters(fit, draw)
  residuals <- y - x %*% at$B
  vapply(unname(which(rowSums(!is.na(y)) > 0 & weights > 0)), function(i) {
    seen <- !is.na(y[i, ])
    density(residuals[i, seen], at$Sigma[seen, seen, drop = FALSE] / weights[i], at$nu)
  }, 1)
}

t_density <- function(df) function(e, sigma, nu) mvtnorm::dmvt(e, sigma = sigma, df = df(nu))

set.seed(1)
gappy <- hide_cells(t_data(400), 0.3)
gappy$v <- c(0, 0, rexp(398))
gappy$o <- rnorm(400)
gappy_x <- cbind(1, gappy$x)
gappy_y <- as.matrix(gappy[c("a", "b", "c")])

test_that("it is mvtnorm's density of each row's observed cells", {
  laws <- list(
    list(mix_t(4), t_density(function(nu) 4)),
    list(mix_t(NULL), t_density(identity)),
    list(mix_normal(), function(e, sigma, nu) mvtnorm::dmvnorm(e, sigma = sigma, log = TRUE))
  )
  for (law in laws) {
    fit <- quick_fit(cbind(a, b, c) ~ x + offset(o), gappy, law[[1]], weights = v, iter = 1200)
    values <- rstantools::log_lik(fit)
    expect_equal(dim(values), c(1200, nobs(fit)))
    expect_identical(colnames(values), names(na.omit(weights(fit, "latent"))))
    for (draw in c(1, 1200)) {
      expected <- expected_log_lik(fit, draw, gappy_x, gappy_y - gappy$o, law[[2]], gappy$v)
      expect_equal(unname(values[draw, ]), expected, tolerance = 1e-10)
    }
  }
})

test_that("under another law it is the integral over the weight", {
  fit <- quick_fit(cbind(a, b, c) ~ x, gappy, mix_lognormal(0, 0.8))
  integral <- function(e, sigma, nu) {
    given <- function(w) mvtnorm::dmvnorm(e, sigma = sigma / w) * dlnorm(w, 0, 0.8)
    log(integrate(Vectorize(given), 0, Inf, rel.tol = 1e-8, abs.tol = 0)$value)
  }
  expect_equal(
    unname(rstantools::log_lik(fit, gappy[1:6, ])[7, ]),
    expected_log_lik(fit, 7, gappy_x[1:6, ], gappy_y[1:6, ], integral),
    tolerance = 1e-6
  )
})

test_that("newdata, ndraws and cores pick from the same values", {
  fit <- quick_fit(cbind(a, b, c) ~ poly(x, 2) + offset(o), gappy, weights = v)
  all <- rstantools::log_lik(fit, cores = 1)
  expect_identical(rstantools::log_lik(fit, cores = 2), all)
  expect_identical(rstantools::log_lik(fit, ndraws = 4), all[c(26, 76, 126, 176), ])
  some <- rev(colnames(all)[1:9])
  expect_equal(rstantools::log_lik(fit, gappy[some, ]), all[, some])
  single <- rstantools::log_lik(fit, gappy[some[1], ], ndraws = 1)
  expect_equal(single, all[101, some[1], drop = FALSE])
  expect_equal(dim(rstantools::log_lik(fit, gappy[1:2, ])), c(200, 0))
  unweighted <- gappy[some, names(gappy) != "v"]
  expect_warning(rstantools::log_lik(fit, unweighted), class = "bayesianrobustj_unit_weights")
  expect_equal(rstantools::log_lik(fit, unweighted, weights = gappy[some, "v"]), all[, some])
  expect_refusal(rstantools::log_lik(fit, ndraws = 201), "bad_argument", "`ndraws`", "200 draws")
})

test_that("a result that cannot fit is refused with its size and the remedy", {
  fit <- pinned_fit(quick_fit(a ~ 1, gappy), 0, 1, draws = 1e6)
  many <- data.frame(a = numeric(1e6))
  expect_refusal(rstantools::log_lik(fit, many), "too_large", "7.3 Tb", "`ndraws`")
  expect_refusal(rstantools::posterior_predict(fit, many), "too_large", "7.3 Tb", "`ndraws`")
})
