# A fit's model, in the engine.

# The caller closes the job. A fit that began on the plain loops stays on them, so that its chains
# go on exactly.
open_job <- function(fit, vector = allows_vector() && !identical(fit$sampler$path, "plain")) {
  labels <- list(
    predictors = colnames(fit$x),
    responses = colnames(fit$y),
    unseen_level = function(response) unseen_level(fit, response)
  )
  engine_job(
    "FitJob", nrow(fit$y), doubles(fit$x), doubles(engine_responses(fit)), doubles(fit$weights),
    vector,
    labels = labels
  )
}

close_job <- function(job) engine_call(job, "close")

examine_model <- function(job, fit) {
  prior <- fit$prior
  rule <- if (!is.null(prior$A)) "given" else prior$name %||% "automatic"
  engine_call(
    job, "examine", "V", fit$mixing$name, doubles(mixing_parameters(fit$mixing)), rule,
    prior$m %||% 0, doubles(prior$A), fit$settings$algorithm
  )
}

prepare_chains <- function(job, fit) engine_call(job, "prepare", "S", fit$settings$expand)

job_counts <- function(job) {
  counts <- as.list(engine_call(job, "counts", "[D"))
  stats::setNames(counts, c("rows", "filled", "complete", "rank"))
}

# The prior that the engine settled on.
job_prior <- function(job, fit) {
  responses <- colnames(fit$y)
  if (is.null(fit$prior) && engine_call(job, "priorRule", "S") == "ridge") {
    counts <- job_counts(job)
    inform(
      "ridge_prior", "Using prior_ridge(), since the Jeffreys prior would give an improper ",
      "posterior: on the ", counted(counts$complete, "complete row"), ", rank [X Y] - rank X is ",
      counts$rank, " and would have to be ", length(responses), "."
    )
  }
  scale <- engine_call(job, "priorScale", "[D")
  new_prior(
    fit$prior$name %||% engine_call(job, "priorRule", "S"),
    engine_call(job, "priorM", "D"),
    matrix(scale, length(responses), dimnames = list(responses, responses))
  )
}

# Records what the engine found out about a new fit's model.
describe_model <- function(job, fit, path) {
  counts <- job_counts(job)
  fit$prior <- job_prior(job, fit)
  fit$sampler <- list(
    name = if (counts$filled == 0) "DA" else "DAI",
    path = path,
    rows = as.integer(counts$rows),
    filled = counts$filled,
    expanded = engine_call(job, "expands", "Z"),
    order = engine_call(job, "order", "[I") + 1L
  )
  fit$ergodicity <- job_certificate(job)
  pairs <- matrix(colnames(fit$y)[engine_call(job, "unpairedResponses", "[I") + 1], 2)
  if (ncol(pairs) > 0) {
    caution(
      "unpaired_responses", "These responses are never observed together: ",
      enumerate(paste0("`", pairs[1, ], "` with `", pairs[2, ], "`")), ". The data say nothing ",
      "of their partial correlation, which comes from the prior alone."
    )
  }
  fit
}
