//! The parsers, called directly on many generated inputs.

use std::io::{self, Cursor, Read};

use decoders::{CodeSpec, Strategy};
use hermitian_cli::format::{Format, WordFormat};
use hermitian_cli::input::read_words;
use hermitian_cli::results::read_records;
use hermitian_cli::values;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::sample;

fn shape(width: usize) -> WordFormat {
    WordFormat {
        format: Format::Text,
        width,
        depth: 1,
        order: 1024,
        modulus: Some(0x409),
        erasures: true,
        soft: None,
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn decorations_combine(
        words in prop::collection::vec(prop::collection::vec(0..1024u32, 3), 1..5),
        notation in 0..4,
        separator in prop::sample::select(&[" ", ",", ", ", ";", "\t", " ; ", "\u{A0}"][..]),
        (open, close) in prop::sample::select(&[("", ""), ("[", "],"), ("(", ")"), ("", ";"), ("array([", "])")][..]),
        ending in prop::sample::select(&["\n", "\r\n", "\r", " # note\n\n"][..]),
    ) {
        let spell = |symbol: &u32| match notation {
            0 => symbol.to_string(),
            1 => format!("{symbol:#x}"),
            2 => format!("{:e}", f64::from(*symbol)),
            _ => format!("\"{symbol}.0\""),
        };
        let line = |word: &Vec<u32>| [open, &word.iter().map(spell).collect::<Vec<_>>().join(separator), close, ending].concat();
        let read = read_words(words.iter().map(line).collect::<String>().as_bytes(), shape(3)).unwrap();
        prop_assert_eq!(read.into_iter().map(|word| word.symbols).collect::<Vec<_>>(), words);
    }

    /// A comment at its end sends a plain line down the general path.
    #[test]
    fn the_plain_path_agrees_with_the_general_one(
        line in " ?(([0-9]{1,3}|[0-9]{1,10}|[0-9?]{1,3}|[?]|) ){3,5}[0-9]?",
        separator in "[ ,;\t]",
    ) {
        let (line, shape) = (line.replace(' ', &separator), WordFormat { order: 2_000_000_011, ..shape(4) });
        let read = |suffix| read_words(format!("0 0 0 0\n{line}{suffix}\n").as_bytes(), shape).ok();
        prop_assert_eq!(read(""), read("#"));
    }

    #[test]
    fn whatever_is_accepted_is_a_word(text in "[0-9 ,;?#.ex'\\[\\]()=\r\n−é-]{0,24}", width in 1..4usize) {
        for word in read_words(text.as_bytes(), shape(width)).unwrap_or_default() {
            prop_assert!(word.symbols.len() == width && word.symbols.iter().all(|&symbol| symbol < 1024));
        }
    }

    #[test]
    fn an_accepted_spec_reads_back(text in "(rs|QR|dvb|gs|auto|é)?[:, ]?((field|n|k|h|s|l|ℓ|İ)=?[0-9x.e-]{0,3},?){0,4}") {
        if let Ok(spec) = text.parse::<CodeSpec>() {
            prop_assert_eq!(spec.to_string().parse::<CodeSpec>().unwrap().to_string(), spec.to_string());
        }
        if let Ok(strategy) = text.parse::<Strategy>() {
            prop_assert_eq!(strategy.to_string().parse::<Strategy>().unwrap(), strategy);
        }
    }

    #[test]
    fn an_accepted_sweep_has_a_value(text in "-?[0-9.]{1,2}(\\.\\.[0-9.]{1,2}(:[0-9.]{1,2})?)?") {
        prop_assert!(values::reals(&text).map_or(true, |sweep| !sweep.0.is_empty()));
        prop_assert!(values::counts(&text).map_or(true, |sweep| !sweep.0.is_empty()));
    }
}

/// Gives one byte a read, as a slow pipe may.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

#[test]
fn a_result_file_cut_at_any_byte_keeps_its_whole_lines() {
    let bytes = std::fs::read(sample("stored/results-v1.jsonl")).unwrap();
    let read = |bytes: &[u8]| read_records(Box::new(Cursor::new(bytes.to_vec()))).unwrap();
    let (all, _) = read(&bytes);
    let end_of_second = bytes.iter().enumerate().filter(|(_, byte)| **byte == b'\n').nth(1).unwrap().0;
    for cut in 0..=end_of_second {
        let whole = bytes[..=cut].iter().filter(|&&byte| byte == b'\n').count();
        let is_torn = cut > 0 && !bytes[cut - 1..=cut].contains(&b'\n');
        assert_eq!(
            read(&bytes[..cut]),
            (all[..whole].to_vec(), is_torn.then_some(whole as u64 + 1)),
            "{cut}"
        );
    }
}

#[test]
fn results_read_the_same_as_windows_saves_them_and_in_any_pieces() {
    let text = std::fs::read_to_string(sample("stored/results-v1.jsonl")).unwrap();
    let read = |bytes: Vec<u8>| read_records(Box::new(Trickle(Cursor::new(bytes)))).unwrap();
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n\r\n"));
    assert_eq!(read(windows.encode_utf16().flat_map(u16::to_le_bytes).collect()), read(text.clone().into()));
    assert_eq!(read(windows.into()), read(text.into()));
}
