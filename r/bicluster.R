# Bicluster for R: source this file. It needs base R, and the `bicluster` command on the PATH.

#' Clusters the rows and columns of a matrix or a data frame together.
#'
#' @param ... The command's options, as in `k = 4`, `binary = TRUE` or `row_info = "plants.csv"`.
#' @param objective With `NULL`, the verb `groups` chooses one and tests the result against chance.
#' @param command The program to run, and any arguments that come before the verb.
#' @return A list. `rows` and `columns` are named vectors of clusters, in which 0 is unmatched.
#'   `Q` is Barber's modularity, and no clustering exceeds `Q_bound`. `agreements` and `bound` are
#'   the same in the objective's weights. What does not apply is `NA`.
bicluster <- function(data, ..., objective = "modularity",
                      command = getOption("bicluster.command", "bicluster")) {
  if (length(dim(data)) != 2) stop("data must be a matrix or a data frame.", call. = FALSE)
  if (!nzchar(Sys.which(command[1]))) {
    stop("There is no program ", command[1], " on the PATH. Install Bicluster with npm, ",
         "or set options(bicluster.command = ...).", call. = FALSE)
  }
  options <- Filter(function(value) !is.null(value) && !isFALSE(value),
                    list(objective = objective, ...))
  if (!all(nzchar(names(options)))) stop("Every option needs a name, as in k = 4.", call. = FALSE)
  flags <- vapply(seq_along(options), function(at) {
    flag <- paste0("--", gsub("[_.]", "-", names(options)[at]))
    value <- options[[at]]
    if (isTRUE(value)) flag else paste0(flag, "=", paste(value, collapse = ","))
  }, "")

  folder <- tempfile("bicluster-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  path <- function(name) file.path(folder, name)
  saveRDS(data, path("data.rds"), compress = FALSE)
  words <- c(command[-1], if (is.null(objective)) "groups" else "cluster", path("data.rds"),
             flags, "--json", "--out", path("members.csv"))
  status <- system2(command[1], shQuote(words), stdout = path("json"), stderr = path("said"))
  said <- readLines(path("said"), encoding = "UTF-8")
  said <- gsub(path("data.rds"), "data", said[nzchar(said) & !startsWith(said, "Wrote ")],
               fixed = TRUE)
  if (status != 0) stop(paste(sub("^bicluster: ", "", said), collapse = "\n"), call. = FALSE)
  for (notice in said) warning(notice, call. = FALSE)

  # The JSON has a line for each of its fields, and base R has no parser.
  json <- readLines(path("json"), encoding = "UTF-8")
  field <- function(line, name) {
    text <- json[startsWith(json, sprintf('  "%s":', line))][1]
    regmatches(text, regexec(sprintf('[{,]"%s":"?([^,}"]*)', name), text))[[1]][2]
  }
  figure <- function(name) suppressWarnings(as.numeric(field("clustering", name)))
  members <- utils::read.csv(path("members.csv"), colClasses = "character", encoding = "UTF-8",
                             na.strings = character())
  clusters <- function(side) {
    own <- members[members$side == side, ]
    # The file guards ids that a spreadsheet would take for formulas.
    stats::setNames(as.integer(own$cluster), sub("^'('*[-=+@\t\r])", "\\1", own$id))
  }
  list(rows = clusters("row"), columns = clusters("column"),
       Q = figure("modularity"), Q_bound = figure("modularityBound"),
       agreements = figure("agreements"), bound = figure("upperBound"),
       optimal = field("clustering", "optimal") == "true",
       verdict = field("evidence", "verdict"))
}
