//! The two lines for standard error: the columns used, and what was picked.

use crate::args::{Job, Verb};
use crate::pick::Picks;
use crate::read::Table;
use crate::value::{Decimal, Numbers};

pub fn describe(job: &Job, table: &Table, picks: &Picks) -> String {
    let columns = &table.columns;
    let is_rounded = matches!(table.positions.numbers, Numbers::Doubles(_));
    let rounded = if is_rounded { " (as doubles)" } else { "" };
    let mut used = vec![format!("position {}{rounded}", columns.position.name)];
    used.extend(columns.groups.iter().map(|field| format!("group {}", field.name)));
    used.extend(columns.weight.iter().map(|field| format!("weight {}", field.name)));

    let mut facts = vec![format!("{} of {} rows", picks.rows.len(), table.positions.len())];
    if table.groups.count() > 1 {
        facts[0] += &format!(" in {} groups", table.groups.count());
    }
    if table.skipped > 0 {
        facts.push(format!("{} more skipped for a missing value", table.skipped));
    }
    // Otherwise the cost is the least gap.
    if job.options.h > 1 || !table.required.is_empty() || matches!(job.verb, Verb::Solve { .. }) {
        facts.push(format!("cost {}", picks.cost));
    }
    if let Some((least, largest)) = &picks.gaps {
        facts.push(format!("least gap {least}, largest gap {largest}"));
    }
    if let Some(weights) = &table.weights {
        let sign = if job.options.lowest { -1.0 } else { 1.0 };
        let picked = picks.rows.iter().map(|&row| sign * weights[row]);
        facts.push(match table.weight_scale {
            Some(scale) => {
                let total: i128 = picked.map(|count| count as i128).sum();
                format!("total weight {}", Decimal::scaled(total, scale))
            }
            None => format!("total weight {:?}", picked.sum::<f64>() + 0.0),
        });
    }
    format!("columns: {}\npicked {}\n", used.join(", "), facts.join(", "))
}
