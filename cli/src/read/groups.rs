//! Numbers the groups of a table, as they first appear.

use super::columns::Field;
use super::rows::Row;
use crate::error::{Result, out_of_memory, push};
use std::collections::HashMap;

#[derive(Default)]
pub struct Groups {
    /// The group of each row. Empty if no column groups them.
    pub labels: Vec<u32>,
    /// Each group's cells, with a NUL after each, and its number.
    numbers: HashMap<Box<[u8]>, u32>,
    /// The same of the group that was last entered.
    last: (Vec<u8>, u32),
}

impl Groups {
    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// Each group's number and cells, in no order.
    pub fn names(&self) -> impl Iterator<Item = (u32, impl Iterator<Item = &[u8]>)> {
        (self.numbers.iter())
            .map(|(key, &number)| (number, key[..key.len() - 1].split(|&it| it == 0)))
    }

    /// Whether `row` is in the group that was last entered, as most are.
    #[inline(always)]
    pub fn is_last(&self, fields: &[Field], row: &Row) -> bool {
        let mut key = self.last.0.iter();
        for field in fields {
            if !(field.of(row).iter().all(|byte| key.next() == Some(byte))
                && key.next() == Some(&0))
            {
                return false;
            }
        }
        true
    }

    pub fn enter(&mut self, fields: &[Field], row: &Row) -> Result<()> {
        let (key, number) = &mut self.last;
        key.clear();
        for field in fields {
            key.extend_from_slice(field.of(row));
            key.push(0);
        }
        if let Some(&known) = self.numbers.get(&key[..]) {
            *number = known;
        } else {
            self.numbers.try_reserve(1).map_err(|_| out_of_memory())?;
            *number = u32::try_from(self.numbers.len()).map_err(|_| out_of_memory())?;
            self.numbers.insert(key[..].into(), *number);
        }
        Ok(())
    }

    /// Adds a row to the group that was last entered.
    #[inline]
    pub fn add_row(&mut self) -> Result<()> {
        push(&mut self.labels, self.last.1)
    }
}
