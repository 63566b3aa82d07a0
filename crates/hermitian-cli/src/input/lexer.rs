//! One line to values and punctuation, without the decoration that other programs put around them.

use decoders::notation::{CELL_ERRORS, element_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Value(&'a str),
    Open,
    Close,
    Comma,
    Semicolon,
    Space,
}

#[derive(Clone)]
pub(super) struct Tokens<'a>(&'a str);

impl<'a> Tokens<'a> {
    pub(super) fn new(line: &'a str) -> Self {
        let line = line.trim_matches(is_space);
        // MATLAB's comments and continuation lines. A `...` on its own is rows that NumPy left out.
        let line = if line.starts_with('%') { "" } else { line.strip_suffix(" ...").unwrap_or(line) };
        Self(without_assignment(line))
    }

    pub(super) fn values(self) -> impl Iterator<Item = &'a str> + Clone {
        self.filter_map(|token| if let Token::Value(value) = token { Some(value) } else { None })
    }

    /// Takes everything up to the next delimiter, and returns it unless it is decoration.
    fn value(&mut self) -> Option<&'a str> {
        // A field element may hold spaces and brackets.
        let element = element_length(self.0).unwrap_or(0);
        let (name, rest) = self.0.split_at(element + split_value(&self.0[element..]).0.len());
        self.0 = rest;
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Some(name);
        }
        // np.int64(3)
        let is_scalar = ["np.int", "np.uint", "np.float"].iter().any(|prefix| name.starts_with(prefix));
        if let Some((value, rest)) = rest.strip_prefix('(').filter(|_| is_scalar).map(split_value)
            && let Some(rest) = rest.strip_prefix(')')
        {
            self.0 = rest;
            return Some(value);
        }
        // array([…], dtype=uint8) and GF([…], order=2^4)
        let is_keyword = (name.starts_with("dtype=") || name.starts_with("order=")) && rest.starts_with(')');
        (!is_keyword && !rest.starts_with("([")).then_some(name)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let first = self.0.chars().next()?;
            let token = if is_quote(first) {
                self.0 = &self.0[first.len_utf8()..];
                None
            } else if let Some(token) = punctuation(first) {
                self.0 = &self.0[first.len_utf8()..];
                Some(token)
            } else if first == '#' {
                let error = CELL_ERRORS.into_iter().find(|error| self.0.starts_with(error))?;
                self.0 = &self.0[error.len()..];
                Some(Token::Value(error))
            } else {
                self.value().map(Token::Value)
            };
            if token.is_some() {
                return token;
            }
        }
    }
}

/// Byte-order marks appear inside files that were joined, and DOS ends a file with Ctrl-Z.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}')
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’')
}

fn punctuation(c: char) -> Option<Token<'static>> {
    match c {
        '[' | '(' | '{' => Some(Token::Open),
        ']' | ')' | '}' => Some(Token::Close),
        ',' => Some(Token::Comma),
        ';' => Some(Token::Semicolon),
        _ => is_space(c).then_some(Token::Space),
    }
}

fn split_value(text: &str) -> (&str, &str) {
    let is_delimiter = |c: char| !c.is_ascii_digit() && (c == '#' || is_quote(c) || punctuation(c).is_some());
    text.split_at(text.find(is_delimiter).unwrap_or(text.len()))
}

/// Drops `name =`, or GAP's and Magma's `name :=`, before a list. `k = 10` stays whole, to be taken for a title.
fn without_assignment(line: &str) -> &str {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    match line.split_once('=') {
        Some((name, list))
            if is_name(name.trim_end_matches(':').trim_end()) && list.contains(['[', '(', '{']) =>
        {
            list
        }
        _ => line,
    }
}
