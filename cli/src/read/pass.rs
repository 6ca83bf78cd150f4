//! One pass over the rows, which checks each and fills the [`Table`].

use super::Source;
use super::columns::{Columns, Field};
use super::format::is_track;
use super::groups::Groups;
use super::layout::Layout;
use super::rows::{Row, Rows};
use super::sample::is_value;
use super::table::{Span, Table};
use crate::args::{Format, Job};
use crate::error::{Result, Stop, brief, fail, push};
use crate::value::{Column, Decimal, Habits, Kind, Trouble, is_missing};

impl Table {
    pub fn read(source: &Source, job: &Job) -> Result<Self> {
        let layout = &Layout::detect(source, &job.options)?;
        let mut habits = layout.habits.clone();
        let mut columns = Columns::choose(source, layout, &job.options)?;
        loop {
            let reader = Reader::new(source, job, layout, columns, habits).read()?;
            source.verify()?;
            match reader.doubt {
                None => return reader.finish(),
                Some((stop, habits)) if habits == reader.habits => return Err(stop),
                // A later cell has shown how to read the doubtful ones.
                Some(_) => (habits, columns) = (reader.habits, reader.table.columns),
            }
        }
    }
}

struct Reader<'a> {
    source: &'a Source,
    job: &'a Job,
    layout: &'a Layout,
    table: Table,
    weights: Column,
    habits: Habits,
    /// The first cell with two readings, and what was known when it was met.
    doubt: Option<(Stop, Habits)>,
}

impl<'a> Reader<'a> {
    fn new(
        source: &'a Source,
        job: &'a Job,
        layout: &'a Layout,
        columns: Columns,
        habits: Habits,
    ) -> Self {
        let table = Table {
            columns,
            positions: Column::new(job.options.period.map_or(0, |period| period.size.places())),
            groups: Groups::default(),
            weights: None,
            weight_scale: None,
            required: Vec::new(),
            skipped: 0,
            head: 0,
            spans: Vec::new(),
        };
        Self { source, job, layout, table, weights: Column::new(0), habits, doubt: None }
    }

    fn read(mut self) -> Result<Self> {
        let mut rows = Rows::new(self.source, self.layout.dialect, self.table.columns.reach())?;
        let mut end = None;
        while let Some(row) = rows.next()? {
            if !self.is_row(&row)? {
                continue;
            }
            let end = end.get_or_insert_with(|| {
                self.table.head = row.bytes.start;
                row.bytes.start
            });
            if !self.take(&row)? {
                self.table.skipped += 1;
                continue;
            }
            while *end < row.bytes.start {
                let gap = Span::new((row.bytes.start - *end).min(1 << 30), false);
                *end += gap.len();
                push(&mut self.table.spans, gap)?;
            }
            push(&mut self.table.spans, Span::new(row.bytes.end - *end, true))?;
            *end = row.bytes.end;
        }
        if end.is_none() {
            self.table.head = rows.offset();
        }
        Ok(self)
    }

    /// Whether it is neither a header line, nor blank, nor a comment.
    #[inline(always)]
    fn is_row(&self, row: &Row) -> Result<bool> {
        let (Layout { format, widths: (least, most), .. }, name) = (self.layout, &self.source.name);
        let (line, width, filled) = (row.line, row.width, row.filled());
        if line < self.layout.first_line
            || filled == 0
            || (*format == Format::Bed && is_track(row.raw))
        {
            return Ok(false);
        }
        let has_width = width >= *least && filled <= *most;
        if row.starts_with_hash() {
            let is_unsettled =
                *format == Format::Table && self.job.options.hints.comments.is_none();
            let is_prose = row.raw.starts_with(b"# ")
                && self.layout.dialect.delimiter == super::Delimiter::Spaces;
            if is_unsettled
                && has_width
                && !is_prose
                && is_value(self.table.columns.position.of(row))
            {
                fail!(
                    "{name}: line {line}: \"{}\" may be a row or a comment; \
                     give --comments no or --comments yes",
                    brief(row.raw)
                );
            }
            return Ok(false);
        }
        if !has_width {
            let (kind, expected) = if width < *least { ("short", least) } else { ("long", most) };
            fail!(
                "{name}: line {line}, column {}: the row is too {kind}, with {width} cells where the \
                 table has {expected}; correct it, or give --delimiter or --ragged",
                width.min(*most) + 1
            );
        }
        Ok(true)
    }

