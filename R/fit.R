#' What a fit holds
#'
#' A fit from [bayes_rlm()] is plain R data, with no Java reference and no environment of its
#' caller. Save it with [saveRDS()]: every later release will open it. Printing, summarising and
#' plotting it need no Java.
#'
#' Use [as.matrix()][as.matrix.bayes_rlm] and the other methods where you can. These components may
#' be read too; the rest are internal.
#'
#' * `format_version`: an integer, now 1.
#' * `call`, `terms`, `model`, `x`, `y`, `offset`, `weights`: as for [lm()]; `x` and `y` are
#'   matrices with a column for each predictor and response.
#' * `data`: the rows of the data that `subset` kept.
#' * `mixing` and `prior`: those used. The prior has its `m` and `A`.
#' * `settings`: `chains`, `iter`, `warmup`, `thin`, `seed`, `algorithm` and `expand`.
#' * `sampler`: its `name`, `"DA"` or `"DAI"`; the `path` of its loops, `"vector"` or `"plain"`;
#'   the counts of `rows` in the chain and of missing cells `filled` inside it; and whether it made
#'   the scale move (`expanded`).
#'
#' @name bayes_rlm_fit
NULL

# Internal components:
#   sampler$order   the responses, from the one that the engine puts first
#   ergodicity      the certificate
#   iteration       how many each chain has made: below settings$iter if it was interrupted
#   draws           the matrix that as.matrix() gives
#   latent_weights  each row's mean weight
#   states          a column for each chain, as the engine's State.pack() lays it out
# A change to any component takes a new version, and a migration in check_fit().
format_version <- 1L

new_fit <- function(call, design, mixing, prior, settings) {
  fit <- c(
    list(format_version = format_version, call = call),
    design,
    list(mixing = mixing, prior = prior, settings = settings, iteration = 0L)
  )
  structure(fit, class = "bayes_rlm")
}

# Every verb starts here.
check_fit <- function(fit, needs_draws = TRUE) {
  if (!inherits(fit, "bayes_rlm")) refuse_argument("fit", "a fit from `bayes_rlm()`", fit)
  if (!isTRUE(fit$format_version <= format_version)) {
    refuse(
      "later_format", "This fit has format version ", described(as.double(fit$format_version)),
      ", and this release of BayesianrobustJ reads up to version ", format_version, ". Upgrade it."
    )
  }
  if (needs_draws && nrow(fit$draws) == 0) {
    refuse("no_draws", "This fit was stopped in its warm-up and has no draws. Call resume() on it.")
  }
  fit
}

# The responses as the engine sees them.
engine_responses <- function(fit) if (is.null(fit$offset)) fit$y else fit$y - fit$offset

# The draws of vec(B).
coefficient_draws <- function(fit) fit$draws[, seq_len(ncol(fit$x) * ncol(fit$y)), drop = FALSE]

# The columns of the draws that are not repeats: all but Sigma's upper triangle.
distinct_columns <- function(fit) {
  responses <- ncol(fit$y)
  repeats <- ncol(fit$x) * responses + which(upper.tri(diag(responses)))
  setdiff(seq_len(ncol(fit$draws)), repeats)
}

draws_per_chain <- function(settings, iteration = settings$iter) {
  max(0, ceiling((iteration - settings$warmup) / settings$thin))
}

# posterior and bayesplot split a name at commas and brackets, and read digits as an index.
index_labels <- function(names) {
  safe <- chartr(",[]", ";()", names)
  make.unique(paste0(ifelse(is.na(suppressWarnings(as.numeric(safe))), "", "X"), safe))
}

draw_names <- function(fit) {
  entries <- function(name, rows, columns) {
    paste0(name, "[", rows, ",", rep(columns, each = length(rows)), "]", recycle0 = TRUE)
  }
  responses <- index_labels(colnames(fit$y))
  c(
    entries("B", index_labels(colnames(fit$x)), responses),
    entries("Sigma", responses, responses),
    if (estimates_df(fit$mixing)) "nu"
  )
}
