pair <- original_input("pair")
ragged <- original_input("ragged")
own_gamma <- function(di, ri, ...) cw_gamma(di, ri, ...)

test_that("the arguments are the original's, and then `replay`", {
  common <- c("X", "yobs", "m", "A", "cw", "iter", "yfull", "...", "replay")
  for (sampler in list(da, daif, daimf)) expect_named(formals(sampler), common)
  for (sampler in list(dai, dageneral)) expect_named(formals(sampler), append(common, "Ik", 5))
  result <- da(pair$x, pair$y)
  expect_named(result, c("samples", "time"))
  expect_s3_class(result$time, "difftime")
  expect_identical(dim(result$samples), c(101L, 8L))
})

test_that("a law as `cw` replays the function of the same law", {
  expect_same <- function(law, ...) {
    expect_identical(
      seeded_samples(daif(ragged$x, ragged$y, cw = law)),
      seeded_samples(daif(ragged$x, ragged$y, ...))
    )
  }
  expect_same(mix_t(4), cw = cw_gamma)
  expect_same(mix_gig(2, 3, 1), cw = cw_gig, a = 2, b = 3, p = 1)
  expect_same(mix_discrete(c(0.1, 1), c(0.25, 0.75)), cw = cw_mass, gam = 0.25, lambda = 0.1)
  expect_same(mix_normal(), cw = cw_constant)
})

test_that("laws that the original lacks have one posterior, replayed or not", {
  for (law in list(mix_lognormal(0, 1), mix_beta(2, 1), mix_t(NULL))) {
    draws <- lapply(c(TRUE, FALSE), function(replay) {
      result <- withr::with_seed(1, da(pair$x, pair$y, cw = law, iter = 5000, replay = replay))
      expect_identical(ncol(result$samples), 8L)
      expect_length(result$nu, if (estimates_df(law)) 5001 else 0)
      cbind(result$samples, result$nu)
    })
    expect_same_means(draws[[1]], draws[[2]])
  }
})

test_that("the fast path imputes as a replay does", {
  # The squares check each cell's spread; a light tail gives them a variance.
  moments <- function(replay, ..., iter = 10000) {
    draws <- seeded_samples(dai(
      ragged$x, ragged$y,
      Ik = ragged$within, ..., iter = iter, yfull = TRUE, replay = replay
    ))
    cells <- draws[, -(1:18)]
    cbind(draws, (cells - rep(colMeans(cells), each = nrow(cells)))^2)
  }
  expected <- moments(TRUE, a = 8, b = 2)
  expect_same_means(moments(FALSE, a = 8, b = 2), expected)
  own <- function(di, ri) rgamma(1, 8 + di / 2, 2 + ri / 2)
  expect_same_means(moments(FALSE, cw = own, iter = 3000), expected)
})

test_that("three cells at once are imputed from their conditional law", {
  skipped <- original_input("skipped")
  y <- rbind(skipped$y, c(NA, NA, NA, 0.5))
  result <- withr::with_seed(1, da(rep(1, nrow(y)), y, cw = cw_constant, iter = 1000, yfull = TRUE))
  expect_false(attr(result, "replayed"))
  cells <- 20 + which(row(y)[is.na(y)] == nrow(y))
  excess <- apply(result$samples[-1, ], 1, function(draw) {
    sigma <- matrix(draw[5:20], 4)
    mahalanobis(c(draw[cells], 0.5), draw[1:4], sigma) - (0.5 - draw[4])^2 / sigma[4, 4]
  })
  expect_gt(ks.test(excess, "pchisq", 3)$p.value, 1e-4)
})

test_that("a user's function replays a built-in one where rows are empty too", {
  x <- rbind(1, ragged$x)
  y <- rbind(NA, ragged$y[, 2:3])
  for (yfull in c(TRUE, FALSE)) {
    expect_equal(
      seeded_samples(daif(x, y, cw = own_gamma, a = 3, iter = 5, yfull = yfull)),
      seeded_samples(daif(x, y, a = 3, iter = 5, yfull = yfull))
    )
  }
})

