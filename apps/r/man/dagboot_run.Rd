\name{dagboot_run}
\alias{dagboot_run}
\alias{print.dagboot_result}
\alias{summary.dagboot_run}
\alias{plot.dagboot_run}
\alias{as.data.frame.dagboot_run}
\alias{load_run}
\alias{save_run}
\title{The Result of a Run}
\description{
  \code{print} shows the answer in words, and \code{summary} in tables. \code{plot} draws the network,
  or else the consensus: blue and + for a rising effect, orange and - for a falling one, dashes for a
  likely edge and dots for a doubtful one. \code{as.data.frame} gives \code{network}, or else \code{edges}.

  \code{save_run} writes a folder with the report, which the program and Python open too.
  \code{load_run} opens one, or joins the folders of a run's shards.
  A result also survives \code{saveRDS}, with all of its replicates.
}
\usage{
\method{print}{dagboot_result}(x, \dots)
\method{summary}{dagboot_run}(object, \dots)
\method{plot}{dagboot_run}(x, learner = 1, main = NULL, \dots)
\method{as.data.frame}{dagboot_run}(x, \dots)
save_run(x, folder, overwrite = FALSE)
load_run(folder, \dots)
}
\arguments{
  \item{x, object}{A result.}
  \item{learner}{A learner's name or position.}
  \item{main}{A title.}
  \item{folder}{A path, or for \code{load_run} one for each shard.}
  \item{overwrite}{Whether to replace another run in the folder.}
  \item{\dots}{For \code{load_run}, another \code{threshold}, \code{truth} or \code{draws}. For \code{plot}, passed to \code{title}.}
}
\value{
  A result is a list with
  \item{hidden_factors}{The loading of each hidden factor on each variable that it clearly moves.}
  \item{network}{The edges of the network on all rows, each with its \code{strength}, \code{chance} and
    \code{verdict}, and its effect: \code{sign}, \code{size}, \code{lower}, \code{upper} and \code{words}.
    \code{NULL} without halves or \code{chance}.}
  \item{edges}{Every pair that some replicate joins, with its \code{strength} and \code{direction}.}
  \item{consensus}{The edges above the threshold.}
  \item{checks}{What in the data can make an edge false.}
  \item{suggested_options}{The arguments that follow all of the advice, as a named list.}
  \item{variability, directed_variability}{The measures and tests, by learner.}
  \item{learners, nodes, settings}{What the run used.}
  \item{json}{All of it, as the program prints it.}
}
\examples{
found <- analyze(iris, replicates = 50, threads = 2)
summary(found)
plot(found)
folder <- tempfile()
save_run(found, folder)
load_run(folder)
}
