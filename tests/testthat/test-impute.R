imputed_list <- function(...) impute(..., as = "list")

# The first imputation of many copies of one row, which are independent under a pinned fit.
copies_of <- function(row, fit, ..., count = 5000) {
  imputed_list(fit, 1, row[rep(1, count), , drop = FALSE], ...)[[1]]
}

correlations <- 0.6^abs(outer(1:3, 1:3, "-"))

test_that("missing cells have the conditional t law, with weights and offsets", {
  set.seed(1)
  data <- transform(t_data(50), v = 1)
  fit <- quick_fit(cbind(a, b, c) ~ offset(x), data, weights = v)
  fit <- pinned_fit(fit, 1:3, correlations)
  filled <- copies_of(data.frame(x = 10, a = NA, b = 15, c = NA, v = 4), fit)
  # Given one cell at squared distance r, the rest are t on 4 + 1 with scatter times (4 + r) / 5.
  scatter <- (correlations[-2, -2] - 0.36) * (4 + 4 * 3^2) / 5 / 4
  expect_law(mahalanobis(filled[c("a", "c")], c(11, 13) + 0.6 * 3, scatter) / 2, pf, 2, 5)
  empty <- copies_of(data.frame(x = 0, a = NA, b = NA, c = NA, v = 0), fit)
  expect_law(mahalanobis(empty[c("a", "b", "c")], 1:3, correlations) / 3, pf, 3, 4)
})

test_that("bounds give the truncated law, near and far", {
  set.seed(2)
  fit <- pinned_fit(quick_fit(cbind(a, b, c) ~ 1, t_data(50)), numeric(3), correlations)
  for (lower in c(0.5, 200)) {
    filled <- copies_of(data.frame(a = NA, b = NA, c = NA), fit, list(a = c(lower, Inf)))
    expect_law(pt(-filled$a, 4) / pt(-lower, 4), punif)
    # The free cells share the bounded one's weight.
    expect_law((filled$b - 0.6 * filled$a) / sqrt(0.64 * (4 + filled$a^2) / 5), pt, 5)
  }
})

test_that("several bounds hold jointly", {
  skip_if_not_installed("mvtnorm")
  set.seed(3)
  sigma <- matrix(c(1, -0.8, -0.8, 1), 2)
  fit <- pinned_fit(quick_fit(cbind(a, b) ~ 1, t_data(50)), c(0, 0), sigma)
  filled <- copies_of(data.frame(a = NA, b = NA), fit, list(a = c(1, Inf), b = c(0.5, 3)))
  mass <- function(upper) c(mvtnorm::pmvt(c(1, 0.5), upper, df = 4, sigma = sigma))
  expect_mean(filled$a < 2, mass(c(2, 3)) / mass(c(Inf, 3)))
  expect_mean(filled$a < 1.5 & filled$b < 1, mass(c(1.5, 1)) / mass(c(Inf, 3)))
})

test_that("imputations cover 90%, and pooled intervals 95%", {
  skip_if_not_installed("mice")
  set.seed(4)
  coverage <- replicate(100, {
    truth <- t_data(100)
    data <- hide_cells(truth, 0.25)
    fit <- quick_fit(cbind(a, b, c) ~ x, data)
    hidden <- is.na(data)
    # The extremes of 19 draws enclose a 20th with probability 0.9.
    completed <- imputed_list(fit, 19)
    drawn <- vapply(completed, function(copy) copy[hidden], numeric(sum(hidden)))
    below <- rowSums(drawn < truth[hidden])
    slopes <- vapply(completed, function(copy) {
      line <- lm.fit(cbind(1, copy$x), copy$a)
      c(line$coefficients[2], sum(line$residuals^2) / 98 / (99 * var(copy$x)))
    }, numeric(2))
    pooled <- mice::pool.scalar(slopes[1, ], slopes[2, ], n = 100, k = 2)
    c(mean(below > 0 & below < 19), abs(pooled$qbar - 1) < qt(0.975, pooled$df) * sqrt(pooled$t))
  })
  expect_mean(coverage[1, ], 0.9)
  expect_gt(binom.test(sum(coverage[2, ]), 100, 0.95)$p.value, 1e-4)
})

