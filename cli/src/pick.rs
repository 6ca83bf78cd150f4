//! Turns the flags and the table into calls of the library.

use crate::args::{Algorithm, Ends, Job, Placement, Verb};
use crate::error::{Result, Stop, fail};
use crate::read::Table;
use crate::value::{Decimal, Numbers, Spacing, with_time_unit};
use lrdisp::{Coordinate, Distance, Options};

pub struct Picks {
    /// By group and position.
    pub rows: Vec<usize>,
    pub cost: String,
    /// The least and the largest gap between neighbours.
    pub gaps: Option<(String, String)>,
}

/// Refuses flags that do not go together, before any reading.
pub fn check_options(job: &Job) -> Result<()> {
    let flags = &job.options;
    if flags.period.is_some_and(|period| period.size.digits == 0) {
        fail!("--period is 0; give a length above 0");
    } else if flags.placement == Placement::Strongest && flags.weight.is_none() {
        fail!("--placement strongest needs weights; give --weight");
    } else if flags.invert && matches!(job.verb, Verb::Cost) {
        fail!("cost writes no rows; drop --invert");
    }
    // The library judges the rest, on a table of one row.
    let options = options::<i64>(
        job,
        (!flags.group.is_empty()).then_some(&[0]),
        if flags.require.is_empty() { &[] } else { &[0] },
        flags.weight.as_ref().map(|_| &[0.0][..]),
        flags.period.map(|_| 1),
    );
    match job.verb {
        Verb::Cost => lrdisp::cost(&[0], &[0], flags.h, &options).map(drop)?,
        Verb::Thin { most: None, .. } => lrdisp::thin(&[0], flags.h, 0, &options).map(drop)?,
        _ => lrdisp::solve(&[0], 1, flags.h, &options).map(drop)?,
    }
    Ok(())
}

fn options<'a, T: Coordinate>(
    job: &Job,
    groups: Option<&'a [u32]>,
    required: &'a [usize],
    weights: Option<&'a [f64]>,
    period: Option<T::Distance>,
) -> Options<'a, T> {
    let mut options = Options::new().required(required);
    options = options.ends(match job.options.ends {
        Ends::Isolated => lrdisp::Ends::Isolated,
        Ends::Free => lrdisp::Ends::Free,
    });
    options = options.algorithm(match job.options.algorithm {
        Algorithm::Auto => lrdisp::Algorithm::Auto,
        Algorithm::Paper => lrdisp::Algorithm::Paper,
    });
    options = options.placement(match job.options.placement {
        Placement::Even => lrdisp::Placement::Even,
        // Without its weights, a call only seeks the cost.
        Placement::Strongest if weights.is_some() => lrdisp::Placement::Strongest,
        _ => lrdisp::Placement::Greedy,
    });
    options = groups.map_or(options, |groups| options.groups(groups));
    options = weights.map_or(options, |weights| options.weights(weights));
    period.map_or(options, |period| options.period(period))
}

pub fn pick(job: &Job, table: &Table) -> Result<Picks> {
    match &table.positions.numbers {
        Numbers::Scaled { counts, scale } => {
            Picker { job, table, points: counts, scale: *scale }.pick()
        }
        Numbers::Doubles(values) => Picker { job, table, points: values, scale: 0 }.pick(),
    }
}

/// The arithmetic of the two kinds of column. Only integers have a scale.
trait Position: Coordinate {
    /// The least distance that is at least `length`, unless there is none.
    fn distance(length: Decimal, scale: i32) -> Option<Self::Distance>;
    fn share(of: Self::Distance, share: Decimal) -> Option<Self::Distance>;
    fn show(distance: Self::Distance, scale: i32, is_time: bool) -> String;
}

impl Position for i64 {
    fn distance(length: Decimal, scale: i32) -> Option<u64> {
        length.in_units(scale)?.try_into().ok()
    }

    fn share(of: u64, share: Decimal) -> Option<u64> {
        Self::distance(Decimal { digits: i128::from(of) * share.digits, ..share }, 0)
    }

    fn show(distance: u64, scale: i32, is_time: bool) -> String {
        let length = Decimal::scaled(distance, scale);
        if is_time { with_time_unit(length) } else { length.to_string() }
    }
}

impl Position for f64 {
    fn distance(length: Decimal, _: i32) -> Option<f64> {
        Some(length.to_f64())
    }

    fn share(of: f64, share: Decimal) -> Option<f64> {
        Some(if share.digits == 0 {
            0.0
        } else {
            of * share.to_f64().clamp(f64::MIN_POSITIVE, f64::MAX)
        })
    }

