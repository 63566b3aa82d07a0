//! Lists of points or multipliers: `2/8/5` or `0:1/3:2` in a spec, or `@FILE`.

use std::fmt;
use std::fs::File;
use std::io::Read;

use gf2m::Field;

use super::error::Reason;
use super::grammar::Parameters;
use crate::limits::LIST_FILE_BYTES;
use crate::notation::{CELL_ERRORS, Elements, Flaw, element_length, excerpt, whole_number};

/// Entries of `width` symbols each.
#[derive(Clone, Debug)]
pub(super) struct List {
    pub(super) symbols: Vec<u32>,
    width: usize,
    /// The file that it came from, and the line of each entry.
    origin: Option<(String, Vec<usize>)>,
}

impl List {
    pub(super) fn new(symbols: Vec<u32>, width: usize) -> Self {
        Self { symbols, width, origin: None }
    }

    pub(super) fn read(
        key: &'static str,
        text: &str,
        width: usize,
        before: &Parameters,
    ) -> Result<Self, Reason> {
        let order = before.field_order();
        let conway = || Field::<u32>::new(order).ok().map(|field| field.modulus().unwrap_or(order));
        let list = match text.strip_prefix('@') {
            Some(path) => {
                Self::from_file(path, width, Elements::new(order, before.get("modulus").or_else(conway)))
            }
            None => Self::inline(text, width),
        };
        list.map_err(|problem| Reason::List { key, list: excerpt(text), problem })
    }

    pub(super) fn len(&self) -> usize {
        self.symbols.len() / self.width
    }

    /// Where an entry was written, if that was in a file.
    pub(super) fn place(&self, entry: usize) -> Option<String> {
        let (path, lines) = self.origin.as_ref()?;
        Some(format!("line {} of {path}", lines.get(entry)?))
    }

    fn inline(text: &str, width: usize) -> Result<Self, String> {
        let mut symbols = Vec::new();
        for (position, entry) in text.split('/').enumerate() {
            let problem =
                |what: &dyn fmt::Display| format!("`{}` at position {position} {what}", excerpt(entry));
            for value in entry.splitn(width, ':') {
                symbols.push(symbol(value.trim()).map_err(|flaw| problem(&flaw))?);
            }
            if symbols.len() != width * (position + 1) {
                return Err(problem(&"is not a point x:y"));
            }
        }
        Ok(Self::new(symbols, width))
    }

    fn from_file(path: &str, width: usize, mut elements: Elements) -> Result<Self, String> {
        let (text, mut symbols, mut lines) = (read_text(path)?, Vec::new(), Vec::new());
        for (line, text) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
            let text = without_comment(text);
            if symbols.is_empty() && is_heading(text) {
                continue;
            }
            // Brackets close an entry, so a pair cannot borrow from its neighbour.
            for group in groups(text) {
                let mut read = |value: &&str| {
                    let symbol = symbol(value)
                        .or_else(|flaw| if flaw == Flaw::Typo { elements.read(value) } else { Err(flaw) });
                    symbol.map_err(|flaw| format!("line {line}: `{}` {flaw}", excerpt(value)))
                };
                let mut group: Vec<u32> = group.iter().map(&mut read).collect::<Result<_, _>>()?;
                if width == 2 && text.contains(':') && group.len() == 3 && group[2] == 1 {
                    group.pop(); // A projective point (x : y : 1).
                }
                if width == 2 && group.len() != 2 {
                    return Err(format!("line {line}: `{}` is not a point x y", excerpt(text)));
                }
                symbols.append(&mut group);
                lines.resize(symbols.len() / width, line);
            }
        }
        if symbols.is_empty() {
            return Err("the file has no entry".to_owned());
        }
        Ok(Self { symbols, width, origin: Some((path.to_owned(), lines)) })
    }
}

fn without_comment(line: &str) -> &str {
    let is_value = |at: usize| {
        CELL_ERRORS.iter().any(|error| line[at..].starts_with(error))
            || line[at..].starts_with('%') && line[..at].ends_with(|c: char| c.is_ascii_digit())
    };
    line.match_indices(['#', '%']).find(|&(at, _)| !is_value(at)).map_or(line, |(at, _)| &line[..at])
}

fn symbol(value: &str) -> Result<u32, Flaw> {
    u32::try_from(whole_number(value, false)?).map_err(|_| Flaw::Outside)
}

/// `x,y` or `points`, as a table of them begins.
fn is_heading(line: &str) -> bool {
    let values = groups(line).concat();
    let is_word = |value: &&str| value.len() > 5 && value.chars().all(char::is_alphabetic);
    values.concat().eq_ignore_ascii_case("xy") || !values.is_empty() && values.iter().all(is_word)
}

/// The values of a line, in the runs that brackets leave.
fn groups(mut line: &str) -> Vec<Vec<&str>> {
    let is_bracket = |c: char| "[](){}".contains(c);
    let is_separator = |c: char| c.is_whitespace() || ",;:\"'\u{FEFF}".contains(c);
    let mut groups = vec![Vec::new()];
    while let Some(first) = line.chars().next() {
        let mut length = first.len_utf8();
        if is_bracket(first) {
            groups.push(Vec::new());
        } else if !is_separator(first) {
            let element = element_length(line).unwrap_or(0);
            length = line[element..]
                .find(|c| is_bracket(c) || is_separator(c))
                .map_or(line.len(), |end| element + end);
            groups.last_mut().into_iter().for_each(|group| group.push(&line[..length]));
        }
        line = &line[length..];
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// A file in UTF-8, or in UTF-16 as Windows saves it.
fn read_text(path: &str) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(LIST_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| format!("cannot read {path}: {error}"))? as u64 > LIST_FILE_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", LIST_FILE_BYTES >> 20));
    }
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
    };
    Ok(String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>()))
}

/// Where a list came from does not matter.
impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        (&self.symbols, self.width) == (&other.symbols, other.width)
    }
}

impl Eq for List {}

/// The list itself. The alternate form gives its file, or else only its start.
impl fmt::Display for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |entry: &[u32]| entry.iter().map(u32::to_string).collect::<Vec<_>>().join(":");
        let whole = || self.symbols.chunks(self.width).map(entry).collect::<Vec<_>>().join("/");
        match &self.origin {
            _ if !f.alternate() => f.write_str(&whole()),
            Some((path, _)) => write!(f, "@{path}"),
            None => f.write_str(&excerpt(&whole())),
        }
    }
}
