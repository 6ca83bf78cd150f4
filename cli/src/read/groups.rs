//! Numbers the groups of a table, as they first appear.

use super::columns::Field;
use super::rows::Row;
use crate::error::{Result, out_of_memory, push, reserve};
use foldhash::HashMap;
use std::hash::BuildHasher;
use unicode_normalization::UnicodeNormalization;

/// A group's cells, with a NUL after each.
type Key = Box<[u8]>;

#[derive(Default)]
pub struct Groups {
    /// The group of each row. Empty if no column groups them.
    pub labels: Vec<u32>,
    ignores_case: bool,
    /// The number of each group, by its key as [`Self::normal`] spells it.
    numbers: HashMap<Key, u32>,
    /// The same for each other spelling that was met.
    aliases: HashMap<Key, u32>,
    /// The key and the number of the latest row.
    last: (Vec<u8>, u32),
}

impl Groups {
    pub fn new(ignores_case: bool) -> Self {
        Self { ignores_case, ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// Each group's number and cells, in no order.
    pub fn names(&self) -> impl Iterator<Item = (u32, Vec<u8>)> {
        self.numbers.iter().map(|(key, &number)| (number, shown(key)))
    }

    /// Whether `row` is in the group of the latest row, as most are.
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
        let key = &mut self.last.0;
        key.clear();
        for field in fields {
            key.extend_from_slice(field.of(row));
            key.push(0);
        }
        self.last.1 = match self.numbers.get(&key[..]).or_else(|| self.aliases.get(&key[..])) {
            Some(&number) => number,
            None => self.add_spelling()?,
        };
        Ok(())
    }

    /// Adds a row to the group that was last entered.
    #[inline]
    pub fn add_row(&mut self) -> Result<()> {
        push(&mut self.labels, self.last.1)
    }

    /// Gives the number of the latest key, which is new.
    #[cold]
    fn add_spelling(&mut self) -> Result<u32> {
        let (key, normal) = (&self.last.0[..], normal(&self.last.0, self.ignores_case));
        let next = u32::try_from(self.numbers.len()).map_err(|_| out_of_memory())?;
        self.numbers.try_reserve(1).map_err(|_| out_of_memory())?;
        let is_alias = normal != key;
        let number = *self.numbers.entry(normal.into()).or_insert(next);
        if is_alias {
            self.aliases.try_reserve(1).map_err(|_| out_of_memory())?;
            self.aliases.insert(key.into(), number);
        }
        Ok(number)
    }

    /// The first two names that differ only in letter case.
    pub fn twins(&self) -> Result<Option<[Vec<u8>; 2]>> {
        let mut folded = Vec::new();
        reserve(&mut folded, self.count())?;
        let hash = |key: &Key| self.numbers.hasher().hash_one(normal(key, true));
        folded.extend(self.numbers.iter().map(|(key, &number)| (hash(key), number, key)));
        folded.sort_unstable_by_key(|&(hash, number, _)| (hash, number));
        let are_twins = |pair: &&[(u64, u32, &Key)]| {
            pair[0].0 == pair[1].0 && normal(pair[0].2, true) == normal(pair[1].2, true)
        };
        let first = folded.windows(2).filter(are_twins).min_by_key(|pair| pair[1].1);
        Ok(first.map(|pair| [shown(pair[0].2), shown(pair[1].2)]))
    }
}

/// A key with its accents composed, as Unicode's NFC has them, and perhaps in lower case.
fn normal(key: &[u8], ignores_case: bool) -> Vec<u8> {
    match std::str::from_utf8(key).ok().filter(|text| !text.is_ascii()) {
        Some(text) if ignores_case => text.to_lowercase().nfc().collect::<String>().into(),
        Some(text) => text.nfc().collect::<String>().into(),
        None if ignores_case => key.to_ascii_lowercase(),
        None => key.into(),
    }
}

fn shown(key: &[u8]) -> Vec<u8> {
    key[..key.len() - 1].split(|&byte| byte == 0).collect::<Vec<_>>().join(&b", "[..])
}
