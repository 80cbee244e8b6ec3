# Running a fit's chains from where they stand to `settings$iter`.

extend_fit <- function(fit, how) {
  check_memory(
    fit$settings$chains * draws_per_chain(fit$settings), length(draw_names(fit)),
    "The draws", "Raise `thin`, or lower `iter`.",
    copies = 3
  )
  job <- open_job(fit)
  on.exit(close_job(job))
  examine_model(job, fit)
  path <- prepare_chains(job, fit)
  if (is.null(fit$sampler)) fit <- describe_model(job, fit, path)
  run <- if (how$distribute) {
    run_on_workers(fit, how)
  } else {
    run_chains(job, fit, seq_len(fit$settings$chains), how)
  }
  fit <- absorb_run(fit, run)
  if (!is.null(run$stopped)) pass_on_interruption(run$stopped, fit)
  check_run_length(fit)
  fit
}

# Returns what the chains drew, and in `stopped` any condition that cut them short.
run_chains <- function(job, fit, chains, how) {
  settings <- fit$settings
  engine_call(
    job, "start", "V", settings$seed, integers(chains - 1), doubles(fit$states[, chains]),
    settings$iter, settings$warmup, settings$thin, how$cores
  )
  stopped <- tryCatch(
    advance_chains(job, fit$iteration, settings$iter, how$progress),
    interrupt = identity,
    error = function(e) if (inherits(e, "bayesianrobustj_error")) stop(e) else e
  )
  states <- lapply(seq_along(chains) - 1L, function(chain) engine_call(job, "state", "[D", chain))
  names <- draw_names(fit)
  list(
    draws = engine_matrix(job, "draws", engine_call(job, "kept", "I"), length(names), names),
    weights = engine_call(job, "meanWeights", "[D"),
    states = do.call(cbind, states),
    stopped = stopped
  )
}

advance_chains <- function(job, from, to, progress) {
  began <- proc.time()[["elapsed"]]
  bar <- NULL
  reached <- from
  while (reached < to) {
    reached <- engine_call(job, "advance", "I", 100L)
    # R looks for an interrupt or a time limit here.
    Sys.sleep(0)
    elapsed <- proc.time()[["elapsed"]] - began
    if (progress && elapsed > 2 && reached < to) {
      bar <- bar %||% cli::cli_progress_bar(
        "Sampling",
        total = to - from,
        format = "{cli::pb_name}{cli::pb_bar} {cli::pb_percent} | {cli::pb_status}"
      )
      left <- paste(ceiling(elapsed * (to - reached) / (reached - from)), "s left")
      cli::cli_progress_update(id = bar, set = reached - from, status = left, force = TRUE)
    }
  }
  NULL
}

# Puts each chain's new draws after its old ones.
absorb_run <- function(fit, run) {
  before <- NROW(fit$draws)
  added <- nrow(run$draws)
  draws <- run$draws
  weights <- run$weights
  if (before > 0) {
    chain <- function(rows) rep(seq_len(fit$settings$chains), each = rows / fit$settings$chains)
    draws <- rbind(fit$draws, draws)[order(c(chain(before), chain(added))), , drop = FALSE]
    weights <- if (added == 0) {
      fit$latent_weights
    } else {
      (before * fit$latent_weights + added * weights) / (before + added)
    }
  }
  weights[is.nan(weights)] <- NA
  fit$draws <- draws
  fit$latent_weights <- weights
  fit$states <- run$states
  fit$iteration <- as.integer(run$states[1, 1])
  fit
}
