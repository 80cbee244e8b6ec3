# The original fixes the names of the arguments.
# nolint start: object_name_linter.

#' Choose and run one of the four samplers of Bayesianrobust
#'
#' Runs [da()], [dai()], [daif()] or [daimf()], and then prints the name of the
#' one that it chose.
#'
#' | `yobs` | no `Ik` | `Ik` all `TRUE` | any other `Ik` |
#' | --- | --- | --- | --- |
#' | monotone | `da` | `daimf` | `dai` |
#' | not monotone | `daif` | `daif` | `dai` |
#'
#' It sorts nothing: *monotone* means already in the order that [ismonotone()]
#' finds.
#'
#' @inheritParams da
#' @inherit da return
#' @inheritSection da Replay
#' @examples
#' x <- cbind(1, sim_data[, "x"])
#' y <- sim_data[, c("yr1", "yr2")]
#' y[41:50, 1] <- NA
#'
#' set.seed(1)
#' fit <- dageneral(x, y, cw = cw_gamma, a = 3, b = 3, iter = 1000)
#' colMeans(fit$samples[-(1:101), ])
#' @export
dageneral <- function(X, yobs, m = ncol(yobs), A = diag(0, ncol(yobs)),
                      cw = cw_gamma, Ik, iter = 100, yfull = FALSE, ...,
                      replay = NULL) {
  yobs <- mirrored_responses(yobs)
  law <- weight_source(cw, list(...))
  within <- if (!missing(Ik)) check_within(Ik, yobs)
  sampler <- choose_sampler(is_monotone(!is.na(yobs)), within)
  result <- run_mirrored(sampler, X, yobs, m, A, law, within, iter, yfull, replay)
  print(sampler)
  result
}

# nolint end

choose_sampler <- function(monotone, within) {
  if (!all(within)) {
    "dai"
  } else if (!monotone) {
    "daif"
  } else if (is.null(within)) {
    "da"
  } else {
    "daimf"
  }
}
