# Inputs on which Bayesianrobust stops or is wrong.

pair <- original_input("pair")
mirrored_samplers <- list(da = da, dai = dai, daif = daif, daimf = daimf)

# With normal errors and complete data, B's posterior mean is least squares.
expect_least_squares <- function(sampler, x, y, ...) {
  draws <- seeded_samples(sampler(x, y, cw = cw_constant, iter = 2000, ...))
  expected <- c(qr.solve(x, y))
  expect_means(draws[-1, seq_along(expected)], expected)
}

test_that("longley and state.x77 centre on least squares", {
  for (sampler in mirrored_samplers) {
    expect_least_squares(
      sampler, cbind(1, as.matrix(longley[-7])), longley$Employed
    )
    expect_least_squares(
      sampler, cbind(1, state.x77[, c(1, 3, 6, 8)]), state.x77[, c(2, 4, 5)]
    )
  }
})

test_that("longley's Year is right under the default law too", {
  x <- cbind(1, as.matrix(longley[-7]))
  year <- seeded_samples(da(x, longley$Employed))[-1, 7]
  # Least squares gives 1.83, with a standard error of 0.46.
  expect_lt(abs(mean(year) - 1.83), 0.46)
})

test_that("rescaled responses give the same chain on the new scale", {
  for (sampler in list(da, daimf)) {
    expected <- seeded_samples(sampler(pair$x, pair$y, yfull = TRUE))
    powers <- c(rep(1, 4), rep(2, 4), rep(1, sum(is.na(pair$y))))
    for (factor in c(3000, 1e-4, 1e10, 1e-10)) {
      found <- seeded_samples(sampler(pair$x, factor * pair$y, yfull = TRUE))
      expect_lt(chain_gap(t(t(found) / factor^powers), expected), 1e-9)
    }
  }
})

test_that("every sampler gives the same posterior in other units", {
  # Each change is x -> x * times + plus, or the same of the responses.
  changes <- list(
    x = c(1e4, 0), x = c(1, 2000), x = c(1e-10, 0), x = c(1, 1e9),
    y = c(3000, 0), y = c(1e-4, 0), y = c(1e10, 0), y = c(1e-10, 0),
    y = c(1, 1e5), y = c(1, 1e9)
  )
  expected <- seeded_samples(da(pair$x, pair$y, iter = 20000), seed = 2)
  for (sampler in mirrored_samplers) {
    for (k in seq_along(changes)) {
      times <- changes[[k]][1]
      plus <- changes[[k]][2]
      if (names(changes)[k] == "x") {
        x <- cbind(1, pair$x[, 2] * times + plus)
        found <- seeded_samples(sampler(x, pair$y, iter = 3000))
        found[, c(1, 3)] <- found[, c(1, 3)] + plus * found[, c(2, 4)]
        found[, c(2, 4)] <- found[, c(2, 4)] * times
      } else {
        y <- pair$y * times + plus
        found <- seeded_samples(sampler(pair$x, y, iter = 3000))
        found[, c(1, 3)] <- found[, c(1, 3)] - plus
        found <- t(t(found) / times^rep(1:2, each = 4))
      }
      expect_same_means(found, expected)
    }
  }
})

test_that("a predictor far from zero keeps the posterior's spread", {
  # Here the Kronecker product has no factor, and `daif` uses its triangles.
  far <- seeded_samples(daif(cbind(1, pair$x[, 2] + 1e9), pair$y, iter = 10000))
  near <- seeded_samples(daif(pair$x, pair$y, iter = 10000), seed = 2)
  products <- function(draws) {
    slopes <- scale(draws[-(1:100), c(2, 4)], scale = FALSE)
    cbind(slopes^2, slopes[, 1] * slopes[, 2])
  }
  expect_same_means(products(far), products(near))
})

