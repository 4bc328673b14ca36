\name{as_bn}
\alias{as_bn}
\alias{as_bn_strength}
\alias{boot.strength}
\title{Work with bnlearn}
\description{
  \code{as_bn} gives the network, or else the consensus, as a \code{bn}, and \code{as_bn_strength} the
  strengths as a \code{bn.strength}, which \code{averaged.network} and \code{strength.plot} take.

  \code{dagboot::boot.strength} stands in for bnlearn's function of that name. It takes its seed from
  R's generator, so \code{set.seed} makes it repeatable, but its resamples are not bnlearn's.
}
\usage{
as_bn(x, learner = 1)
as_bn_strength(x, learner = 1, nodes = x$nodes)
boot.strength(data, cluster, R = 200, m = nrow(data), algorithm,
              algorithm.args = list(), cpdag = TRUE, shuffle = TRUE, debug = FALSE)
}
\arguments{
  \item{x}{A \code{\link{dagboot_run}}. \code{as_bn} also takes a result of \code{\link{learn}}.}
  \item{learner}{A learner's name or position.}
  \item{nodes}{The variables of the table, in order.}
  \item{data}{A data frame. Numeric columns are continuous, and all others categorical.}
  \item{cluster}{Ignored, since all processors are used anyway.}
  \item{R, m}{The number of resamples, and their rows.}
  \item{algorithm}{\code{"hc"}, \code{"tabu"}, \code{"gs"}, \code{"iamb"}, \code{"inter.iamb"}, \code{"pc.stable"},
    \code{"mmhc"}, \code{"ges"} or \code{"boss"}.}
  \item{algorithm.args}{Any of \code{score}, \code{iss}, \code{maxp}, \code{restart}, \code{perturb}, \code{tabu},
    \code{max.tabu}, \code{test}, \code{alpha}, \code{max.sx}, \code{whitelist} and \code{blacklist}.}
  \item{cpdag}{Must be \code{TRUE}.}
  \item{shuffle}{Whether each replicate gets its own order of variables.}
  \item{debug}{Whether to show progress.}
}
\value{An object of bnlearn's class. The \code{threshold} of a \code{bn.strength} is the run's, 0.5 by default.}
\examples{
strengths <- dagboot::boot.strength(iris, R = 50, algorithm = "hc")
if (requireNamespace("bnlearn", quietly = TRUE)) bnlearn::averaged.network(strengths)
}