    fn show(distance: f64, _: i32, is_time: bool) -> String {
        format!("{distance:?}{}", if is_time { "s" } else { "" })
    }
}

struct Picker<'a, T> {
    job: &'a Job,
    table: &'a Table,
    points: &'a [T],
    scale: i32,
}

impl<T: Position> Picker<'_, T> {
    fn pick(&self) -> Result<Picks> {
        let Self { job, table, points, .. } = *self;
        let (h, n) = (job.options.h, points.len());
        let period = job.options.period.map(|period| {
            period.suit("--period", table.positions.holds_times() || (n == 0 && period.is_time))?;
            T::distance(period.size, self.scale).ok_or_else(|| {
                Stop::Failed("--period is too long beside the positions; round them, or it".into())
            })
        });
        let period = period.transpose()?;
        // A file of one chromosome may be a ring, or go to the paper's algorithm.
        let is_one_line = table.groups.count() <= 1 && job.options.group.is_empty();
        let groups = (!is_one_line).then_some(&table.groups.labels[..]);
        let unweighted = &options(job, groups, &table.required, None, period);
        let weights = table.weights.as_ref().map(|weights| &weights.values[..]);
        let options = &options(job, groups, &table.required, weights, period);
        let optimum = |k| lrdisp::solve(points, k, h, unweighted).map(|best| best.cost);
        let distance = |length: crate::value::Length| {
            length
                .suit("--spacing", table.positions.holds_times() || (n == 0 && length.is_time))?;
            Ok::<_, Stop>(T::distance(length.size, self.scale))
        };

        let rows = match job.verb {
            Verb::Solve { k } => lrdisp::solve(points, k, h, options)?.indices,
            Verb::Decide { k, spacing } => {
                let lambda = match spacing {
                    Spacing::Length(length) => distance(length)?,
                    Spacing::Share(share) => T::share(optimum(k)?, share),
                };
                match lrdisp::decide(points, k, h, lambda.unwrap_or(Distance::UNBOUNDED), options)?
                {
                    Some(rows) => rows,
                    None => {
                        let best = self.show(optimum(k)?);
                        let advice = format!("the best spacing for them is {best}");
                        return Err(Stop::No(format!(
                            "{k} rows do not fit that far apart; {advice}"
                        )));
                    }
                }
            }
            Verb::Thin { spacing, most } => {
                let lambda = distance(spacing)?.unwrap_or(Distance::UNBOUNDED);
                match most {
                    None => lrdisp::thin(points, h, lambda, options)?,
                    Some(most) => {
                        let k = most.min(lrdisp::thin_count(points, h, lambda, options)?);
                        let rows = lrdisp::decide(points, k, h, lambda, options)?;
                        rows.expect("fewer picks than thin takes also fit")
                    }
                }
            }
            // Every row, in order.
            Verb::Cost => lrdisp::thin(
                points,
                1,
                Distance::ZERO,
                &unweighted.placement(lrdisp::Placement::Greedy),
            )?,
        };
        self.measure(rows, groups, period)
    }

    /// Adds the cost and the gaps of `rows`.
    fn measure(
        &self,
        rows: Vec<usize>,
        groups: Option<&[u32]>,
        period: Option<T::Distance>,
    ) -> Result<Picks> {
        let (points, mut gaps) = (self.points, None);
        let mut note = |gap: T::Distance| {
            let (least, largest) = gaps.get_or_insert((gap, gap));
            *least = if gap < *least { gap } else { *least };
            *largest = if gap > *largest { gap } else { *largest };
        };
        let is_pair =
            |pair: &&[usize]| groups.is_none_or(|labels| labels[pair[0]] == labels[pair[1]]);
        rows.windows(2)
            .filter(is_pair)
            .for_each(|pair| note(points[pair[0]].distance_to(points[pair[1]])));
        if let (Some(period), &[first, .., last]) = (period, &rows[..]) {
            note(points[last].distance_around(points[first], period));
        }
        let options = options(self.job, groups, &self.table.required, None, period);
        let cost = lrdisp::cost(points, &rows, self.job.options.h, &options)?;
        // The greatest distance also stands for a cost with no term.
        let has_no_term =
            cost == Distance::UNBOUNDED && gaps.is_none_or(|(_, largest)| largest < cost);
        let cost = if has_no_term { "inf".into() } else { self.show(cost) };
        Ok(Picks {
            rows,
            cost,
            gaps: gaps.map(|(least, largest)| (self.show(least), self.show(largest))),
        })
    }

    fn show(&self, distance: T::Distance) -> String {
        T::show(distance, self.scale, self.table.positions.holds_times())
    }
}
