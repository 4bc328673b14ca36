\name{groups}
\alias{groups}
\title{Whether and Where the Networks of Groups Differ}
\description{
  Learns a network for each level of a column. Two networks always differ, so it also shuffles the
  labels to see by how much they would anyway. A shift or a change of units does not count as a difference.
}
\usage{groups(data, by, \dots, progress = interactive())}
\arguments{
  \item{data, \dots, progress}{As in \code{\link{analyze}}. \code{shuffles} says how often to shuffle.}
  \item{by}{The column that says which group a row is in.}
}
\value{
  A list with \code{p} for the networks as a whole, the \code{distance} between the skeletons and its
  \code{chance_distance}, \code{json}, and two data frames. \code{networks} has each group's edges.
  \code{differences} has the size of each edge in each group, with a p that allows for all edges.
}
\examples{
groups(iris, "Species", threads = 2)
}