test_that("each imputation has its own draw, far from the others", {
  fit <- pinned_fit(quick_fit(Ozone ~ 1, airquality, mix_normal()), 0, 1e-12)
  fit$draws[, 1] <- 1:200
  used <- vapply(imputed_list(fit, 4), function(copy) round(copy$Ozone[5]), 1)
  expect_equal(diff(used), rep(50, 3))
})

test_that("all that was observed is kept, and the seed is R's", {
  days <- airquality[153:1, ]
  days$note <- ifelse(days$Day > 15, "late", NA)
  fit <- quick_fit(ozone_model, days)
  narrow <- list(Ozone = 10:11)
  seeded <- function(...) withr::with_seed(1, imputed_list(fit, 2, bounds = narrow, ...))
  completed <- seeded(cores = 1)
  expect_identical(seeded(cores = 2), completed)
  expect_identical(seeded(newdata = days), completed)
  expect_false(identical(imputed_list(fit), imputed_list(fit)))
  for (copy in completed) {
    expect_false(anyNA(copy[1:2]))
    expect_true(all(abs(copy$Ozone[is.na(days$Ozone)] - 10.5) < 0.5))
    copy[is.na(days)] <- NA
    expect_identical(copy, transform(days, Ozone = Ozone + 0, Solar.R = Solar.R + 0))
  }
  expect_identical(imputed_list(fit, 1, days[1:3, ])[[1]], days[1:3, ])
  expect_identical(imputed_list(fit, 1, days[0, ])[[1]], days[0, ])
})

test_that("mice works on the result", {
  skip_if_not_installed("mice")
  days <- transform(airquality, note = c(NA, Day[-1]))
  fit <- quick_fit(ozone_model, days)
  imputed <- withr::with_seed(1, impute(fit))
  completed <- withr::with_seed(1, imputed_list(fit))
  expect_named(imputed, names(mice::mice(mice::nhanes, maxit = 0)))
  expect_identical(mice::complete(imputed, 3), completed[[3]])
  expect_equal(mice::complete(imputed, 0), days)
  expect_output(print(imputed), "bayes_rlm")
  pooled <- mice::pool(with(imputed, lm(Ozone ~ Solar.R)))$pooled
  estimates <- vapply(completed, function(copy) coef(lm(Ozone ~ Solar.R, copy)), numeric(2))
  expect_equal(pooled$estimate, unname(rowMeans(estimates)))
  expect_equal(pooled$b, unname(apply(estimates, 1, var)))
  panel <- mice::densityplot(imputed)$panel.args[[1]]
  expect_setequal(na.omit(panel$x), na.omit(unlist(lapply(completed, `[[`, "Ozone"))))
})

test_that("matrix, renamed and free-standing responses are filled where they came from", {
  skip_if_not_installed("mice")
  filled <- function(fit, ...) withr::with_seed(1, imputed_list(fit, 1, ...))[[1]]
  expected <- filled(quick_fit(ozone_model, airquality), bounds = list(Ozone = c(0, Inf)))
  renamed <- quick_fit(cbind(a = Ozone, b = Solar.R) ~ Wind + Temp, airquality)
  expect_identical(filled(renamed, bounds = list(a = c(0, Inf))), expected)
  pair <- as.matrix(airquality[1:2])
  fit <- quick_fit(pair ~ Wind + Temp, airquality[3:4])
  expect_identical(filled(fit, bounds = list(Ozone = c(0, Inf)))$pair, as.matrix(expected[1:2]))
  imputed <- withr::with_seed(1, impute(fit, 1, bounds = list(Ozone = c(0, Inf))))
  expect_identical(mice::complete(imputed)$pair.Solar.R, expected$Solar.R)
  odd <- setNames(airquality[1:4], c("O3 {ppb}", "a`b", "Wind", "Temp"))
  fit <- quick_fit(cbind(`O3 {ppb}`, `a\`b`) ~ Wind + Temp, odd)
  imputed <- withr::with_seed(1, impute(fit, 1, bounds = list(`O3 {ppb}` = c(0, Inf))))
  expect_identical(mice::complete(imputed), setNames(expected[1:4], names(odd)))
})

