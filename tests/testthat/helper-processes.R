# Runs a function in a new R process that has the package attached and no JVM yet.
in_new_process <- function(fun, ..., env = character()) {
  skip_if_not_installed("callr")
  environment(fun) <- globalenv()
  attach_and_call <- function(fun, ...) {
    library(BayesianrobustJ)
    fun(...)
  }
  callr::r(attach_and_call, list(fun, ...), env = c(callr::rcmd_safe_env(), env), timeout = 120)
}
