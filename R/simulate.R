#' Simulate responses
#'
#' Draws whole data sets from the posterior predictive law. Unlike [simulate()] for `lm`, each takes
#' its own posterior draw of the parameters, so together they carry the fit's uncertainty. Every
#' cell is simulated, whether it was observed or not.
#'
#' @inheritParams posterior_predict.bayes_rlm
#' @param nsim A positive whole number: how many data sets to draw.
#' @param seed A whole number, which leaves R's random stream alone; or `NULL` to take one from that
#'   stream, so that [set.seed()] works.
#' @return A data frame with the columns `sim_1`, `sim_2` and so on. With several responses each is
#'   a matrix of rows by responses. Passing its attribute `"seed"` as `seed` repeats it.
#' @examples
#' fit <- bayes_rlm(stack.loss ~ ., stackloss, seed = 1)
#' head(simulate(fit, nsim = 3, seed = 1))
#' @importFrom stats simulate
#' @export
simulate.bayes_rlm <- function(object, nsim = 1, seed = NULL, newdata = NULL, weights = NULL,
                               cores = getOption("mc.cores", 2), ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  nsim <- check_count(nsim)
  rows <- weighted_rows(fit, newdata, weights)
  responses <- colnames(fit$y)
  shape <- c(nsim, as.double(nrow(rows$x)) * length(responses))
  check_memory(shape[1], shape[2], "The simulations", "Lower `nsim`.")
  seed <- check_seed(seed)
  draws <- spaced_draws(fit, nsim, seed_phase(seed))
  values <- draws_table(
    fit, draws, rows, shape, cores, "replicates", integers(seq_along(responses)), seed
  )
  data_set <- function(k) {
    if (length(responses) == 1) values[k, ] else bare_matrix(values[k, ], responses, nrow(rows$x))
  }
  structure(
    lapply(seq_len(nsim), data_set),
    names = paste0("sim_", seq_len(nsim)), class = "data.frame",
    row.names = .row_names_info(rows$data, 0L), seed = seed
  )
}