test_that("labelled columns are filled, declared missing values too", {
  skip_if_not_installed("haven")
  days <- tibble::as_tibble(airquality)
  coded <- replace(days$Ozone, is.na(days$Ozone), 999L)
  days$Ozone <- haven::labelled_spss(coded, c(lost = 999L), na_values = 999L, label = "ppb")
  filled <- function(data) withr::with_seed(1, imputed_list(quick_fit(ozone_model, data), 1))[[1]]
  expect_identical(filled(days)$Ozone, structure(filled(airquality)$Ozone, label = "ppb"))
})

test_that("a known transformation is undone, and its bounds are mapped", {
  shift <- 2
  cases <- list(
    list(quote(log(Ozone + shift)), c(5, 50), log(c(7, 52))),
    list(quote(sqrt(Ozone)), c(-Inf, Inf), c(0, Inf)),
    list(quote(I(3 - 2 * log10(Ozone))), c(0, 100), c(-1, Inf)),
    list(quote(qlogis(Ozone / 200)), c(100, Inf), c(0, Inf)),
    list(quote(I(Ozone^(1 / 3))), c(-Inf, 27), c(0, 3)),
    list(quote(I(1 / -Ozone)), c(0, Inf), c(-Inf, 0)),
    list(quote(exp(log1p(Ozone) / 2)), c(3, 99), c(2, 10)),
    list(quote(log(log2(Ozone * 4), base = 3)), c(2, Inf), c(1, Inf))
  )
  filled <- function(formula, data, bounds) {
    withr::with_seed(1, imputed_list(quick_fit(formula, data), 1, bounds = bounds))[[1]]
  }
  for (case in cases) {
    found <- filled(eval(bquote(.(case[[1]]) ~ Wind)), airquality, list(Ozone = case[[2]]))
    days <- data.frame(z = c(eval(case[[1]], airquality)), Wind = airquality$Wind)
    expect_named(found, names(airquality))
    expect_equal(c(eval(case[[1]], found)), filled(z ~ Wind, days, list(z = case[[3]]))$z)
  }
})

test_that("any other response is added as a column, with a message", {
  log <- function(y) y / 2
  fit <- quick_fit(cbind(I(Ozone^2), log(Solar.R), r = Ozone / Temp) ~ Wind, airquality)
  expect_message(
    found <- imputed_list(fit, 1)[[1]], "`I(Ozone^2)`, `log(Solar.R)` and `r`",
    fixed = TRUE, class = "bayesianrobustj_transformed_response"
  )
  expect_identical(found[1:6], airquality)
  expect_false(anyNA(found[7:9]))
  expect_equal(found$r[1:4], with(airquality, Ozone / Temp)[1:4])
  twice <- quick_fit(cbind(sqrt(Ozone), Ozone) ~ Wind, airquality)
  expect_message(found <- imputed_list(twice, 1)[[1]], "sqrt(Ozone)", fixed = TRUE)
  expect_false(anyNA(found[c("Ozone", "sqrt(Ozone)")]))
})

test_that("responses correlated at 0.9999 are imputed closely", {
  set.seed(5)
  truth <- transform(t_data(200), b = a + rnorm(200) / 70)
  data <- transform(truth, b = replace(b, 1:50, NA))
  found <- imputed_list(quick_fit(cbind(a, b) ~ x, data, mix_normal()), 1)[[1]]
  expect_mean((found$b - truth$b)[1:50]^2, 2 / 70^2)
})

test_that("bad arguments are named", {
  fit <- quick_fit(cbind(log(Ozone), Solar.R) ~ Wind, airquality)
  refused <- function(bounds, ...) {
    expect_refusal(imputed_list(fit, bounds = bounds), "bad_argument", ...)
  }
  refused(c(0, Inf), "`bounds`", "list")
  refused(list(0:1), "`bounds`", "names")
  refused(list(Wind = 0:1), "`Wind`", "`Ozone`")
  refused(list(Ozone = 1:0), "`bounds$Ozone`")
  refused(list(Ozone = c(0, NA)), "`bounds$Ozone`")
  refused(list(Ozone = c(-2, -1)), "`log(Ozone)`")
  expect_refusal(impute(fit, m = 201), "bad_argument", "`m`", "resume()")
  expect_refusal(impute(fit, as = "long"), "bad_argument", "`as`")
  expect_refusal(impute(airquality), "bad_argument", "`fit`")
})
