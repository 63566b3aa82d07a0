//! Numbers and field elements as people and other programs write them. The tool reads words with these too.

mod elements;
mod numbers;

pub use elements::{Elements, element_length};
pub use numbers::{is_hexadecimal, whole_number};

use crate::limits::EXCERPT_CHARS;

/// A cell that a spreadsheet could not compute must not pass for a comment.
pub const CELL_ERRORS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

/// Why a value is not a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each has its message")]
pub enum Flaw {
    #[error("is not a number")]
    Typo,
    #[error("is a fraction")]
    Fraction,
    #[error("is outside the field")]
    Outside,
    #[error("is an erasure, which only `decode` takes")]
    Erasure,
    #[error("names another generator than the elements before it")]
    OtherGenerator,
    #[error("is GAP's notation, which holds for the Conway polynomial and not for this modulus")]
    NotConway,
    #[error("is a field element, and symbols here have no polynomial basis to read it in")]
    NoBasis,
}

/// The start of a user's text, safe to show on a terminal.
pub fn excerpt(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let short: String = characters.by_ref().take(EXCERPT_CHARS).collect();
    short + if characters.next().is_some() { "…" } else { "" }
}
