#' Draw one latent weight
#'
#' Each function draws a row's weight from its mixing law, tilted by
#' \eqn{w^{d_i/2} \exp(-r_i w/2)}. Give one as `cw` to [dageneral()] or [da()], with its parameters
#' in their `...`; the engine then makes the same draws without calling R.
#'
#' | | mixing law of \eqn{w} | errors | the same as |
#' | --- | --- | --- | --- |
#' | `cw_gamma()` | gamma, of shape `a` and rate `b` | t | `mix_gamma(a, b)` |
#' | `cw_gig()` | \eqn{w^{p-1} \exp(-(a w + b/w)/2)} | generalized hyperbolic | `mix_gig(a, b, p)` |
#' | `cw_mass()` | `lambda` with probability `gamma`, else 1 | a normal mixture | `mix_discrete()` |
#' | `cw_constant()` | 1 | normal | `mix_normal()` |
#'
#' @section Your own:
#' Any function will do that takes `di` and `ri` first and returns one positive finite number. It
#' is called once for each row in each iteration. With `yfull`, a row with no observed response
#' calls it with `di = 0` and `ri = 0`, for a draw from the mixing law itself.
#'
#' @param di A whole number, 0 or more: the row's count of observed responses.
#' @param ri A number, 0 or more: their squared Mahalanobis distance from the fit.
#' @param a,b Positive numbers. In `cw_gig()`, `a` may be 0 if `p` is negative.
#' @param p A number: the order of the generalized inverse Gaussian law.
#' @param gamma A number from 0 to 1: the prior probability that the weight is `lambda`.
#' @param lambda A positive number: the weight of a contaminated row.
#' @return One positive number.
#' @references Dagpunar, J. S. (1989). An easily implemented generalised inverse Gaussian
#'   generator. *Communications in Statistics: Simulation and Computation* 18, 703-710.
#' @examples
#' set.seed(1)
#' # The further out a row is, the smaller its weight.
#' mean(replicate(1000, cw_gamma(2, 1)))
#' mean(replicate(1000, cw_gamma(2, 100)))
#' cw_gig(2, 100)
#' cw_mass(2, 100, gamma = 0.1, lambda = 0.05)
#'
#' # Cauchy errors, by a function of your own.
#' cauchy <- function(di, ri) rchisq(1, di + 1) / (ri + 1)
#' fit <- da(cbind(1, sim_data[, "x"]), sim_data[, 1:2], cw = cauchy)
#' @name cw
NULL

#' @rdname cw
#' @export
cw_gamma <- function(di, ri, a = 2, b = 2) {
  row <- check_tilt(di, ri)
  stats::rgamma(1, row$di / 2 + check_positive(a)) / (row$ri / 2 + check_positive(b))
}

#' @rdname cw
#' @export
cw_gig <- function(di, ri, a = 1, b = 1, p = -0.5) {
  row <- check_tilt(di, ri)
  parameters <- doubles(mixing_parameters(gig_law(a, b, p)))
  shares_state <- has_default_generator()
  start <- if (shares_state) generator_state() else sample.int(.Machine$integer.max, 1)
  job <- engine_job("GeneratorJob", start)
  weight <- engine_call(job, "gigWeight", "D", parameters, row$di, row$ri)
  if (shares_state) set_generator_state(engine_call(job, "state", "[I"))
  weight
}

#' @rdname cw
#' @export
cw_mass <- function(di, ri, gamma = 0.6, lambda = 0.8) {
  row <- check_tilt(di, ri)
  check_mass(gamma, lambda)
  log_odds <- stats::qlogis(gamma) + (row$di * log(lambda) + row$ri * (1 - lambda)) / 2
  if (stats::runif(1) < stats::plogis(log_odds)) lambda else 1
}

#' @rdname cw
#' @export
cw_constant <- function(di, ri) 1

check_tilt <- function(di, ri) {
  if (!is_number(ri) || ri < 0) refuse_argument("ri", "one finite number, 0 or more", ri)
  list(di = check_count(di, least = 0), ri = as.double(ri))
}

check_mass <- function(gamma, lambda) {
  if (!is_number(gamma) || gamma < 0 || gamma > 1) {
    refuse_argument("gamma", "one number from 0 to 1", gamma)
  }
  check_positive(lambda)
}

gig_law <- function(a, b, p) {
  p <- check_number(p)
  inverse_gamma <- is_number(a) && a == 0 && p < 0
  new_mixing("gig", a = if (inverse_gamma) 0 else check_positive(a), b = check_positive(b), q = p)
}
