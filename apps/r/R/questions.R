# What if one variable were changed, and do some groups differ.

effect <- function(data, from, to, ..., progress = interactive()) {
  options <- list(from = from, to = to, ...)
  data <- native_data(data)
  native <- native_options("effect", options)
  answer <- checked(with_progress(progress, function(show) .Call(C_run_study, "effect", data, native, show)))
  advice <- suggested_arguments(as.character(jsonlite::parse_json(answer$json)$suggested_options), options)
  answer$text <- paste0(answer$text, mended_call_text(match.call(), "effect", options, advice))
  answer$handle <- NULL
  result("dagboot_effect", answer, function(json) {
    changes <- function(key, ...) records(json[[key]], ..., estimate = 0, lower = 0, upper = 0)
    c(as.list(records(list(json), decided = NA, estimate = 0, lower = 0, upper = 0, direct = 0)), list(
      alternatives = changes("alternatives", before = list(), after = list(), adjusted_for = list(), share = 0),
      levels = changes("levels", level = ""),
      curve = changes("curve", at = 0),
      checks = check_table(json, answer),
      suggested_options = advice
    ))
  })
}

groups <- function(data, by, ..., progress = interactive()) {
  data <- native_data(data)
  native <- native_options("groups", list(by = by, ...))
  answer <- checked(with_progress(progress, function(show) .Call(C_groups_of, data, native, show)))
  result("dagboot_groups", answer, function(json) {
    names <- records(json$groups, name = "")$name
    in_groups <- function(edge) Map(function(group, own) c(edge, list(group = group, effect = own)), names, edge$effects)
    networks <- network_table(lapply(json$groups, function(group) c(group, spec = group$name)))
    colnames(networks)[1] <- "group"
    c(json[c("p", "distance", "chance_distance")], list(
      networks = networks,
      differences = records(unname(do.call(c, lapply(json$differences, in_groups))),
        from = "", to = "", p_adjusted = 0, group = "", sign = "", size = 0, lower = 0, upper = 0, words = ""
      )
    ))
  })
}

as.data.frame.dagboot_effect <- function(x, ...) x$alternatives

as.data.frame.dagboot_groups <- function(x, ...) x$differences
