# Results are plain lists, made from the JSON that every front gives.

result <- function(class, answer, parts_of) {
  parts <- c(parts_of(jsonlite::parse_json(answer$json)), list(json = answer$json))
  structure(parts, text = answer$text, handle = answer$handle, class = c(class, "dagboot_result"))
}

# A data frame of JSON objects. Each column is named with a value of its type, or with list()
# for several texts, which are joined so that write.csv() can take them.
records <- function(items, ...) {
  column <- function(key, type) {
    cells <- lapply(items, function(item) c(item, item[["effect"]])[[key]])
    if (is.list(type)) return(vapply(cells, toString, ""))
    vapply(cells, function(cell) if (is.null(cell)) type[NA_integer_] else cell, type)
  }
  types <- list(...)
  data.frame(Map(column, names(types), types))
}

by_learner <- function(learners, key, ...) {
  do.call(rbind, lapply(learners, function(learner) {
    rows <- records(learner[[key]], ...)
    cbind(learner = rep(learner$spec, nrow(rows)), rows)
  }))
}

variable_names <- function(json) records(json$data$variables, name = "")$name

# The JSON spells options as the command line does.
check_table <- function(json, answer) {
  cbind(records(json$checks, kind = "", columns = list()), message = as.character(answer[["checks"]]))
}

# Gives a learner one list of the loadings of all its hidden factors.
with_loadings <- function(learner) {
  of_factor <- function(factor) lapply(factor$loadings, c, factor = factor$name)
  c(learner, list(loadings = do.call(c, lapply(learner$hidden_factors, of_factor))))
}

network_table <- function(learners) {
  by_learner(learners, "network",
    from = "", to = "", directed = NA, strength = 0, chance = 0, verdict = "", doubts = list(),
    sign = "", size = 0, lower = 0, upper = 0, words = "", shape = "", depends_on = list(), cause = "", rival = ""
  )
}

outcome_table <- function(learners) {
  by_learner(lapply(learners, function(learner) c(learner["spec"], learner$outcome)), "links",
    variable = "", strength = 0, sign = "", size = 0, lower = 0, upper = 0, words = "", p = 0, p_adjusted = 0, held_fixed = list()
  )
}

run_result <- function(answer, options = list()) {
  result("dagboot_run", answer, function(json) {
    learners <- json$learners
    names(learners) <- records(learners, spec = "")$spec
    network <- network_table(json$learners)
    list(
      learners = names(learners),
      nodes = variable_names(json),
      network = if (!is.null(learners[[1]][["network"]])) network,
      outcome = if (!is.null(learners[[1]][["outcome"]])) outcome_table(json$learners),
      hidden_factors = by_learner(lapply(json$learners, with_loadings), "loadings", factor = "", variable = "", loading = 0),
      edges = by_learner(json$learners, "edges", from = "", to = "", strength = 0, direction = 0, lower = 0, upper = 0),
      consensus = by_learner(json$learners, "consensus", from = "", to = "", directed = NA),
      checks = check_table(json, answer),
      suggested_options = suggested_arguments(as.character(json$suggested_options), options),
      variability = lapply(learners, `[[`, "variability"),
      directed_variability = lapply(learners, `[[`, "directed_variability"),
      settings = json$settings
    )
  })
}

learner_position <- function(x, learner) {
  position <- if (is.character(learner)) match(learner, x$learners) else learner
  if (isTRUE(position %in% seq_along(x$learners))) return(position)
  refuse("the run has no learner '", learner, "'; choose from ", toString(x$learners))
}

rows_of_learner <- function(x, table, learner) {
  table[table$learner == x$learners[learner_position(x, learner)], ]
}

drawn_edges <- function(x, learner) {
  rows_of_learner(x, if (is.null(x$network)) x$consensus else x$network, learner)
}

print.dagboot_result <- function(x, ...) {
  cat(attr(x, "text"))
  invisible(x)
}

as.data.frame.dagboot_run <- function(x, ...) if (is.null(x$network)) x$edges else x$network

as.data.frame.dagboot_network <- function(x, ...) x$arcs

as.data.frame.dagboot_query <- function(x, ...) x$shares

as.data.frame.dagboot_benchmark <- function(x, ...) x$results

summary.dagboot_run <- function(object, ...) {
  learners <- jsonlite::parse_json(object$json)$learners
  figures <- records(learners, spec = "", mean_edges = 0, repeat_distance = 0, chance_edges = 0)
  names(figures)[1] <- "learner"
  figures$mean_distance <- records(object$variability, mean_distance = 0)$mean_distance
  figures <- cbind(figures, records(object$directed_variability, presence = 0, direction = 0))
  edges <- as.data.frame(object)
  if (is.null(object$network)) edges <- edges[edges$strength > object$settings$threshold, ]
  shown <- setdiff(names(edges), c("doubts", "sign", "words", if (length(learners) == 1) "learner"))
  structure(list(checks = object$checks, edges = edges[shown], learners = figures), class = "dagboot_summary")
}

print.dagboot_summary <- function(x, digits = 2, ...) {
  for (check in x$checks$message) cat(strwrap(paste("Warning:", check), exdent = 2), "", sep = "\n")
  if (nrow(x$edges) > 0) print(x$edges, digits = digits, row.names = FALSE) else cat("No edge.\n")
  cat("\n")
  print(x$learners, digits = digits + 1, row.names = FALSE)
  invisible(x)
}
