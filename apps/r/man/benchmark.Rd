\name{benchmark}
\alias{benchmark}
\title{Compare Learners on Known Networks}
\description{Draws samples from each network, bootstraps every learner on the same ones, and measures it against the truth.}
\usage{benchmark(networks, learners = NULL, \dots, progress = interactive())}
\arguments{
  \item{networks}{Files of networks, or descriptions such as \code{"random:nodes=20,degree=2,levels=3"}.}
  \item{learners, progress}{As for \code{\link{analyze}}.}
  \item{\dots}{\code{rows}, \code{repeats}, \code{replicates}, \code{seed}, \code{threads}, \code{out} or \code{overwrite}.}
}
\value{A list with \code{json} and the data frame \code{results}: a row for each network, size, learner and repeat.}
\examples{
benchmark("random:nodes=10,degree=2,levels=3", c("hc", "boss"),
          rows = 500, repeats = 2, replicates = 10, threads = 2)
}
