//! Text in any form to plain rows.
//!
//! Values gather into a *group*, which a bracket ends, or the end of a line outside brackets. Either every group is a
//! row, or every group is one symbol; the first decides. Since each group's size is checked, a lost or doubled
//! symbol cannot shift the words after it.

use std::collections::VecDeque;

use super::error::{Fault, InputError};
use super::lexer::{Token, Tokens, is_space};
use super::{number, plain};
use crate::format::{Format, Shape};
use crate::limits::HEADER_LINES;
use crate::message::excerpt;

/// Plain rows that wait to be put in a batch.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) bytes: VecDeque<u8>,
    /// Each row's line and its length in bytes.
    pub(super) spans: VecDeque<(u64, usize)>,
}

impl Rows {
    fn push(&mut self, line: u64, row: &[u8]) {
        self.bytes.extend(row);
        self.spans.push_back((line, row.len()));
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Rows,
    Column,
}

/// What has come since the last value.
#[derive(Default)]
struct Gap {
    commas: usize,
    semicolons: usize,
    space: bool,
    line_end: bool,
}

#[derive(Default)]
struct Group {
    line: u64,
    size: usize,
    last: String,
    gap: Gap,
    /// The first two values that only a comma separates.
    comma_pair: Option<String>,
    has_gap_without_comma: bool,
    has_gap_without_semicolon: bool,
}

pub(super) struct Tidier {
    shape: Shape,
    pub(super) rows: Rows,
    pub(super) notes: Vec<String>,
    layout: Option<Layout>,
    headers: Vec<(u64, String)>,
    brackets: usize,
    bracket_line: u64,
    group: Group,
    row: Vec<u8>,
    row_size: usize,
}

impl Tidier {
    pub(super) fn new(shape: Shape) -> Self {
        let (rows, notes, headers, group, row) = Default::default();
        Self {
            shape,
            rows,
            notes,
            layout: None,
            headers,
            brackets: 0,
            bracket_line: 0,
            group,
            row,
            row_size: 0,
        }
    }

    pub(super) fn line(&mut self, bytes: &[u8], line: u64) -> Result<(), InputError> {
        let between_rows = self.layout == Some(Layout::Rows) && self.brackets == 0;
        if between_rows && self.shape.format == Format::Text && plain::is_row(bytes) {
            self.rows.push(line, bytes);
            return Ok(());
        }
        let text = String::from_utf8_lossy(bytes);
        if let Some(control) = text.chars().find(|&c| c.is_ascii_control() && !is_space(c)) {
            return Err(Fault::Binary(control.into()).at(line));
        }
        let tokens = Tokens::new(&text);
        if self.layout.is_none() && self.brackets == 0 && self.is_header(tokens.clone()) {
            self.notes.push(format!("skipped line {line} as a header: {}", excerpt(&text)));
            self.headers.push((line, excerpt(&text)));
            return Ok(());
        }
        for token in tokens {
            self.token(token, line)?;
        }
        // In brackets NumPy wraps one row over many lines, and MATLAB starts a row on each.
        let is_matlab_row =
            self.brackets == 1 && self.group.size == self.shape.width && self.group.gap.commas == 0;
        self.group.gap.line_end = true;
        if self.brackets == 0 || is_matlab_row { self.end_group() } else { Ok(()) }
    }

    /// Checks that the input did not end in the middle of something.
    pub(super) fn end(&self) -> Result<(), InputError> {
        let expected = self.shape.width;
        match (self.layout, self.headers.first()) {
            _ if self.brackets > 0 => Err(Fault::OpenBracket.at(self.bracket_line)),
            _ if self.row_size > 0 => {
                Err(Fault::PartialColumn { found: self.row_size, expected }.at(self.group.line))
            }
            (None, Some((line, header))) => {
                Err(Fault::OnlyHeader { header: header.clone(), expected }.at(*line))
            }
            _ => Ok(()),
        }
    }

    /// A line that could be a damaged row is not a header: skipping it would lose a word.
    fn is_header(&self, tokens: Tokens) -> bool {
        let values = tokens.values();
        let count = values.clone().count();
        let symbols = values.clone().filter(|value| number::resembles_symbol(value, &self.shape)).count();
        let row_like = 2 * symbols == count || symbols > 0 && values.clone().all(number::is_hexadecimal);
        let is_data = 2 * symbols > count || count == self.shape.width && row_like;
        count > 0 && !is_data && self.headers.len() < HEADER_LINES
    }

    fn token(&mut self, token: Token, line: u64) -> Result<(), InputError> {
        // In brackets a semicolon ends a row, as in [1 2; 3 4], unless it is all that separates, as in [1; 2].
        let ends_row = self.group.has_gap_without_semicolon || self.group.size == self.shape.width;
        match token {
            Token::Value(value) => self.value(value, line).map_err(|fault| fault.at(line))?,
            Token::Open => {
                self.end_group()?;
                self.bracket_line = if self.brackets == 0 { line } else { self.bracket_line };
                self.brackets += 1;
            }
            Token::Close => {
                self.brackets = self.brackets.checked_sub(1).ok_or(Fault::StrayBracket.at(line))?;
                self.end_group()?;
            }
            Token::Semicolon if self.brackets > 0 && ends_row => self.end_group()?,
            Token::Semicolon => self.group.gap.semicolons += 1,
            Token::Comma => self.group.gap.commas += 1,
            Token::Space => self.group.gap.space = true,
        }
        Ok(())
    }

    fn value(&mut self, value: &str, line: u64) -> Result<(), Fault> {
        let symbol = number::symbol(value, &self.shape)?;
        self.group.add(value, line)?;
        if self.row_size < self.shape.width {
            plain::push(&mut self.row, symbol);
            self.row_size += 1;
        }
        Ok(())
    }

    fn end_group(&mut self) -> Result<(), InputError> {
        let (found, expected, line) = (self.group.size, self.shape.width, self.group.line);
        self.group = Group { line, last: std::mem::take(&mut self.group.last), ..Group::default() };
        if found == 0 {
            return Ok(());
        }
        match *self.layout.get_or_insert(if found == 1 && expected > 1 {
            Layout::Column
        } else {
            Layout::Rows
        }) {
            Layout::Rows if found != expected => return Err(Fault::Count { found, expected }.at(line)),
            Layout::Column if found != 1 => return Err(Fault::NotAColumn { found }.at(line)),
            _ => {}
        }
        if self.row_size == expected {
            self.rows.push(line, &self.row);
            self.row.clear();
            self.row_size = 0;
        }
        Ok(())
    }
}

impl Group {
    /// Counts a value, once the gap before it is known to be one separator.
    fn add(&mut self, value: &str, line: u64) -> Result<(), Fault> {
        let gap = std::mem::take(&mut self.gap);
        if self.size == 0 {
            self.line = line;
        } else if gap.commas + gap.semicolons > 1 {
            return Err(Fault::EmptyCell { after: excerpt(&self.last) });
        } else if !gap.line_end {
            if gap.commas == 1 && !gap.space && self.comma_pair.is_none() {
                self.comma_pair = Some(format!("{},{value}", self.last));
            }
            self.has_gap_without_comma |= gap.commas == 0;
            self.has_gap_without_semicolon |= gap.semicolons == 0;
            if let (Some(pair), true) = (&self.comma_pair, self.has_gap_without_comma) {
                return Err(Fault::DecimalComma { value: excerpt(pair) });
            }
        }
        value.clone_into(&mut self.last);
        self.size += 1;
        Ok(())
    }
}
