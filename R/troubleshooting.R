#' Trouble with Java, memory or forks
#'
#' @description
#' How to install Java and rJava, and what to do about the heap, the vector path and forks.
#'
#' @includeRmd docs/troubleshooting.md
#' @name troubleshooting
NULL
