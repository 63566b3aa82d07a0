//! Text in any form to plain rows.
//!
//! Values gather into a *group*, which a bracket ends, or the end of a line outside brackets. Either every group is a
//! row, or every group is one symbol; the first decides. Since each group's size is checked, a lost or doubled
//! symbol cannot shift the words after it.

use std::collections::VecDeque;

use super::error::{Fault, InputError};
use super::header::{self, Kind};
use super::lexer::{Token, Tokens, is_space};
use super::source_code::SourceCode;
use super::symbol::Symbols;
use super::{packed, plain, soft};
use crate::format::{Format, WordFormat};
use crate::limits::HEADER_LINES;
use crate::message::excerpt;

/// After this many lines of zeros and ones, a name above them is taken for a header.
const UNDECIDED_LINES: usize = 1 << 12;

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
    /// Each group has this many values: one, or the soft values of one symbol.
    Column(usize),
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
    shape: WordFormat,
    pub(super) rows: Rows,
    pub(super) notes: Vec<String>,
    layout: Option<Layout>,
    headers: Vec<(u64, String)>,
    /// A line of the kind [`Kind::Name`], and those after it that do not tell what it is.
    undecided: Vec<(u64, String)>,
    source_code: SourceCode,
    symbols: Symbols,
    has_named_generator: bool,
    brackets: usize,
    bracket_line: u64,
    group: Group,
    row: Vec<u8>,
    row_size: usize,
}

impl Tidier {
    pub(super) fn new(shape: WordFormat) -> Self {
        let (rows, notes, headers, group, row) = Default::default();
        Self {
            shape,
            rows,
            notes,
            layout: None,
            headers,
            undecided: Vec::new(),
            source_code: SourceCode::default(),
            symbols: Symbols::new(shape),
            has_named_generator: false,
            brackets: 0,
            bracket_line: 0,
            group,
            row,
            row_size: 0,
        }
    }

    pub(super) fn line(&mut self, bytes: &[u8], line: u64) -> Result<(), InputError> {
        let between_rows =
            self.layout == Some(Layout::Rows) && self.brackets == 0 && !self.source_code.is_in_comment();
        if between_rows
            && self.shape.soft.is_none()
            && self.shape.format == Format::Text
            && plain::is_row(bytes)
            && self.symbols.lets_pass(bytes)
        {
            self.rows.push(line, bytes);
            return Ok(());
        }
        let text = String::from_utf8_lossy(bytes);
        if let Some(control) = text.chars().find(|&c| c.is_ascii_control() && !is_space(c)) {
            return Err(Fault::Binary(control.into()).at(line));
        }
        let mut text = self.source_code.strip(&text);
        if self.shape.format == Format::Hex && self.brackets == 0 {
            let unpacked = packed::unpack(Tokens::new(&text), &self.shape, self.layout != Some(Layout::Rows));
            text = unpacked.map_err(|fault| fault.at(line))?.map_or(text, Into::into);
        }
        if !self.undecided.is_empty() {
            let values = || Tokens::new(&text).values();
            let verdict =
                if values().count() > 1 { Some(false) } else { self.symbols.are_elements(values()) };
            match verdict.or((self.undecided.len() > UNDECIDED_LINES).then_some(false)) {
                Some(is_data) => self.decide(is_data)?,
                None => {
                    self.undecided.push((line, text.into_owned()));
                    return Ok(());
                }
            }
        }
        let may_be_header = self.layout.is_none() && self.brackets == 0 && self.headers.len() < HEADER_LINES;
        match may_be_header.then(|| header::classify(Tokens::new(&text), &self.symbols, &self.shape)) {
            Some(Kind::Header) => self.skip(&text, line),
            Some(Kind::Name) => self.undecided.push((line, text.into_owned())),
            _ => self.data(&text, line)?,
        }
        Ok(())
    }

    /// Reads the undecided lines, of which the first is data or a header.
    fn decide(&mut self, is_data: bool) -> Result<(), InputError> {
        for (index, (line, text)) in std::mem::take(&mut self.undecided).into_iter().enumerate() {
            if index == 0 && !is_data { self.skip(&text, line) } else { self.data(&text, line)? }
        }
        Ok(())
    }

    fn skip(&mut self, header: &str, line: u64) {
        self.notes.push(format!("skipped line {line} as a header: {}", excerpt(header)));
        self.headers.push((line, excerpt(header)));
    }

    fn data(&mut self, text: &str, line: u64) -> Result<(), InputError> {
        for token in Tokens::new(text) {
            self.token(token, line)?;
        }
        // In brackets NumPy wraps one row over many lines, and MATLAB starts a row on each.
        let is_matlab_row =
            self.brackets == 1 && self.group.size == self.shape.width && self.group.gap.commas == 0;
        self.group.gap.line_end = true;
        if self.brackets == 0 || is_matlab_row { self.end_group() } else { Ok(()) }
    }

    /// Checks that the input did not end in the middle of something.
    pub(super) fn end(&mut self) -> Result<(), InputError> {
        let (expected, noun) = (self.shape.width, self.shape.noun());
        let values: usize = self.undecided.iter().map(|(_, text)| Tokens::new(text).values().count()).sum();
        self.decide(values.is_multiple_of(expected))?;
        match (self.layout, self.headers.first()) {
            _ if self.brackets > 0 => Err(Fault::OpenBracket.at(self.bracket_line)),
            _ if self.row_size > 0 => {
                Err(Fault::PartialColumn { found: self.row_size, expected, noun }.at(self.group.line))
            }
            (None, Some((line, header))) => {
                Err(Fault::OnlyHeader { header: header.clone(), expected, noun }.at(*line))
            }
            _ => Ok(()),
        }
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
        let before = self.row.len();
        match self.shape.soft {
            Some((kind, each)) => {
                self.row.extend(soft::read(value, kind, self.row_size / each)?.to_le_bytes())
            }
            None => plain::push(&mut self.row, self.symbols.read(value)?),
        }
        if self.row_size < self.shape.width {
            self.row_size += 1
        } else {
            self.row.truncate(before)
        }
        self.group.add(value, line)
    }

    fn end_group(&mut self) -> Result<(), InputError> {
        let (found, expected, line) = (self.group.size, self.shape.width, self.group.line);
        self.group = Group { line, last: std::mem::take(&mut self.group.last), ..Group::default() };
        if found == 0 {
            return Ok(());
        }
        let is_column = found < expected && [1, self.shape.values_in_symbol()].contains(&found);
        let noun = self.shape.noun();
        match *self.layout.get_or_insert(if is_column { Layout::Column(found) } else { Layout::Rows }) {
            Layout::Rows if found != expected => return Err(Fault::Count { found, expected, noun }.at(line)),
            Layout::Column(expected) if found != expected => {
                return Err(Fault::NotAColumn { found, expected, noun }.at(line));
            }
            _ => {}
        }
        if self.row_size == expected {
            if let Some(name) = self.symbols.bare_generator().filter(|_| !self.has_named_generator) {
                self.notes.push(format!("line {line}: `{name}` is read as the field's generator"));
                self.has_named_generator = true;
            }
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
