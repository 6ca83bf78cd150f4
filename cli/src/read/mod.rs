//! Reads a table. A [`Source`] gives text, that is cut into `rows` and `cells`, a `sample` of them shows the
//! `layout`, the flags choose `columns`, and one `pass` fills the [`Table`].

mod cells;
mod columns;
mod delimiter;
mod format;
mod groups;
mod layout;
mod pass;
mod rows;
mod sample;
mod source;
mod table;

pub use cells::Delimiter;
pub use source::Source;
pub use table::Table;