test_that("a bad weight names its row, and an error in `cw` stays itself", {
  for (weight in list(0, -1, NA, NaN, Inf, c(1, 1), "1", NULL, list(1))) {
    spoiled <- function(di, ri) if (di == 1) weight else 1
    row <- which(is.na(pair$y[, 1]))[1]
    expect_refusal(da(pair$x, pair$y, cw = spoiled), "bad_weight", paste("row", row))
  }
  mine <- errorCondition("mine", class = "my_error")
  for (replay in c(TRUE, FALSE)) {
    caught <- tryCatch(
      da(pair$x, pair$y, cw = function(di, ri) stop(mine), replay = replay),
      error = identity
    )
    expect_identical(caught, mine)
  }
})

test_that("`replay` is TRUE by default only where possible and cheap", {
  replayed <- function(result) attr(result, "replayed")
  withr::local_seed(1)
  x <- matrix(rnorm(80 * 26), 80)
  y <- matrix(rnorm(80 * 4), 80)
  expect_true(replayed(daif(x[, -1], y, iter = 1)))
  expect_false(replayed(daif(x, y, iter = 1)))
  expect_true(replayed(daif(x, y, iter = 1, replay = TRUE)))
  expect_true(replayed(dai(x, y, iter = 1)))
  y[80, 1:3] <- NA
  expect_true(replayed(da(x, y, iter = 1)))
  expect_false(replayed(dai(x, y, iter = 1)))
  expect_refusal(dai(x, y, replay = TRUE), "not_replayable", "three or more", "row 80")
  expect_refusal(da(x, y, yfull = TRUE, replay = TRUE), "not_replayable", "row 80")
})

test_that("another generator takes the fast path, under its own seed", {
  for (kinds in list(c("L'Ecuyer-CMRG", "Inversion"), c("Mersenne-Twister", "Box-Muller"))) {
    run <- function(seed, ...) {
      local_generator(seed, kinds[1], kinds[2])
      da(pair$x, pair$y, iter = 3, ...)
    }
    for (cw in c(cw_gamma, own_gamma)) {
      expect_false(attr(run(1, cw = cw), "replayed"))
      expect_identical(run(1, cw = cw)$samples, run(1, cw = cw)$samples)
      expect_false(identical(run(1, cw = cw)$samples, run(2, cw = cw)$samples))
    }
    expect_refusal(run(1, replay = TRUE), "not_replayable", "RNGkind")
  }
})

test_that("a missing .Random.seed is made, and calls in a row differ", {
  withr::local_seed(1)
  rm(".Random.seed", envir = globalenv())
  first <- da(pair$x, pair$y, iter = 1)
  expect_true(attr(first, "replayed"))
  expect_false(identical(first$samples, da(pair$x, pair$y, iter = 1)$samples))
})

test_that("a time limit stops a long run within a second", {
  withr::local_seed(1)
  x <- matrix(rnorm(5000))
  y <- rnorm(5000)
  da(x, y, iter = 1)
  withr::defer(setTimeLimit())
  elapsed <- system.time(expect_error({
    setTimeLimit(elapsed = 0.3, transient = TRUE)
    da(x, y, iter = 1e6)
  }, "time limit"))[["elapsed"]]
  expect_lt(elapsed, 1.3)
  expect_identical(nrow(da(x, y, iter = 1)$samples), 2L)
})

test_that("a result too large for memory is refused", {
  expect_refusal(da(ragged$x, ragged$y[, 3], iter = .Machine$integer.max), "too_large", "`iter`")
})

test_that("an improper posterior is a warning, and an improper P step an error", {
  y <- pair$y[1:40, ]
  y[cbind(1:38, 1:2)] <- NA
  expect_warning(
    result <- daif(pair$x[1:40, ], y, iter = 5),
    class = "bayesianrobustj_improper_posterior"
  )
  expect_true(all(is.finite(result$samples)))
  expect_refusal(da(pair$x, pair$y, m = -100), "improper_count", "m = -100")
  expect_refusal(da(pair$x, pair$y, cw = mix_pareto(1, 0.5)), "infinite_moment", "H2")
})

test_that("a singular least-squares start gives way under a proper prior", {
  y <- pair$y
  y[-(1:3), 1] <- NA
  draws <- seeded_samples(da(pair$x, y, m = 6, A = diag(2)))
  expect_true(all(draws[, 5] * draws[, 8] > draws[, 6]^2))
})
