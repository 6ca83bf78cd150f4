//! Covers of points, or of items that do not overlap, as paths through all of them.
//!
//! Invariant: the stops ascend as the points do. So the items that one may follow are a range: from
//! the first that is near enough, or lies just across a hole, or is the last one that must be picked.
//! Several items may share an end of the line, so a path starts and ends at a node of its own. O(n).

use super::Job;
use crate::coordinate::Coordinate;
use crate::fault::Result;
use crate::memory;
use crate::solver::path::windows::Chooser;
use crate::solver::path::{Graph, Ruler};
use crate::solver::problem::Group;

/// Appends the best cover by the tariff. Points are their own `stops`.
pub(super) fn append<T: Coordinate>(
    job: &Job<T>,
    group: &Group,
    stops: &[T],
    chooser: &mut Chooser,
    picks: &mut Vec<usize>,
) -> Result<()> {
    load(job, group, stops, &mut chooser.graph)?;
    job.find_best(chooser, chooser.graph.len())?;
    append_path(&chooser.graph, &chooser.path, picks)
}

/// Makes the graph in which every cover of `group` is a path.
pub(super) fn load<T: Coordinate>(
    job: &Job<T>,
    group: &Group,
    stops: &[T],
    graph: &mut Graph,
) -> Result<()> {
    let (start, n) = (group.ranks.start, group.ranks.len());
    let (points, stops) = (&job.problem.points[group.ranks.clone()], &stops[group.ranks.clone()]);
    let ruler = Ruler::new(points[0], stops[n - 1]);
    graph.begin(group.ranks.clone(), n + 2)?;
    // Node 0 is the start of the line, so the item at the place `at` is node `at + 1`.
    let mut first_node = 0;
    // The furthest stop of the items that start before the one at hand, if any do.
    let mut reach = None;
    let mut fences = group.required.iter().peekable();
    for at in 0..n {
        if at > 0 && points[at - 1] < points[at] {
            reach = Some(stops[at - 1]);
        }
        if let Some(reach) = reach {
            let may_precede = |stop: T| stop >= reach || job.are_near(stop, points[at]);
            while first_node < at && (first_node == 0 || !may_precede(stops[first_node - 1])) {
                first_node += 1;
            }
        }
        graph.push(start + at, ruler.offset(points[at]), first_node..at + 1);
        if fences.next_if_eq(&&(start + at)).is_some() || job.tariff.pays(start + at) {
            first_node = at + 1;
        }
    }
    while first_node < n && (first_node == 0 || stops[first_node - 1] < stops[n - 1]) {
        first_node += 1;
    }
    // The end of the line counts as a pick of the last item, but does so alike for every path.
    graph.push(start + n - 1, ruler.offset(stops[n - 1]), first_node..n + 1);

    if job.problem.stops.is_some() {
        memory::reserve(&mut graph.stops, n + 1)?;
        graph.stops.extend([0.0].into_iter().chain(stops.iter().map(|&stop| ruler.offset(stop))));
    }
    Ok(())
}

/// Appends the picks of `path`, which are all its nodes but the two ends of the line.
pub(super) fn append_path(graph: &Graph, path: &[u32], picks: &mut Vec<usize>) -> Result<()> {
    memory::extend(picks, path[1..path.len() - 1].iter().map(|&node| graph.rank(node)))
}
