//! All that can go wrong once the input is checked. A fault is one byte, so it is cheap to pass up
//! from each allocation, as an [`Error`] is not.

use crate::error::{Cause, Error};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Memory,
    FalsePromise,
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Memory => Cause::Memory,
            Fault::FalsePromise => Cause::FalsePromise,
        }
        .into()
    }
}
