\name{effect}
\alias{effect}
\title{How Much One Variable Would Change with Another}
\description{
  Estimates the total effect in the units of the data. The networks of random halves of the rows say
  what to hold fixed, and the interval covers their doubt too. A cause of both variables that is not
  in the data would change the answer.
}
\usage{effect(data, from, to, \dots, progress = interactive())}
\arguments{
  \item{data, \dots, progress}{As in \code{\link{analyze}}.}
  \item{from}{The variable that would be changed.}
  \item{to}{The variable that would follow, or \code{"COLUMN=LEVEL"} for the share of that level.}
}
\value{
  A list. \code{estimate}, \code{lower}, \code{upper} and \code{direct} are for one unit of
  \code{from}, or for its second level against the first. \code{levels} has every level, and
  \code{curve} the effect over a range of numbers. Where the data cannot decide a direction,
  \code{decided} is \code{FALSE}, \code{estimate} is \code{NA}, and \code{alternatives} has the
  effect for each. \code{checks}, \code{suggested_options} and \code{json} are as in a run.
}
\examples{
effect(ToothGrowth, "supp", "len", fixed = c("supp", "dose"), threads = 2)
}
