//! The decoders, each written once for every [`Family`](crate::family::Family).

mod division;
mod ladder;
mod list;
mod power;
mod quadrics;
mod search;
mod unique;

pub(crate) use ladder::Ladder;
pub(crate) use list::List;
pub(crate) use power::{Power, PowerWork};
pub(crate) use unique::Unique;
