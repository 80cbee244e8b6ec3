# Matrices that the engine makes from a fit's draws and some rows.

# `method` is one of PredictionJob's, and `...` what it takes after the rows. `shape` is the dim of
# the result, whose first extent is the rows of the engine's table.
draws_table <- function(fit, draws, rows, shape, cores, method, ...) {
  cores <- check_cores(cores)
  values <- matrix(NA_real_, shape[1], prod(shape[-1]))
  if (length(values) > 0) {
    kept <- if (identical(draws, seq_len(nrow(fit$draws)))) fit$draws else fit$draws[draws, ]
    job <- engine_job(
      "PredictionJob", doubles(kept), ncol(fit$x), ncol(fit$y), fit$mixing$name,
      doubles(mixing_parameters(fit$mixing)), cores,
      labels = list(predictors = colnames(fit$x), responses = colnames(fit$y))
    )
    on.exit(close_job(job))
    engine_call(
      job, method, "V", nrow(rows$x), doubles(rows$x), doubles(rows$offset), doubles(rows$weights),
      ...
    )
    while (engine_call(job, "advance", "Z")) {
      values[engine_call(job, "rows", "[I"), engine_call(job, "columns", "[I")] <-
        engine_call(job, "values", "[D")
      # R looks for an interrupt or a time limit here.
      Sys.sleep(0)
    }
  }
  dim(values) <- shape
  values
}

# Draws as far apart as they can be, each at the share `phase` of its own stretch of the run.
spaced_draws <- function(fit, count, phase = 0.5) {
  as.integer(floor((seq_len(count) - 1 + phase) * nrow(fit$draws) / count) + 1)
}

# Multiples of the golden ratio are spread evenly, even for the seeds 1, 2 and 3.
seed_phase <- function(seed) (seed %% 2^20 * (sqrt(5) - 1) / 2) %% 1

check_draw_count <- function(count, fit, name, least = 1) {
  count <- check_count(count, least, name)
  if (count > nrow(fit$draws)) {
    refuse(
      "bad_argument", "`", name, "` is ", big(count), ", but the fit has only ",
      counted(nrow(fit$draws), "draw"), ". Lower it, or get more with resume()."
    )
  }
  count
}

chosen_draws <- function(fit, ndraws) {
  spaced_draws(fit, check_draw_count(ndraws %||% nrow(fit$draws), fit, "ndraws"))
}

fewer_draws_advice <- "Use fewer draws (`ndraws`), or some of the rows at a time (`newdata`)."

# The table of draws by rows by responses behind posterior_predict() and posterior_epred().
response_draws <- function(fit, rows, ndraws, resp, cores, method, ...) {
  draws <- chosen_draws(fit, ndraws)
  chosen <- chosen_responses(fit, resp)
  check_memory(
    length(draws), as.double(nrow(rows$x)) * length(chosen), "The predictions", fewer_draws_advice,
    copies = 1.2
  )
  shape <- c(length(draws), nrow(rows$x), if (length(chosen) > 1) length(chosen))
  values <- draws_table(fit, draws, rows, shape, cores, method, integers(chosen), ...)
  dimnames(values) <- list(NULL, rows$names, colnames(fit$y)[chosen])[seq_along(shape)]
  values
}

chosen_responses <- function(fit, resp) {
  names <- colnames(fit$y)
  chosen <- match(resp %||% names, if (is.numeric(resp)) seq_along(names) else names)
  if (length(chosen) == 0 || anyNA(chosen)) {
    refuse_argument("resp", paste("among the responses", quoted(names)), resp)
  }
  chosen
}
