//! Arrays from C, Java and their kin, without the declarations, comments, casts and suffixes around the numbers.

use std::borrow::Cow;

/// What one line leaves for the next.
#[derive(Default)]
pub(super) struct SourceCode {
    in_comment: bool,
    /// Java's bytes run from −128 to 127.
    has_signed_bytes: bool,
    is_declared: bool,
}

impl SourceCode {
    pub(super) fn is_in_comment(&self) -> bool {
        self.in_comment
    }

    pub(super) fn strip<'a>(&mut self, line: &'a str) -> Cow<'a, str> {
        if !self.in_comment && !self.is_declared && !line.contains(['/', '[', '{']) {
            return line.into();
        }
        let line = self.without_comments(line);
        let (declaration, rest) = line.split_at(declaration_length(&line));
        if !declaration.is_empty() {
            let mut words = declaration.split(|c: char| !c.is_alphanumeric() && c != '_');
            (self.is_declared, self.has_signed_bytes) =
                (true, words.any(|word| word == "byte" || word == "int8_t"));
        }
        self.is_declared |= rest.contains('{');
        if !self.is_declared {
            return rest.to_owned().into();
        }
        let rest = ["(byte)", "(char)", "(short)", "(uint8_t)"]
            .iter()
            .fold(rest.to_owned(), |rest, cast| rest.replace(cast, ""));
        rest.split_inclusive([',', '{', '}']).map(|piece| self.plain_number(piece)).collect::<String>().into()
    }

    fn without_comments(&mut self, mut line: &str) -> String {
        let mut kept = String::new();
        loop {
            let mark = if self.in_comment { "*/" } else { "/*" };
            let (before, after) =
                line.split_once(mark).map_or((line, None), |(before, after)| (before, Some(after)));
            if !self.in_comment {
                // The comments of other languages may hold anything.
                let end = [before.find("//"), before.find(['#', '%']).map(|_| before.len())]
                    .into_iter()
                    .flatten()
                    .min();
                kept += &before[..end.unwrap_or(before.len())];
                if end.is_some() {
                    return kept;
                }
            }
            let Some(after) = after else { return kept };
            // A path such as data/*.txt opens no comment.
            if !self.in_comment && before.ends_with(char::is_alphabetic) {
                return kept + mark + after;
            }
            kept.push(' ');
            (self.in_comment, line) = (!self.in_comment, after);
        }
    }

    /// Rewrites `0x1Fu` as `0x1F` and, among signed bytes, `-21` as `235`.
    fn plain_number(&self, piece: &str) -> String {
        let value = piece.trim_end_matches([',', '{', '}']).trim();
        let is_number = value.starts_with(|c: char| c.is_ascii_digit());
        match value.parse::<i8>() {
            Ok(byte) if self.has_signed_bytes => piece.replacen(value, &byte.cast_unsigned().to_string(), 1),
            _ if is_number => piece.replacen(value, value.trim_end_matches(['u', 'U', 'l', 'L']), 1),
            _ => piece.to_owned(),
        }
    }
}

/// The bytes of `const uint8_t word[10] =` or `new int[]` that start a line, before a bracket or the line's end.
fn declaration_length(line: &str) -> usize {
    let end = line.find('{').or_else(|| Some(line.find('=')? + 1)).unwrap_or(line.len());
    let (declaration, rest) = (line[..end].trim(), line[end..].trim_start());
    let is_typed = declaration.starts_with(char::is_alphabetic) && declaration.contains(['[', '<']);
    let is_complete = declaration.ends_with('=') || declaration.ends_with(']') && rest.starts_with('{');
    if is_typed && is_complete && (rest.is_empty() || rest.starts_with(['{', '['])) { end } else { 0 }
}
