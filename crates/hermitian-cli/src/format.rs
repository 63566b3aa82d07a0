//! How words are written down.

use std::io::Write;

use decoders::{Code, DecodeError, Soft};

use crate::bytes::narrow;

/// The notation of symbols, in input and output alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One word a line, symbols separated by spaces, ? for an erasure
    Text,
    /// The same with every symbol in hexadecimal, with no need for 0x
    Hex,
    /// One byte a symbol; two, little-endian, above 256 elements; four above 65,536
    Raw,
}

/// What `--soft` takes.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum SoftKind {
    /// log(P(0)/P(1)) for each bit, most significant first: a positive value means 0
    Bits,
    /// For each position, the log-likelihood of every symbol of the field in turn
    Symbols,
}

impl From<SoftKind> for Soft {
    fn from(kind: SoftKind) -> Self {
        if kind == SoftKind::Bits { Self::Bits } else { Self::Symbols }
    }
}

/// What a stream of words consists of.
#[derive(Clone, Copy, Debug)]
pub struct WordFormat {
    pub format: Format,
    /// The symbols or soft values in a row; at least 1.
    pub width: usize,
    /// The rows in a word; at least 1.
    pub depth: usize,
    /// The number of elements of the field.
    pub order: u32,
    /// The modulus in whose basis field elements are read: the order for a prime field, and none in another basis.
    pub modulus: Option<u32>,
    /// Whether `?` may stand for a symbol.
    pub erasures: bool,
    /// If the words are soft values: their kind, and how many a symbol has.
    pub soft: Option<(Soft, usize)>,
}

impl WordFormat {
    /// A frame is one row.
    pub(crate) fn of_words(code: &Code, format: Format) -> Self {
        let (width, order) = (code.positions(), code.field_order());
        let has_other_basis = code.as_grs().is_some_and(|code| code.conventions().symbol_basis().is_some());
        let modulus = (!has_other_basis).then(|| code.modulus().unwrap_or(order));
        Self {
            format,
            width,
            depth: code.depth() * code.length() / width,
            order,
            modulus,
            erasures: false,
            soft: None,
        }
    }

    /// Soft values are decimal in any text.
    pub(crate) fn of_soft_words(code: &Code, format: Format, kind: Soft) -> Result<Self, DecodeError> {
        let words = Self::of_words(code, if format == Format::Raw { format } else { Format::Text });
        let each = kind.values_in_word(code)? / words.symbols();
        Ok(Self { width: words.width * each, soft: Some((kind, each)), ..words })
    }

    pub(crate) fn values_in_symbol(&self) -> usize {
        self.soft.map_or(1, |(_, each)| each)
    }

    /// What a row consists of.
    pub(crate) fn noun(&self) -> &'static str {
        if self.soft.is_some() { "soft value" } else { "symbol" }
    }

    pub(crate) fn of_messages(code: &Code, format: Format) -> Self {
        let words = Self::of_words(code, format);
        Self { width: code.depth() * code.dimension() / words.depth, ..words }
    }

    /// The hexadecimal digits of the largest symbol.
    pub(crate) fn hex_digits(&self) -> usize {
        (self.order - 1).ilog2() as usize / 4 + 1
    }

    pub(crate) fn symbols(&self) -> usize {
        self.width * self.depth
    }

    pub(crate) fn symbol_bytes(&self) -> usize {
        match self.order {
            _ if self.soft.is_some() => size_of::<f32>(),
            ..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        }
    }

    pub(crate) fn raw_bytes(&self) -> usize {
        self.symbols() * self.symbol_bytes()
    }

    /// Appends a word. `erasures` are in rising order, and raw words have none.
    pub(crate) fn write(&self, out: &mut Vec<u8>, word: &[u32], erasures: &[usize]) {
        match self.format {
            Format::Raw => narrow(out, word, self.symbol_bytes()),
            _ => word.chunks(self.width).for_each(|row| self.write_row(out, row, erasures)),
        }
    }

    pub(crate) fn write_soft(&self, out: &mut Vec<u8>, values: &[f32]) {
        for (count, value) in (1..).zip(values) {
            if self.format == Format::Raw {
                out.extend(value.to_le_bytes());
            } else {
                write!(out, "{value:?}{}", if count % self.width == 0 { '\n' } else { ' ' })
                    .expect("memory takes every write");
            }
        }
    }

    /// Appends what stands for a word that could not be decoded. Raw output has no lines, so zeros keep its place.
    pub(crate) fn write_failure(&self, out: &mut Vec<u8>) {
        match self.format {
            Format::Raw => out.resize(out.len() + self.raw_bytes(), 0),
            _ => (0..self.depth).for_each(|_| out.extend_from_slice(b"FAIL\n")),
        }
    }

    fn write_row(&self, out: &mut Vec<u8>, row: &[u32], erasures: &[usize]) {
        let mut erasures = erasures.iter().peekable();
        for (position, &symbol) in row.iter().enumerate() {
            if erasures.next_if_eq(&&position).is_some() {
                out.extend_from_slice(b"? ");
            } else if self.format == Format::Hex {
                let places = (0..self.hex_digits()).rev();
                out.extend(places.map(|place| b"0123456789abcdef"[(symbol >> (4 * place)) as usize & 15]));
                out.push(b' ');
            } else {
                push_decimal(out, symbol);
            }
        }
        out.pop();
        out.push(b'\n');
    }
}

/// The digits of each number below 1000, then a space, then zero bytes.
static SHORT_DECIMALS: [u32; 1000] = {
    let (mut table, mut n) = ([0; 1000], 0);
    while n < 1000 {
        let padded = u32::from_le_bytes(*b"000 ") + n / 100 + ((n / 10 % 10) << 8) + ((n % 10) << 16);
        table[n as usize] = padded >> (8 * ((n < 100) as u32 + (n < 10) as u32));
        n += 1;
    }
    table
};

/// Appends a symbol and a space. Below 1000 it takes no branch on the number of digits, which is random.
pub(crate) fn push_decimal(out: &mut Vec<u8>, symbol: u32) {
    let Some(text) = SHORT_DECIMALS.get(symbol as usize) else {
        out.extend_from_slice(itoa::Buffer::new().format(symbol).as_bytes());
        return out.push(b' ');
    };
    let end = out.len() + text.ilog2() as usize / 8 + 1;
    out.extend_from_slice(&text.to_le_bytes());
    out.truncate(end);
}

#[cfg(test)]
mod tests {
    #[test]
    fn decimals_are_those_of_the_standard_library() {
        for symbol in (0..1100).chain([u32::MAX]) {
            let mut out = Vec::new();
            super::push_decimal(&mut out, symbol);
            assert_eq!(out, format!("{symbol} ").into_bytes());
        }
    }
}
