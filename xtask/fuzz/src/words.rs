//! The word reader: whatever it accepts is words of the right shape, which read the same when written plainly.

use decoders::Soft;
use hermitian_cli::format::{Format, WordFormat};
use hermitian_cli::input::{Word, read_words};

use crate::choices::Choices;
use crate::spec::accepted;

/// The first bytes choose the shape, and the others are the input.
pub fn fuzz(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    let fields =
        [(2, 2), (16, 19), (25, 47), (256, 0x11B), (929, 929), (65536, 0), (65537, 0), ((1 << 31) - 1, 0)];
    let (order, modulus) = choices.pick(&fields);
    let shape = WordFormat {
        format: choices.pick(&[Format::Text, Format::Text, Format::Hex, Format::Raw]),
        width: choices.pick(&[1, 2, 3, 4, 8, 17, 64]),
        depth: choices.between(1, 3),
        order,
        modulus: (modulus > 0).then_some(modulus),
        erasures: choices.flag(),
        soft: choices.pick(&[None, None, Some((Soft::Bits, 4)), Some((Soft::Symbols, 2))]),
    };
    if let Some((_, each)) = shape.soft {
        let format = if shape.format == Format::Raw { Format::Raw } else { Format::Text };
        for word in
            accepted(read_words(choices.rest(), WordFormat { format, width: each * shape.width, ..shape }))
                .unwrap_or_default()
        {
            assert_eq!(word.values.len(), each * shape.width * shape.depth);
            assert!(format == Format::Raw || !word.values.iter().any(|value| value.is_nan()));
        }
        return;
    }
    let Some(words) = accepted(read_words(choices.rest(), shape)) else { return };
    for Word { symbols, erasures, .. } in &words {
        assert_eq!(symbols.len(), shape.width * shape.depth);
        assert!(symbols.iter().all(|&symbol| symbol < shape.order));
        assert!(erasures.is_sorted_by(|a, b| a < b));
        assert!(erasures.iter().all(|&position| shape.erasures && position < shape.width));
    }
    let plain: String = words.iter().map(|word| spell(word, shape.width)).collect();
    let again = read_words(plain.as_bytes(), WordFormat { format: Format::Text, ..shape }).unwrap();
    assert_eq!(again.iter().map(|word| spell(word, shape.width)).collect::<String>(), plain);
}

fn spell(word: &Word, width: usize) -> String {
    let spell_symbol = |(index, symbol): (usize, &u32)| {
        let end = if (index + 1) % width == 0 { '\n' } else { ' ' };
        if word.erasures.contains(&(index % width)) { format!("?{end}") } else { format!("{symbol}{end}") }
    };
    word.symbols.iter().enumerate().map(spell_symbol).collect()
}
