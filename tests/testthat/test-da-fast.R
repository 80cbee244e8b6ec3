# `replay = FALSE` against Stan, under the reference's own tolerance.

cases <- read.csv(test_path("reference", "posterior", "cases.csv"))
summaries <- read.csv(test_path("reference", "posterior", "summaries.csv"))
long_run <- nzchar(Sys.getenv("BAYESIANROBUSTJ_LONG"))

# In the nearest order to monotone, so that `dai` has a structure short of all
# cells, and `da` and `daimf` run wherever some order lets them.
sorted_input <- function(case) {
  if (nzchar(case$formula)) {
    data <- eval(str2lang(case$data))
    frame <- model.frame(as.formula(case$formula), data, na.action = na.pass)
    input <- list(x = model.matrix(terms(frame), frame), y = cbind(frame[[1]]))
  } else {
    input <- original_input(case$data)
  }
  columns <- order(colSums(!is.na(input$y)))
  observed <- !is.na(input$y[, columns, drop = FALSE])
  within <- observed
  for (j in seq_along(columns)[-1]) {
    within[, j] <- within[, j] | within[, j - 1]
  }
  rows <- order(-rowSums(within))
  list(
    x = input$x[rows, ], y = input$y[rows, columns, drop = FALSE],
    within = within[rows, , drop = FALSE], columns = columns,
    monotone = all(within == observed)
  )
}

# The draws of vec(B), vec(Sigma) and nu, with the responses in their first order.
unsorted_draws <- function(result, columns, p) {
  d <- length(columns)
  back <- order(columns)
  coefficients <- matrix(seq_len(p * d), p)[, back]
  sigma <- matrix(p * d + seq_len(d * d), d)[back, back]
  cbind(result$samples[, c(coefficients, sigma)], result$nu)
}

# A quantile's standard error is that of the share of draws below it, carried
# through the quantile function.
expect_quantiles <- function(draws, level, expected, expected_errors) {
  gaps <- vapply(seq_len(ncol(draws)), function(k) {
    column <- draws[, k]
    ranked <- function(shares) {
      ranks <- round(shares * length(column))
      sort.int(column, partial = ranks)[ranks]
    }
    found <- ranked(level)
    share_error <- sd(.colMeans(column <= found, length(column) / 50, 50)) / sqrt(50)
    error <- diff(ranked(level + c(-1, 1) * share_error)) / 2
    abs(found - expected[k]) / sqrt(error^2 + expected_errors[k]^2)
  }, 0)
  expect_lt(max(gaps), 5)
}

expect_stan <- function(name, case, input) {
  arguments <- c(
    list(input$x, input$y, cw = eval(str2lang(case$mixing))),
    recorded_prior(case, ncol(input$y)),
    if (name == "dai") list(Ik = input$within),
    list(iter = 41000, replay = FALSE)
  )
  result <- withr::with_seed(case$case, do.call(name, arguments))
  draws <- unsorted_draws(result, input$columns, ncol(input$x))[-(1:1001), ]
  stan <- summaries[summaries$case == case$case, ]
  expect_identical(ncol(draws), nrow(stan))
  expect_means(draws, stan$mean, stan$mcse_mean)
  expect_quantiles(draws, 0.05, stan$q5, stan$mcse_q5)
  expect_quantiles(draws, 0.95, stan$q95, stan$mcse_q95)
}

for (case in split(cases, cases$case)) {
  test_that(paste("the fast path matches Stan in case", case$case), {
    skip_if(case$data == "survival::flchain" && !long_run, "left to `make validate`")
    input <- sorted_input(case)
    samplers <- c("daif", "dai", if (input$monotone) c("da", "daimf"))
    # In a short run the samplers take turns.
    if (!long_run) samplers <- samplers[seq_along(samplers) %% 2 == case$case %% 2]
    for (name in samplers) expect_stan(name, case, input)
  })
}
