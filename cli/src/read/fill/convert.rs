//! Reads the positions, stops and weights of rows into columns.

use super::field::Field;
use super::refusals::Fault;
use super::wanted::Columns;
use crate::args::{Job, Split};
use crate::error::push;
use crate::read::cut::rows::Row;
use crate::value::{
    Clues, Column, Decimal, Habits, Kind, Length, RepeatedHour, Trouble, Value, WeightColumn,
    is_missing, is_time,
};

const BEYOND_DOUBLES: Trouble =
    Trouble::Bad("is beyond any double; rescale it, or take logarithms");

/// The first cell of a row's position, and its weight.
#[derive(Clone, Copy)]
pub struct Cells<'r> {
    position: &'r [u8],
    weight: Option<&'r [u8]>,
}

impl<'r> Cells<'r> {
    #[inline(always)]
    pub fn of(row: &Row<'r>, columns: &Columns) -> Self {
        let weight = columns.weight.as_ref().map(|field| field.of(row));
        Self { position: columns.position[0].of(row), weight }
    }

    /// If so, neither is one of the usual missing values, and the position is not negative.
    #[inline(always)]
    pub fn look_like_values(self) -> bool {
        self.position.first().is_some_and(u8::is_ascii_digit)
            && self.weight.is_none_or(|cell| cell.last().is_some_and(u8::is_ascii_digit))
    }
}

pub struct Values<'a> {
    job: &'a Job,
    columns: &'a Columns,
    pub habits: Habits,
    pub positions: Column,
    pub stops: Column,
    /// For `--window`, how far the clock of each instant is ahead of it.
    pub ahead: Vec<i32>,
    pub weights: WeightColumn,
    /// A cell of the latest row that has two readings, and the clues that were known by then.
    pub doubt: Option<(Fault<'a>, Clues)>,
    /// Whether any cell has had two.
    is_in_doubt: bool,
    /// Whether a position that is a number is stored as it is, and has no stop.
    is_bare: bool,
    /// The parts of a time, put together.
    joined: Vec<u8>,
    /// The length of the first clock of bare digits, among the positions and among the stops.
    clock_digits: [Option<usize>; 2],
}

impl<'a> Values<'a> {
    pub fn new(job: &'a Job, columns: &'a Columns, mut habits: Habits) -> Self {
        let period = job.options.rules.period;
        if period.is_some() {
            // Only the clock matters, and it shows the same both times.
            habits.calendar.repeated_hour.get_or_insert(RepeatedHour::Earlier);
        }
        Self {
            job,
            columns,
            habits,
            positions: Column::new(period.map_or(0, |period| period.size.places())),
            stops: Column::new(0),
            ahead: Vec::new(),
            weights: WeightColumn::new(),
            doubt: None,
            is_bare: period.is_none()
                && job.options.hints.dates.is_none()
                && columns.has_place_in_one_cell(),
            is_in_doubt: false,
            joined: Vec::new(),
            clock_digits: [None; 2],
        }
    }

    #[inline(always)]
    pub fn add(&mut self, cells: Cells, row: &Row) -> Result<(), Fault<'a>> {
        let takes_numbers = self.is_bare && self.positions.kind == Some(Kind::Number);
        match takes_numbers.then(|| self.habits.settled_number(cells.position)).flatten() {
            Some(number) => self.positions.push(number)?,
            None => self.add_place(row)?,
        }
        if let (Some(cell), Some(field)) = (cells.weight, &self.columns.weight) {
            let weight = self.weight(cell);
            let weight = self.settle(weight, std::slice::from_ref(field))?;
            match self.job.sums_weights() {
                true => self.weights.column.push(weight)?,
                false => self.weights.push_for_order(weight)?,
            }
        }
        Ok(())
    }

    /// Adds a position of any kind, and its stop.
    #[inline(never)]
    fn add_place(&mut self, row: &Row) -> Result<(), Fault<'a>> {
        let Columns { position: fields, stop: stop_fields, .. } = self.columns;
        let value = self.read(fields, 0, row);
        if let (Ok(value), Some(Split::Window(_))) = (&value, self.job.split())
            && value.kind == Kind::Instant
        {
            push(&mut self.ahead, value.ahead)?;
        }
        let position = value.and_then(|value| self.position(value));
        let position = self.settle(position, fields)?;
        self.positions.push(position)?;
        if !stop_fields.is_empty() {
            let missing = &self.job.options.hints.missing;
            let stop = match &self.columns.record {
                Some(record) if is_missing(stop_fields[0].of(row), missing) => {
                    Ok(plus(position, record.length(row)?))
                }
                _ => self.read(stop_fields, 1, row).and_then(|value| self.stop(value, position)),
            };
            let stop = self.settle(stop, stop_fields)?;
            self.stops.push(stop)?;
        }
        Ok(())
    }

    /// `end` is 0 for the position, and 1 for the stop.
    #[inline(always)]
    fn read(&mut self, fields: &[Field], end: usize, row: &Row) -> Result<Value, Trouble> {
        let options = &self.job.options;
        let value = match fields {
            [field] => self.habits.read(field.of(row), options.hints.dates.is_some())?,
            parts => {
                self.check_clock(parts[0].of(row), parts[1].of(row), end)?;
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
        Ok(value)
    }

    /// Refuses clocks of bare digits that differ in length, as when they were once numbers.
    fn check_clock(&mut self, date: &[u8], clock: &[u8], end: usize) -> Result<(), Trouble> {
        if !clock.iter().all(u8::is_ascii_digit) {
            return Ok(());
        }
        let usual = *self.clock_digits[end].get_or_insert(clock.len());
        let has_lost_zeros = clock.len() != usual || clock.len() % 2 == 1;
        if has_lost_zeros && is_time(date, self.job.options.hints.spelling()) {
            return Err(Trouble::Bad(
                "is in a column of clocks that may have lost their first zeros, where 15 may be \
                 15:00 or 00:15; write them with a colon, or all with four digits",
            ));
        }
        Ok(())
    }

    #[inline(always)]
    fn stop(&self, Value { size, .. }: Value, position: Decimal) -> Result<Decimal, Trouble> {
        let stop = if self.columns.holds_stop { plus(size, 1) } else { size };
        if stop.is_below(position) && !self.is_in_doubt {
            return Err(Trouble::Bad(
                "lies before the row's position; correct it, or --at and --to",
            ));
        }
        Ok(stop)
    }

    #[inline(always)]
    fn position(&self, value: Value) -> Result<Decimal, Trouble> {
        let options = &self.job.options;
        // A period with the wrong kind of unit gets its own message later.
        match options.rules.period.filter(|period| period.is_time == (value.kind != Kind::Number)) {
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
                self.is_in_doubt = true;
                self.doubt.get_or_insert((Fault::Cell(fields, problem), self.habits.clues()));
                Ok(Decimal::default())
            }
        }
    }
}

#[inline(always)]
fn plus(number: Decimal, more: u64) -> Decimal {
    let both = number.beside(Decimal::scaled(more, 0));
    both.map_or(number, |(number, more, scale)| Decimal::scaled(number.saturating_add(more), scale))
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
