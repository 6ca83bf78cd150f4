% What the pages of the four verbs share. R 4.2 needs each macro on one line.

\newcommand{\lrPoints}{\item{points}{Positions in any order: doubles, integers, \code{Date}, \code{POSIXct}, \code{difftime} or \code{integer64}. None may be missing or infinite.}}
\newcommand{\lrH}{\item{h}{One whole number from 1. The cost runs from each pick to the \code{h}-th after it, which allows clumps of \code{h}.}}
\newcommand{\lrGroups}{\item{groups}{One label per point: any atomic vector or factor, or a list or data frame of several. Each group is its own line, and \code{k} is one shared budget.}}
\newcommand{\lrRequired}{\item{required}{Indices from 1 that every selection holds, or a logical mask. They count toward \code{k}, and a gap between two of them is left out of the cost. With \code{h > 1} they need free ends.}}
\newcommand{\lrWeights}{\item{weights}{One finite number per point, for \code{h = 1}. They never change a cost. Even and greedy placement then take the greatest total weight, and in \code{lr_thin} no negative weight.}}
\newcommand{\lrStops}{\item{stops}{One per point, of the same kind and not below it, for \code{h = 1} on a line. Each item runs up to its stop, distances run from a stop to a later point, and no picks overlap. Only \code{lr_thin} takes weights with them.}}
\newcommand{\lrEach}{\item{each}{For \code{lr_thin}, one whole number: the most picks from each group. They are those furthest apart, the earliest, the heaviest or the strongest, as placement and weights say.}}
\newcommand{\lrPlacement}{\item{placement}{\code{"even"} spreads the slack. \code{"greedy"} takes each pick as early as it fits. \code{"strongest"} goes from the greatest weight down, and takes each point that can still be taken. \code{"dominant"}, for \code{lr_thin} and any \code{h}, keeps each point that has fewer than \code{h} stronger ones closer than the spacing, kept or not. Without weights, the earlier is stronger.}}
\newcommand{\lrPeriod}{\item{period}{The length of a ring, with points from 0 up to it; for times, a \code{difftime}. A ring takes no groups. With \code{h = 1} it takes required points, and weights under strongest placement.}}
\newcommand{\lrEnds}{\item{ends}{\code{"isolated"}, or \code{"free"}: a cost then means at most \code{h} picks in any shorter window.}}
\newcommand{\lrOrder}{\item{order}{\code{"any"}, or \code{"sorted"}: a promise that the points are ordered by group, then position. A false promise gives a poor selection or an error.}}
\newcommand{\lrAlgorithm}{\item{algorithm}{\code{"auto"}, or \code{"paper"}: the sorted-matrix search of Akagi, Araki and Nakano, for plain lines, with the same results.}}
\newcommand{\lrOptions}{\lrH \lrGroups \lrRequired \lrWeights \lrStops \lrEach \lrPlacement \lrPeriod \lrEnds \lrOrder \lrAlgorithm}
\newcommand{\lrDetails}{The cost of a selection is the least distance from a pick to the \code{h}-th pick after it; with isolated ends, the first and the last gap count too. A distance between doubles is their rounded difference, with no tolerance, so \code{0.3 - 0.1} is less than \code{0.2}. Nothing is recycled. Bad input raises a condition of class \code{lrdisp_error}, whose \code{index} is the position at fault, or \code{NA}.}
\newcommand{\lrIndices}{The indices are integers from 1, ordered by group and position. Groups go by the levels of a factor, and otherwise in sorted order, as in the C locale.}
\newcommand{\lrCost}{The cost is a \code{difftime} for times, an \code{integer64} for those where one holds it, and otherwise a double. With no term, as for one pick, it is \code{Inf}.}