    /// Adds a row to the table, unless it is to be skipped.
    #[inline(always)]
    fn take(&mut self, row: &Row) -> Result<bool> {
        let Self { table, job, source, .. } = self;
        let mut is_required = false;
        for requirement in &mut table.columns.required {
            if let Some((_, is_seen)) = requirement.values.get_mut(requirement.field.of(row)) {
                (is_required, *is_seen) = (true, true);
            }
        }
        let (Columns { position, groups, weight, .. }, words) =
            (&table.columns, &job.options.hints.missing);
        let (position, weight) = (position.of(row), weight.as_ref().map(|field| field.of(row)));
        let is_in_last_group = table.groups.is_last(groups, row);
        let is_lacking = |field: &&Field| is_missing(field.of(row), words);
        // Most rows can be cleared without a second look at their cells.
        if (!is_in_last_group
            || is_missing(position, words)
            || weight.is_some_and(|it| is_missing(it, words)))
            && let Some(field) = table.columns.needed().find(is_lacking)
        {
            let problem = match (job.options.skip_missing, is_required) {
                (true, false) => return Ok(false),
                (true, true) => "is missing from a required row; fill it in",
                _ => "is a missing value; fill it in, or give --skip-missing or --missing",
            };
            return Err(blame(source, row, field, problem));
        }
        if is_required {
            push(&mut table.required, table.positions.len())?;
        }
        if !is_in_last_group {
            table.groups.enter(groups, row)?;
        }
        if !groups.is_empty() {
            table.groups.add_row()?;
        }

        let position = self.position(position);
        let position = self.settle(position, row, |columns| &columns.position)?;
        self.table.positions.push(position)?;
        if let Some(weight) = weight {
            let weight = self.weight(weight);
            let weight =
                self.settle(weight, row, |it| it.weight.as_ref().unwrap_or(&it.position))?;
            self.weights.push(weight)?;
        }
        Ok(true)
    }

    #[inline(always)]
    fn position(&mut self, cell: &[u8]) -> std::result::Result<Decimal, Trouble> {
        let options = &self.job.options;
        let (value, kind) = self.habits.read(cell, options.hints.dates.is_some())?;
        self.table.positions.admit(value, kind)?;
        // A period with the wrong kind of unit gets its own message later.
        let Some(period) = options.period.filter(|it| it.is_time == (kind != Kind::Number)) else {
            return Ok(value);
        };
        let scale = value.places().max(period.size.places());
        match (value.in_units(scale), period.size.in_units(scale)) {
            // Times go round: a period of 24h leaves the time of day.
            (Some(at), Some(period)) if kind != Kind::Number => {
                Ok(Decimal::scaled(at.rem_euclid(period), scale))
            }
            (Some(at), Some(period)) if (0..period).contains(&at) => Ok(value),
            (None, _) | (_, None) if (0.0..period.size.to_f64()).contains(&value.to_f64()) => {
                Ok(value)
            }
            _ => {
                Err(Trouble::Bad("is off the ring; reduce it to at least 0 and less than --period"))
            }
        }
    }

    fn weight(&mut self, cell: &[u8]) -> std::result::Result<Decimal, Trouble> {
        let (mut value, kind) = self.habits.read(cell, false)?;
        self.weights.admit(value, kind)?;
        if self.job.options.lowest {
            value.digits = -value.digits;
        }
        if value.digits < 0 && self.job.thins_by_total() {
            return Err(Trouble::Bad(
                "would lower the total, so thin would never keep its row; \
                 give --placement strongest, or use decide",
            ));
        }
        Ok(value)
    }

    /// A cell's value. One in doubt stands as zero until the table is read again or refused.
    #[inline(always)]
    fn settle(
        &mut self,
        value: std::result::Result<Decimal, Trouble>,
        row: &Row,
        field: fn(&Columns) -> &Field,
    ) -> Result<Decimal> {
        let blame = |problem: &str| blame(self.source, row, field(&self.table.columns), problem);
        match value {
            Ok(value) => Ok(value),
            Err(Trouble::Bad(problem))
                if self.table.spans.is_empty() && !is_value(field(&self.table.columns).of(row)) =>
            {
                Err(blame(&format!(
                    "{problem}. If this line is no row, see --header and --title-lines"
                )))
            }
            Err(Trouble::Bad(problem)) => Err(blame(problem)),
            Err(Trouble::Doubt(problem)) => {
                self.doubt.get_or_insert_with(|| (blame(problem), self.habits.clone()));
                Ok(Decimal::default())
            }
        }
    }

    fn finish(self) -> Result<Table> {
        let Self { mut table, weights, source, .. } = self;
        for requirement in &table.columns.required {
            let unseen = requirement.values.iter().filter(|(_, (_, is_seen))| !is_seen);
            if let Some((value, _)) = unseen.min_by_key(|(_, (place, _))| place) {
                let (file, column, value) = (&source.name, &requirement.field.name, brief(value));
                fail!("{file}: no row has \"{value}\" in column {column}; correct --require");
            }
        }
        if table.columns.weight.is_some() {
            let (weights, scale) = weights.into_weights();
            (table.weights, table.weight_scale) = (Some(weights), scale);
        }
        Ok(table)
    }
}

#[cold]
fn blame(source: &Source, row: &Row, field: &Field, problem: &str) -> Stop {
    let (file, line, number) = (&source.name, row.line, (field.column + 1).to_string());
    let name = if field.name == number { String::new() } else { format!(" ({})", field.name) };
    let cell = brief(field.of(row));
    Stop::Failed(format!("{file}: line {line}, column {number}{name}: \"{cell}\" {problem}"))
}