test_that("rows with no observed response stay out of the chain", {
  x <- cbind(1, airquality$Wind, airquality$Temp)
  y <- as.matrix(airquality[c("Ozone", "Solar.R")])
  expect_output(kept <- seeded_samples(dageneral(x, y)), "\"daif\"")
  empty <- c(5, 27)
  expect_identical(kept, seeded_samples(daif(x[-empty, ], y[-empty, ])))
})

test_that("such rows are imputed from the mixing law itself", {
  x <- rbind(c(1, 3), pair$x)
  y <- rbind(NA, pair$y)
  cells <- 8 + which(row(y)[is.na(y)] == 1)
  own <- function(di, ri) rgamma(1, 2 + di / 2, 2 + ri / 2)
  for (cw in c(cw_gamma, own)) {
    for (replay in c(TRUE, FALSE)) {
      result <- function() {
        da(x, y, cw = cw, iter = 1000, yfull = TRUE, replay = replay)
      }
      draws <- seeded_samples(result())[-1, ]
      errors <- draws[, cells] - draws[, c(1, 3)] - 3 * draws[, c(2, 4)]
      distances <- vapply(seq_len(nrow(draws)), function(t) {
        sum(errors[t, ] * solve(matrix(draws[t, 5:8], 2), errors[t, ]))
      }, 0)
      expect_gt(ks.test(distances / 2, "pf", 2, 4)$p.value, 1e-4)
    }
  }
})

test_that("`p` reaches cw_gig", {
  own <- function(di, ri) cw_gig(di, ri, p = 1)
  expected <- seeded_samples(da(pair$x, pair$y, cw = own, iter = 10))
  expect_equal(
    seeded_samples(da(pair$x, pair$y, cw = cw_gig, p = 1, iter = 10)), expected
  )
  default <- seeded_samples(da(pair$x, pair$y, cw = cw_gig, iter = 10))
  expect_gt(chain_gap(default, expected), 1)
})

test_that("cw_mass gives a gross outlier the smaller weight", {
  expect_identical(cw_mass(2, 1e6), 0.8)
  expect_identical(cw_mass(2, 1e6, lambda = 3), 1)
  y <- pair$y
  y[1, 2] <- 1e4
  draws <- seeded_samples(daif(pair$x, y, cw = cw_mass, lambda = 1e-8))
  clean <- seeded_samples(da(pair$x[-1, ], y[-1, ], cw = cw_constant))
  expect_lt(abs(median(draws[, 4]) - median(clean[, 4])), 3 * sd(clean[-1, 4]))
})

test_that("one response of 1e12 leaves the other rows' coefficients", {
  clean <- seeded_samples(da(pair$x[-1, ], pair$y[-1, ], iter = 2000))[-1, 1:4]
  y <- pair$y
  y[1, ] <- 1e12
  for (sampler in mirrored_samplers) {
    draws <- seeded_samples(sampler(pair$x, y, iter = 2000))[-(1:200), 1:4]
    gaps <- abs(colMeans(draws) - colMeans(clean)) / apply(clean, 2, sd)
    expect_lt(max(gaps), 0.5)
  }
})

test_that("data frames, vectors and iter = 0 work", {
  expected <- seeded_samples(da(pair$x, pair$y))
  frames <- lapply(pair[c("x", "y")], as.data.frame)
  expect_identical(seeded_samples(da(frames$x, frames$y)), expected)
  expect_output(found <- seeded_samples(dageneral(pair$x, pair$y[, 2])), "da")
  expect_identical(found, seeded_samples(da(pair$x, pair$y[, 2, drop = FALSE])))
  expect_identical(
    da(pair$x, pair$y, iter = 0)$samples, expected[1, , drop = FALSE]
  )
})

test_that("reversed columns and NA in X are errors that name the cause", {
  for (sampler in list(da, daimf)) {
    expect_error(
      sampler(pair$x, pair$y[, 2:1]), "not in monotone order.*ismonotone",
      class = "bayesianrobustj_error"
    )
  }
  x <- pair$x
  x[7, 2] <- NA
  expect_error(da(x, pair$y), "x2.*7", class = "bayesianrobustj_error")
})
