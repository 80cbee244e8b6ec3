# What is known of Java before it starts, and the flags that it starts with.

install_java_advice <- paste(
  "Install Java 17 or later (Debian: apt-get install default-jdk), run `R CMD javareconf`,",
  "and restart R. See ?troubleshooting."
)

# The directories that may be the home of the JVM that rJava has loaded, likeliest first.
java_homes <- function() {
  maps <- if (file.exists("/proc/self/maps")) readLines("/proc/self/maps")
  loaded <- sub("^[^/]*", "", grep("/libjvm\\.so$", maps, value = TRUE))
  if (length(loaded) > 0) {
    return(dirname(dirname(dirname(loaded[1]))))
  }
  on_path <- normalizePath(Sys.which("java"), mustWork = FALSE)
  mac <- if (file.exists("/usr/libexec/java_home")) system2("/usr/libexec/java_home", stdout = TRUE)
  c(Sys.getenv("JAVA_HOME"), mac, dirname(dirname(on_path)))
}

# Asking for a module that is not there ends the whole R process, so look first.
has_vector_module <- function(homes = java_homes()) {
  releases <- Filter(file.exists, file.path(homes, "release"))
  length(releases) > 0 && any(grepl("jdk.incubator.vector", readLines(releases[1]), fixed = TRUE))
}

# The user's java.parameters. Loading rJava sets a default that is not the user's wish.
user_jvm_parameters <- function() {
  given <- getOption("java.parameters")
  if (!(isNamespaceLoaded("rJava") && identical(given, "-Xmx512m"))) given
}

# The vector loops are very slow until compiled, and the usual count of calls takes longer than the
# compilation. Under a far smaller share, the compiler can see too few calls and leave them slow.
compile_vector_loops_early <- paste0("-XX:CompileCommand=", c(
  "quiet", "CompileThresholdScaling,org.bayesianrobustj.kernels.VectorKernels::*,0.2"
))

jvm_parameters <- function(given, vector) {
  environment <- Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))
  sets <- function(pattern) any(grepl(pattern, c(given, environment)))
  c(
    if (!sets("-Xmx|MaxHeapSize|MaxRAM")) "-XX:MaxRAMPercentage=50",
    # Iterations make no garbage, and under this collector short loops are compiled without polls.
    if (!sets("Use\\w+GC")) "-XX:+UseSerialGC",
    if (vector && !sets("jdk.incubator.vector")) "--add-modules=jdk.incubator.vector",
    if (vector) compile_vector_loops_early,
    given
  )
}

# Starting a JVM sets every category of the locale from the environment, and R cannot set them all
# back. So for that moment, the environment says what the locale is now.
keeping_locale <- function(code) {
  settings <- grep("=", strsplit(Sys.getlocale(), ";")[[1]], value = TRUE)
  if (length(settings) > 0) {
    now <- c(LC_ALL = "", stats::setNames(sub(".*=", "", settings), sub("=.*", "", settings)))
    before <- Sys.getenv(names(now), unset = NA)
    on.exit({
      Sys.unsetenv(names(now))
      if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
    })
    do.call(Sys.setenv, as.list(now))
  }
  code
}

# A forked child has the JVM's memory but none of its threads, and hangs at its first collection.
is_forked_from_jvm <- function() {
  if (!is.null(the$jvm_process)) {
    return(the$jvm_process != Sys.getpid())
  }
  # Another package started it, here or in a parent.
  threads <- Sys.glob("/proc/self/task/*/comm")
  name <- function(path) tryCatch(readLines(path), condition = function(ended) "")
  is_child <- isNamespaceLoaded("parallel") && asNamespace("parallel")$isChild()
  is_child && length(threads) > 0 && !"VM Thread" %in% unlist(lapply(threads, name))
}
