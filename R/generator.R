# The state of R's generator, on its way to the engine and back.

random_seed <- function() {
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) set.seed(NULL)
  get(".Random.seed", globalenv(), inherits = FALSE)
}

# The last four digits of the first element code Mersenne-Twister with Inversion as 0403.
has_default_generator <- function() random_seed()[1] %% 10000L == 403L

generator_state <- function() integers(random_seed()[-1])

set_generator_state <- function(state) {
  assign(".Random.seed", c(random_seed()[1], state), globalenv()) # nolint: object_name_linter.
}
