//! Reads the positions and weights of rows into columns.

use super::columns::{Columns, Field};
use super::fault::Fault;
use super::rows::Row;
use crate::args::Job;
use crate::value::{
    Clues, Column, Decimal, Habits, Kind, Length, RepeatedHour, Trouble, Value, WeightColumn,
};

const BEYOND_DOUBLES: Trouble =
    Trouble::Bad("is beyond any double; rescale it, or take logarithms");

pub struct Values<'a> {
    job: &'a Job,
    columns: &'a Columns,
    pub habits: Habits,
    pub positions: Column,
    pub weights: WeightColumn,
    /// A cell of the latest row that has two readings, and the clues that were known by then.
    pub doubt: Option<(Fault<'a>, Clues)>,
    /// The parts of a time, put together.
    joined: Vec<u8>,
}

impl<'a> Values<'a> {
    pub fn new(job: &'a Job, columns: &'a Columns, mut habits: Habits) -> Self {
        let period = job.options.period;
        if period.is_some() {
            // Only the clock matters, and it shows the same both times.
            habits.calendar.repeated_hour.get_or_insert(RepeatedHour::Earlier);
        }
        Self {
            job,
            columns,
            habits,
            positions: Column::new(period.map_or(0, |period| period.size.places())),
            weights: WeightColumn::new(),
            doubt: None,
            joined: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn add(&mut self, row: &Row) -> Result<(), Fault<'a>> {
        let Columns { position: fields, weight, .. } = self.columns;
        let position = self.position(fields, row);
        let position = self.settle(position, fields)?;
        self.positions.push(position)?;
        if let Some(field) = weight {
            let weight = self.weight(field.of(row));
            let weight = self.settle(weight, std::slice::from_ref(field))?;
            match self.job.sums_weights() {
                true => self.weights.column.push(weight)?,
                false => self.weights.push_for_order(weight)?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn position(&mut self, fields: &[Field], row: &Row) -> Result<Decimal, Trouble> {
        let options = &self.job.options;
        let value = match fields {
            [field] => self.habits.read(field.of(row), options.hints.dates.is_some())?,
            parts => {
                self.joined.clear();
                for part in parts {
                    self.joined.extend_from_slice(part.of(row));
                    self.joined.push(b' ');
                }
                self.habits.read(self.joined.trim_ascii_end(), true)?
            }
        };
        if value.size.is_beyond_doubles() {
            return Err(BEYOND_DOUBLES);
        }
        self.positions.admit(value.kind)?;
        // A period with the wrong kind of unit gets its own message later.
        match options.period.filter(|period| period.is_time == (value.kind != Kind::Number)) {
            Some(period) => on_the_ring(value, period, options.hints.time_zone.is_some()),
            None => Ok(value.size),
        }
    }

    #[inline(always)]
    fn weight(&mut self, cell: &[u8]) -> Result<Decimal, Trouble> {
        let Value { size: mut weight, kind, .. } = self.habits.read(cell, false)?;
        self.weights.column.admit(kind)?;
        if self.job.options.lowest {
            weight.digits = -weight.digits;
        }
        if self.job.sums_weights() && weight.is_beyond_doubles() {
            Err(Trouble::Bad(
                "is beyond any double; take logarithms, or give --placement strongest, \
                 which needs only the order",
            ))
        } else if weight.digits < 0 && self.job.thins_by_total() {
            Err(Trouble::Bad(
                "would lower the total, so thin would never keep its row; \
                 give --placement strongest, or use decide",
            ))
        } else {
            Ok(weight)
        }
    }

    /// A cell's value. One in doubt stands as zero until the table is read again or refused.
    #[inline(always)]
    fn settle(
        &mut self,
        value: Result<Decimal, Trouble>,
        fields: &'a [Field],
    ) -> Result<Decimal, Fault<'a>> {
        match value {
            Ok(value) => Ok(value),
            Err(Trouble::Bad(problem)) => Err(Fault::Cell(fields, problem)),
            Err(Trouble::Doubt(problem)) => {
                self.doubt.get_or_insert((Fault::Cell(fields, problem), self.habits.clues()));
                Ok(Decimal::default())
            }
        }
    }
}

/// A number must lie on the ring. Times go round it, so a period of 24h leaves the time of day.
fn on_the_ring(value: Value, period: Length, has_zone: bool) -> Result<Decimal, Trouble> {
    let size = if has_zone { value.by_the_clock() } else { value.size };
    let scale = size.places().max(period.size.places());
    match (size.in_units(scale), period.size.in_units(scale)) {
        (Some(at), Some(period)) if value.kind != Kind::Number => {
            Ok(Decimal::scaled(at.rem_euclid(period), scale))
        }
        (Some(at), Some(period)) if (0..period).contains(&at) => Ok(size),
        (None, _) | (_, None) if (0.0..period.size.to_f64()).contains(&size.to_f64()) => Ok(size),
        _ => Err(Trouble::Bad("is off the ring; reduce it to at least 0 and less than --period")),
    }
}
