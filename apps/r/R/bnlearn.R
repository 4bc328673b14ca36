# To the classes of bnlearn, and from its arguments.

as_bn <- function(x, learner = 1) {
  if (!requireNamespace("bnlearn", quietly = TRUE)) refuse("as_bn() needs the package bnlearn; install it")
  if (inherits(x, "dagboot_network")) {
    edges <- cbind(x$arcs, directed = rep(TRUE, nrow(x$arcs)))
  } else {
    handle_of(x)
    edges <- drawn_edges(x, learner)
  }
  # bnlearn lists an undirected edge both ways.
  open <- edges[!edges$directed, ]
  arcs <- cbind(from = c(edges$from, open$to), to = c(edges$to, open$from))
  bnlearn::`arcs<-`(bnlearn::empty.graph(x$nodes), value = arcs)
}

as_bn_strength <- function(x, learner = 1, nodes = x$nodes) {
  handle_of(x)
  edges <- rows_of_learner(x, x$edges, learner)
  ends <- cbind(match(edges$from, nodes), match(edges$to, nodes))
  if (anyNA(ends)) refuse("nodes must have every variable of the run that has an edge")
  both_ways <- function(forward, backward) {
    cells <- matrix(0, length(nodes), length(nodes))
    cells[ends] <- forward
    cells[ends[, 2:1, drop = FALSE]] <- backward
    cells
  }
  pairs <- which(!diag(length(nodes)), arr.ind = TRUE)[, 2:1]
  table <- data.frame(
    from = nodes[pairs[, 1]],
    to = nodes[pairs[, 2]],
    strength = both_ways(edges$strength, edges$strength)[pairs],
    direction = both_ways(edges$direction, 1 - edges$direction)[pairs]
  )
  structure(table, nodes = nodes, method = "bootstrap", threshold = x$settings$threshold, class = c("bn.strength", "data.frame"))
}

OPTIONS_OF_BNLEARN <- c(maxp = "max-parents", max.sx = "max-conditioning", restart = "restarts", max.tabu = "max-tabu")

spec_of_bnlearn <- function(algorithm, arguments, rows) {
  arguments <- c(arguments, arguments[["restrict.args"]], arguments[["maximize.args"]])
  arguments[c("restrict.args", "maximize.args", "optimized", "debug")] <- NULL
  arguments <- Filter(function(value) !is.null(value) && !identical(value, Inf), arguments)
  # Our scores follow the types of the columns by themselves.
  if (identical(arguments[["test"]], "mi-cg")) arguments$test <- NULL
  if (!is.null(arguments[["score"]])) arguments$score <- sub("-c?g$", "", arguments$score)
  # bnlearn's k is the cost of a parameter, and our penalty multiplies the score's usual cost.
  if (!is.null(arguments[["k"]])) {
    arguments$penalty <- arguments[["k"]] / if (identical(arguments[["score"]], "aic")) 1 else log(rows) / 2
    arguments[["k"]] <- NULL
  }
  keys <- names(arguments)
  renamed <- keys %in% names(OPTIONS_OF_BNLEARN)
  keys[renamed] <- OPTIONS_OF_BNLEARN[keys[renamed]]
  options <- paste(keys, vapply(arguments, function(value) toString(as_texts(value)), ""), sep = "=", collapse = ",")
  paste0(chartr(".", "-", algorithm), if (length(arguments) > 0) ":", options)
}

boot.strength <- function(data, cluster, R = 200, m = nrow(data), algorithm, algorithm.args = list(),
                          cpdag = TRUE, shuffle = TRUE, debug = FALSE) {
  if (!is.data.frame(data)) refuse("data must be a data frame")
  if (!cpdag) refuse("directions are always those of the CPDAGs; leave cpdag = FALSE out")
  is_list_of_arcs <- names(algorithm.args) %in% c("whitelist", "blacklist")
  found <- run(data, spec_of_bnlearn(algorithm, algorithm.args[!is_list_of_arcs], m), R,
    sample_size = if (!missing(m)) m,
    order = if (shuffle) "random" else "file",
    require = algorithm.args[["whitelist"]],
    forbid = algorithm.args[["blacklist"]],
    # bnlearn takes every numeric column for a measurement, and leaves none out.
    continuous = which(vapply(data, is.numeric, NA)),
    categorical = which(!vapply(data, is.numeric, NA) & !vapply(data, is.factor, NA)),
    seed = sample.int(.Machine$integer.max, 1),
    draws = 0,
    progress = debug
  )
  # The reader trims names.
  nodes <- union(trimws(names(data)), found$nodes)
  strengths <- as_bn_strength(found, nodes = nodes)
  given <- replace(nodes, seq_along(data), names(data))
  strengths[c("from", "to")] <- lapply(strengths[c("from", "to")], function(ends) given[match(ends, nodes)])
  structure(strengths, nodes = given)
}
