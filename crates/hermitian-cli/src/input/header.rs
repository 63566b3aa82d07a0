//! Telling a title or a header from the first word.

use decoders::notation::is_hexadecimal;

use super::lexer::Tokens;
use super::soft;
use super::symbol::{Symbols, resembles_number};
use crate::format::{Format, WordFormat};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Header,
    Data,
    /// A name alone, such as `x`: the heading of a column, or its first element. The lines after it tell.
    Name,
}

/// A line that could be a damaged row is not a header: skipping it would lose a word.
pub(super) fn classify(tokens: Tokens, symbols: &Symbols, shape: &WordFormat) -> Kind {
    let values = tokens.values();
    let count = values.clone().count();
    if shape.soft.is_some() {
        // MATLAB's common factor, `1.0e+03 *`, is data that must not be lost.
        let is_number =
            |value: &&str| soft::number(value).is_some() || resembles_number(value, shape) || *value == "*";
        let numbers = values.filter(is_number).count();
        let is_data = count == 0 || 2 * numbers > count || count == shape.width && 2 * numbers == count;
        return if is_data { Kind::Data } else { Kind::Header };
    }
    let is_symbolic = values.clone().any(|value| symbols.is_expression(value));
    if shape.format == Format::Text && symbols.are_elements(values.clone()) == Some(true) {
        return if count == 1 && !is_symbolic { Kind::Name } else { Kind::Data };
    }
    let resembling =
        values.clone().filter(|value| resembles_number(value, shape) || symbols.is_expression(value)).count();
    let row_like =
        2 * resembling == count || is_symbolic || resembling > 0 && values.clone().all(is_hexadecimal);
    let is_data = count == 0 || 2 * resembling > count || count == shape.width && row_like;
    if is_data { Kind::Data } else { Kind::Header }
}
