//! Draws the points and picks of each group as SVG. Both are counted in narrow bins, so the size
//! of the picture does not depend on the number of rows.

use super::sink::Draft;
use crate::error::{Result, brief};
use crate::pick::Picks;
use crate::read::Table;
use crate::value::{Decimal, Kind, Numbers};
use std::path::Path;

const MOST_LANES: usize = 48;
const BINS: usize = 720;
const LANE: usize = 30;
const LEFT: usize = 150;
const TOP: usize = 44;
const WIDTH: usize = LEFT + BINS + 130;

pub fn draw(path: &Path, table: &Table, picks: &Picks) -> Result<Draft> {
    let axis = Axis::of(table);
    let lanes = table.groups.count().clamp(1, MOST_LANES);
    let count = |rows: &mut dyn Iterator<Item = usize>| {
        let mut counts = vec![[0_u64; BINS]; lanes];
        for row in rows {
            if let Some(lane) =
                counts.get_mut(table.groups.labels.get(row).map_or(0, |&it| it as usize))
            {
                lane[(axis.share(row) * (BINS - 1) as f64).round() as usize] += 1;
            }
        }
        counts
    };
    let (points, picked) =
        (count(&mut (0..table.positions.len())), count(&mut picks.rows.iter().copied()));

    let (bottom, n) = (TOP + lanes * LANE, table.positions.len());
    let hidden = match table.groups.count() {
        all if all > lanes => format!("; the first {lanes} of {all} groups"),
        _ => String::new(),
    };
    let title =
        format!("{} picks (blue, below) of {n} rows (grey, above){hidden}", picks.rows.len());
    let mut shapes = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{0}" viewBox="0 0 {WIDTH} {0}" font-family="sans-serif" font-size="12" fill="#1f2933">"##,
            bottom + 46
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        text(LEFT, 22, "start", &title),
        text(LEFT + BINS / 2, bottom + 36, "middle", &table.columns.position.name),
    ];
    for (share, label) in axis.ticks() {
        let x = LEFT + (share * (BINS - 1) as f64).round() as usize;
        shapes.push(format!(r##"<path d="M{x}.5 {}V{bottom}" stroke="#e4e7eb"/>"##, TOP - 6));
        shapes.push(text(x, bottom + 16, "middle", &label));
    }
    let middle = |lane: usize| TOP + lane * LANE + LANE / 2;
    let mut names: Vec<_> = table.groups.names().filter(|name| (name.0 as usize) < lanes).collect();
    names.sort_by_key(|name| name.0);
    for (lane, (_, cells)) in names.into_iter().enumerate() {
        let name: String =
            cells.map(brief).collect::<Vec<_>>().join(", ").chars().take(20).collect();
        shapes.push(text(LEFT - 10, middle(lane) + 4, "end", &name));
    }
    for (counts, colour, direction) in [(&points, "#9aa5b1", -1), (&picked, "#0b69a3", 1)] {
        let most = counts.iter().flatten().max().map_or(1, |&most| most.max(1));
        for (lane, bins) in counts.iter().enumerate() {
            let bar = |(bin, &count): (usize, &u64)| {
                let height = direction * (2 + 11 * count / most) as i64;
                (count > 0).then(|| format!("M{bin} 0v{height}"))
            };
            let bars: String = bins.iter().enumerate().filter_map(bar).collect();
            let place = format!("translate({LEFT}.5 {})", middle(lane));
            shapes.push(format!(r#"<path transform="{place}" stroke="{colour}" d="{bars}"/>"#));
        }
    }
    for lane in 0..lanes {
        let [taken, all] = [&picked, &points].map(|counts| counts[lane].iter().sum::<u64>());
        shapes.push(text(
            LEFT + BINS + 10,
            middle(lane) + 4,
            "start",
            &format!("{taken} of {all}"),
        ));
    }
    let mut draft = Draft::new(path)?;
    draft.put((shapes.join("\n") + "\n</svg>\n").as_bytes())?;
    Ok(draft)
}

fn text(x: usize, y: usize, anchor: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>"#)
}

/// The positions from the least to the greatest.
struct Axis<'a> {
    table: &'a Table,
    /// The rows at its ends.
    ends: (usize, usize),
}

impl<'a> Axis<'a> {
    fn of(table: &'a Table) -> Self {
        let rows = 0..table.positions.len();
        let order = |&a: &usize, &b: &usize| match &table.positions.numbers {
            Numbers::Scaled { counts, .. } => counts[a].cmp(&counts[b]),
            Numbers::Doubles(values) => values[a].total_cmp(&values[b]),
        };
        Self {
            table,
            ends: (rows.clone().min_by(order).unwrap_or(0), rows.max_by(order).unwrap_or(0)),
        }
    }

    /// How far along a row is, from 0 to 1.
    fn share(&self, row: usize) -> f64 {
        let offset = |row: usize| match &self.table.positions.numbers {
            Numbers::Scaled { counts, .. } => counts[row].abs_diff(counts[self.ends.0]) as f64,
            // Halves keep the difference finite.
            Numbers::Doubles(values) => values[row] / 2.0 - values[self.ends.0] / 2.0,
        };
        if offset(self.ends.1) > 0.0 { offset(row) / offset(self.ends.1) } else { 0.5 }
    }

    /// Places along the axis with their labels: round numbers, or for times the two ends.
    fn ticks(&self) -> Vec<(f64, String)> {
        let Some(kind) = self.table.positions.kind else { return Vec::new() };
        let [low, high] =
            [self.ends.0, self.ends.1].map(|row| match &self.table.positions.numbers {
                Numbers::Scaled { counts, scale } => Decimal::scaled(counts[row], *scale).to_f64(),
                Numbers::Doubles(values) => values[row],
            });
        let span = high - low;
        if kind != Kind::Number || !span.is_normal() || span < 1e-9 * low.abs() {
            let label = |at: f64| match (kind, jiff::Timestamp::from_second(at.floor() as i64)) {
                (Kind::Number, _) | (_, Err(_)) => format!("{at:?}"),
                (Kind::Clock, _) => format!("{at}s"),
                (_, Ok(time)) => time.strftime("%F %T").to_string(),
            };
            return vec![
                (self.share(self.ends.0), label(low)),
                (self.share(self.ends.1), label(high)),
            ];
        }
        let exponent = (span / 6.0).log10().floor() as i32;
        let size = |digits| Decimal { digits, exponent }.to_f64();
        let step = [1, 2, 5].into_iter().find(|&digits| 6.0 * size(digits) >= span).unwrap_or(10);
        let first = (low / size(step)).ceil() as i128;
        let ticks = (first..first + 7).map(|count| Decimal { digits: count * step, exponent });
        let on_axis = ticks.filter(|tick| (low..=high).contains(&tick.to_f64()));
        on_axis.map(|tick| ((tick.to_f64() - low) / span, tick.to_string())).collect()
    }
}
