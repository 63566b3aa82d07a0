//! The soft decoders, against plain versions of themselves and against maximum likelihood.

use decoders::{Code, DecodeError, Decoder, DecoderError, Multiplicity, Outcome, Scratch, Soft, Strategy};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::words::{all_codewords, code, decoder, hermitian, random_symbols, rng, scattered};

/// A codeword, and what a receiver made of it.
struct Reception {
    kind: Soft,
    width: usize,
    sent: Vec<u32>,
    values: Vec<f32>,
}

impl Reception {
    /// The values are true log-likelihoods, for Gaussian noise on a signal of this amplitude.
    fn new(code: &Code, kind: Soft, signal: f32, rng: &mut StdRng) -> Self {
        let sent = code.encode(&random_symbols(code, code.depth() * code.dimension(), rng)).unwrap();
        let width = kind.values_in_word(code).unwrap() / sent.len();
        let value = |index: usize| {
            let (symbol, place) = (sent[index / width] as usize, index % width);
            let noise = (0..12).map(|_| rng.random::<f32>() - 0.5).sum::<f32>();
            match kind {
                Soft::Bits => {
                    2.0 * signal
                        * (noise + if symbol >> (width - 1 - place) & 1 == 0 { signal } else { -signal })
                }
                _ => signal * (noise + if symbol == place { signal } else { 0.0 }),
            }
        };
        let values = (0..width * sent.len()).map(value).collect();
        Self { kind, width, sent, values }
    }

    fn of_symbol(&self, position: usize, symbol: u32) -> f64 {
        let values = &self.values[self.width * position..][..self.width];
        match self.kind {
            Soft::Bits => (0..self.width)
                .filter(|place| symbol >> (self.width - 1 - place) & 1 == 1)
                .map(|place| -f64::from(values[place]))
                .sum(),
            _ => values[symbol as usize].into(),
        }
    }

    fn of_word(&self, word: &[u32]) -> f64 {
        word.iter().enumerate().map(|(position, &symbol)| self.of_symbol(position, symbol)).sum()
    }

    /// Each position with its two likeliest symbols, the least reliable first.
    fn choices(&self, code: &Code) -> Vec<(usize, [u32; 2])> {
        let two = |position| {
            let mut symbols = Vec::from_iter(0..code.field_order());
            symbols.sort_by_cached_key(|&symbol| (-1e9 * self.of_symbol(position, symbol)) as i64);
            (position, [symbols[0], symbols[1]])
        };
        let gap = |&(position, [first, second]): &(usize, [u32; 2])| {
            self.of_symbol(position, first) - self.of_symbol(position, second)
        };
        let mut choices = Vec::from_iter((0..self.sent.len()).map(two));
        choices.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
        choices
    }

    fn hard(&self, code: &Code) -> Vec<u32> {
        self.kind.likeliest_symbols(code, &self.values).unwrap()
    }

    fn decode(&self, decoder: &Decoder, scratch: &mut Scratch) -> Option<Vec<u32>> {
        let (code, result) = (decoder.code(), decoder.decode_soft_reusing(self.kind, &self.values, scratch));
        let decoded = result.inspect_err(|error| assert!(error.is_failure(), "{error}")).ok()?;
        assert_eq!(code.encode(decoded.message()).unwrap(), decoded.codeword());
        let (hard, word) = (self.hard(code), decoded.codeword());
        let is_changed = |&position: &usize| {
            (position..word.len()).step_by(code.positions()).any(|at| hard[at] != word[at])
        };
        let is_known = |&position: &usize| self.values[self.width * position] != 0.0;
        assert_eq!(
            decoded.error_positions(),
            Vec::from_iter((0..code.positions()).filter(is_known).filter(is_changed))
        );
        Some(word.to_vec())
    }

    fn likeliest(&self, words: impl IntoIterator<Item = Vec<u32>>) -> Option<Vec<u32>> {
        words.into_iter().max_by(|a, b| self.of_word(a).total_cmp(&self.of_word(b)))
    }
}

/// Codes with a signal at which unique decoding often fails.
fn settings() -> Vec<(Code, Soft, f32)> {
    vec![
        (hermitian(4, 37), Soft::Bits, 1.5),
        (scattered(4, 25, 47), Soft::Bits, 1.4),
        (hermitian(3, 12), Soft::Symbols, 2.2),
        (code("rs:field=16,n=16,k=9"), Soft::Bits, 1.5),
        (code("jt65"), Soft::Symbols, 2.5),
        (code("ccsds:n=40,k=24"), Soft::Bits, 1.85),
        (code("rs:field=13,n=6,k=2,multipliers=1/5/2/7/3/9"), Soft::Symbols, 1.7),
        (code("rs:field=1024,n=30,k=22"), Soft::Bits, 2.1),
    ]
}

/// Holds a decoder against the likeliest of the candidates that `plain` lists, and counts its gains over `unique`.
fn compare(strategy: Strategy, plain: impl Fn(&Decoder, &Reception) -> Vec<Vec<u32>>) {
    let (mut scratch, mut gains) = (Scratch::new(), 0);
    for (code, kind, signal) in settings() {
        let (fast, unique, mut rng) = (decoder(&code, strategy), decoder(&code, Strategy::unique()), rng(5));
        for _ in 0..25 {
            let word = Reception::new(&code, kind, signal, &mut rng);
            let found = word.decode(&fast, &mut scratch);
            assert_eq!(found, word.likeliest(plain(&unique, &word)), "{strategy} on {code:?}");
            gains += usize::from(
                found.as_ref() == Some(&word.sent) && word.decode(&unique, &mut scratch) != found,
            );
        }
    }
    assert!(gains > 10, "{strategy} gained {gains} words");
}

#[test]
fn chase_finds_what_its_test_words_give() {
    for count in [2, 6] {
        compare(Strategy::chase(count), |unique, word| {
            let (choices, hard) = (word.choices(unique.code()), word.hard(unique.code()));
            let test_word = |pattern: usize| {
                let mut test = hard.clone();
                (0..count).for_each(|place| test[choices[place].0] = choices[place].1[pattern >> place & 1]);
                Some(unique.decode(&test).ok()?.codeword().to_vec())
            };
            (0..1 << count).filter_map(test_word).collect()
        });
    }
}

#[test]
fn gmd_finds_what_its_erasures_give() {
    compare(Strategy::gmd(0), |unique, word| {
        let (choices, hard) = (word.choices(unique.code()), word.hard(unique.code()));
        let erased = |count| {
            let erasures = Vec::from_iter(choices[..count].iter().map(|&(position, _)| position));
            Some(unique.decode_with_erasures(&hard, &erasures).ok()?.codeword().to_vec())
        };
        (0..unique.code().minimum_distance()).filter_map(erased).collect()
    });
}

#[test]
fn ordered_statistics_find_the_likeliest_codeword_with_few_flips() {
    for spec in ["hermitian:q=2,m=4", "rs:field=8,n=7,k=3", "rs-cyclic:field=16,n=9,k=3,order=ascending"] {
        let (code, mut scratch, mut rng) = (code(spec), Scratch::new(), rng(2));
        let (all, unique, bits) =
            (all_codewords(&code), decoder(&code, Strategy::unique()), code.field_order().ilog2() as usize);
        let bit = |word: &[u32], index: usize| word[index / bits] >> (bits - 1 - index % bits) & 1;
        for order in [0, 1, 2].repeat(15) {
            let word = Reception::new(&code, Soft::Bits, 0.7, &mut rng);
            let (hard, mut indices) = (word.hard(&code), Vec::from_iter(0..word.values.len()));
            // A bit is independent of the more reliable ones if it halves the codewords that are zero on those.
            indices.sort_by(|&a, &b| word.values[b].abs().total_cmp(&word.values[a].abs()));
            let mut left = all.clone();
            indices.retain(|&index| left.extract_if(.., |codeword| bit(codeword, index) == 1).count() > 0);
            let is_near = |codeword: &&Vec<u32>| {
                indices.iter().filter(|&&index| bit(codeword, index) != bit(&hard, index)).count() <= order
            };
            let plain =
                word.likeliest(all.iter().filter(is_near).cloned().chain(word.decode(&unique, &mut scratch)));
            assert_eq!(
                word.decode(&decoder(&code, Strategy::ordered_statistics(order)), &mut scratch),
                plain,
                "{spec}"
            );
        }
    }
}

#[test]
fn strong_settings_are_nearly_maximum_likelihood() {
    for (spec, kind, signal) in [
        ("hermitian:q=2,m=4", Soft::Bits, 1.0),
        ("rs:field=8,n=8,k=3", Soft::Symbols, 1.7),
        ("rs:field=7,n=7,k=3", Soft::Symbols, 1.8),
    ] {
        let (code, mut scratch, mut rng) = (code(spec), Scratch::new(), rng(3));
        let words = Vec::from_iter((0..100).map(|_| Reception::new(&code, kind, signal, &mut rng)));
        let all = all_codewords(&code);
        let best = Vec::from_iter(words.iter().map(|word| word.likeliest(all.clone())));
        for (spec, least) in [
            ("osd:order=9", 100),
            ("soft", 97),
            ("gmd:trials=500", 75),
            ("chase:positions=7", 85),
            ("kv:l=12", 75),
        ] {
            let Ok(decoder) = Decoder::new(&code, spec.parse().unwrap()) else { continue };
            // From values for symbols, the costs of bits are only estimates, and third choices matter.
            let least = if kind == Soft::Bits || spec == "soft" { least } else { 75 };
            let agreed = words
                .iter()
                .zip(&best)
                .filter(|&(word, best)| word.decode(&decoder, &mut scratch) == *best)
                .count();
            assert!(agreed >= least, "{spec} on {code:?} agrees on {agreed} of 100");
        }
    }
}

#[test]
fn the_shortest_codes_get_no_more_trials_than_the_time_allows() {
    let stages = decoder(&code("rs:field=7,n=7,k=3"), Strategy::soft(3)).stages_for(Soft::Symbols);
    assert_eq!(stages.last().unwrap().strategy(), Strategy::gmd(10_000));
}

#[test]
fn values_for_bits_end_with_ordered_statistics_and_those_for_symbols_weaken_them() {
    let soft = decoder(&code("hermitian:q=4,k=32"), Strategy::soft(3));
    let [bits, symbols] = [Soft::Bits, Soft::Symbols].map(|kind| soft.stages_for(kind));
    assert_eq!((bits.len(), bits[1].strategy()), (2, Strategy::ordered_statistics(3)));
    assert_eq!(
        (symbols.len(), symbols[1].strategy()),
        (soft.stages().len(), Strategy::ordered_statistics(2))
    );
}

#[test]
fn multiplicities_list_every_codeword_that_collects_enough() {
    let codes = [
        code("rs:field=8,n=8,k=3"),
        code("rs-cyclic:field=9,n=8,k=2"),
        code("rs:field=5,n=5,k=1"),
        hermitian(2, 3),
        scattered(3, 4, 17),
    ];
    for code in codes {
        let (all, mut rng, m, mut promised) =
            (all_codewords(&code), rng(4), code.length() - code.designed_distance(), 0);
        for degree in [1, 2, 3, 6].repeat(8) {
            let mut given = std::collections::BTreeMap::new();
            for codeword in [0, 1].map(|_| &all[rng.random_range(0..all.len())]) {
                let most: usize = rng.random_range(0..=degree);
                given.extend(codeword.iter().enumerate().map(|(position, &symbol)| {
                    ((position, symbol), most.saturating_sub(rng.random_range(0..4) / 3))
                }));
            }
            // With more monomials lighter than its score than conditions, a codeword is a root.
            let conditions: usize = given.values().map(|order| order * (order + 1) / 2).sum();
            let score = |codeword: &[u32]| {
                codeword
                    .iter()
                    .enumerate()
                    .filter_map(|(position, &symbol)| given.get(&(position, symbol)))
                    .sum::<usize>()
            };
            let monomials = |weight: usize| {
                (0..=degree).map(|t| weight.saturating_sub(t * m + code.genus())).sum::<usize>()
            };
            let multiplicities = Vec::from_iter(
                given.iter().map(|(&(position, symbol), &order)| Multiplicity::new(position, symbol, order)),
            );
            let found =
                decoder(&code, Strategy::koetter_vardy(degree)).decode_with_multiplicities(&multiplicities);
            let list = found.as_ref().map_or(&[][..], |found| found.list());
            assert!(list.is_sorted_by_key(|listed| std::cmp::Reverse(score(listed.codeword()))));
            for codeword in all.iter().filter(|codeword| monomials(score(codeword)) > conditions) {
                assert!(
                    list.iter().any(|listed| listed.codeword() == codeword),
                    "l={degree} on {code:?}: {given:?}"
                );
                promised += 1;
            }
        }
        assert!(promised > 10, "{code:?}");
    }
}

#[test]
fn koetter_vardy_is_list_decoding_with_greedy_multiplicities() {
    let (degree, mut scratch, mut gains) = (3, Scratch::new(), 0);
    for (code, kind, signal) in settings() {
        let (fast, unique, mut rng) =
            (decoder(&code, Strategy::koetter_vardy(degree)), decoder(&code, Strategy::unique()), rng(6));
        let (m, order) = (code.length() - code.designed_distance(), code.field_order());
        for _ in 0..12 {
            let word = Reception::new(&code, kind, signal, &mut rng);
            let mut claims = Vec::new();
            for position in 0..code.length() {
                let odds = Vec::from_iter((0..order).map(|symbol| word.of_symbol(position, symbol).exp()));
                let total: f64 = odds.iter().sum();
                claims.extend(
                    (0..)
                        .zip(odds)
                        .map(|(symbol, odds)| (odds / total, position, symbol, 0))
                        .filter(|claim| claim.0 > 1e-3),
                );
            }
            let mut budget = (1..=degree + 1).map(|t| t * m - code.genus()).sum::<usize>() - 1;
            loop {
                let best = claims
                    .iter_mut()
                    .max_by(|a, b| (a.0 / (a.3 + 1) as f64).total_cmp(&(b.0 / (b.3 + 1) as f64)))
                    .unwrap();
                let Some(rest) = budget.checked_sub(best.3 + 1) else { break };
                (budget, best.3) = (rest, best.3 + 1);
            }
            let given = Vec::from_iter(
                claims.iter().map(|&(_, position, symbol, order)| Multiplicity::new(position, symbol, order)),
            );
            let listed =
                fast.decode_with_multiplicities(&given).map_or(Vec::new(), |found| found.list().to_vec());
            let hard = word.decode(&unique, &mut scratch);
            let plain =
                word.likeliest(listed.iter().map(|listed| listed.codeword().to_vec()).chain(hard.clone()));
            assert_eq!(word.decode(&fast, &mut scratch), plain, "{code:?}");
            gains += usize::from(plain != hard);
        }
    }
    assert!(gains > 10);
}

#[test]
fn interleaved_rows_are_decoded_one_by_one() {
    let (row, mut scratch) = (code("ccsds:n=40,k=24"), Scratch::new());
    let words = [1, 2, 3].map(|seed| Reception::new(&row, Soft::Bits, 1.9, &mut rng(seed)));
    for code in [row.interleaved(3).unwrap(), row.framed(3).unwrap()] {
        let places = Vec::from_iter(
            (0..120).map(|at| if code.is_framed() { (at % 3, at / 3) } else { (at / 40, at % 40) }),
        );
        let sent = Vec::from_iter(places.iter().map(|&(row, position)| words[row].sent[position]));
        let values = places
            .iter()
            .flat_map(|&(row, position)| &words[row].values[8 * position..][..8])
            .copied()
            .collect();
        let word = Reception { kind: Soft::Bits, width: 8, sent, values };
        assert_eq!(word.decode(&decoder(&code, Strategy::soft(3)), &mut scratch), Some(word.sent));
    }
}

#[test]
fn infinity_is_certainty_and_zero_an_erasure() {
    let (code, mut scratch) = (code("rs:field=16,n=15,k=7"), Scratch::new());
    let mut word = Reception::new(&code, Soft::Bits, 9.0, &mut rng(7));
    word.values
        .iter_mut()
        .enumerate()
        .for_each(|(index, value)| *value *= if index < 32 { 0.0 } else { f32::INFINITY });
    let mut wrong = Reception::new(&code, Soft::Bits, 9.0, &mut rng(7));
    wrong.values.iter_mut().for_each(|value| *value *= f32::INFINITY);
    wrong.values[0] *= -1.0;
    for spec in ["unique", "soft", "gmd:trials=9", "chase:positions=5", "kv:l=3", "osd:order=1"] {
        let decoder = decoder(&code, spec.parse().unwrap());
        assert_eq!(word.decode(&decoder, &mut scratch).as_ref(), Some(&word.sent), "{spec}");
        assert_eq!(wrong.decode(&decoder, &mut scratch).is_some(), spec == "unique");
    }
}

#[test]
fn confidence_tells_right_answers_from_wrong_ones() {
    let (code, mut rng) = (hermitian(4, 37), rng(8));
    let strategy = Strategy::ordered_statistics(1);
    let (lax, strict) = (decoder(&code, strategy), decoder(&code, strategy.with_confidence(0.9).unwrap()));
    let (mut right, mut expected, mut wrongly_sure) = (0.0, 0.0, 0);
    for _ in 0..400 {
        let word = Reception::new(&code, Soft::Bits, 1.25, &mut rng);
        let found = lax.decode_soft(Soft::Bits, &word.values).unwrap();
        let (is_right, confidence) = (found.codeword() == word.sent, found.confidence().unwrap());
        (right, expected) = (right + f64::from(is_right), expected + confidence);
        wrongly_sure += usize::from(!is_right && confidence >= 0.9);
        let refusal = strict
            .decode_soft(Soft::Bits, &word.values)
            .err()
            .map(|error| error.attempts().last().unwrap().outcome());
        assert_eq!(refusal, (confidence < 0.9).then_some(Outcome::Unsure));
    }
    assert!(
        right < 360.0 && (right - expected).abs() < 15.0 && wrongly_sure <= 2,
        "{right}, {expected}, {wrongly_sure}"
    );
}

#[test]
fn soft_works_on_long_and_odd_codes() {
    for (spec, kind, signal) in [
        ("hermitian:q=16,k=3500", Soft::Bits, 2.6),
        ("hermitian:q=5,m=70", Soft::Symbols, 2.9),
        ("rs:field=65536,n=3000,k=2900", Soft::Bits, 3.2),
    ] {
        let (code, mut scratch) = (code(spec), Scratch::new());
        let word = Reception::new(&code, kind, signal, &mut rng(9));
        assert_eq!(word.decode(&decoder(&code, Strategy::soft(3)), &mut scratch), Some(word.sent), "{spec}");
    }
}

#[test]
fn bad_settings_and_values_are_refused() {
    let (binary, odd) = (hermitian(4, 15), hermitian(3, 9));
    let refusal = |code: &Code, spec: &str| Decoder::new(code, spec.parse().unwrap()).unwrap_err();
    assert!(matches!(refusal(&odd, "osd:order=1"), DecoderError::NotBinary { order: 9, .. }));
    for spec in ["chase:positions=31", "osd:order=20", "gmd:trials=2000000000"] {
        assert!(matches!(refusal(&binary, spec), DecoderError::Patterns { .. }), "{spec}");
    }
    for spec in ["soft:effort=0", "soft:effort=6", "kv:l=0", "chase:positions=65"] {
        assert!(matches!(refusal(&binary, spec), DecoderError::SoftParameter { .. }), "{spec}");
    }
    assert!(matches!(refusal(&binary, "kv:l=4000000000"), DecoderError::Memory { .. }));
    assert!(matches!(refusal(&hermitian(64, 100_000), "osd:order=0"), DecoderError::Memory { .. }));

    let (soft, mut values) = (decoder(&binary, Strategy::koetter_vardy(2)), vec![1.0; 1024]);
    assert!(matches!(soft.decode(&[0; 64]), Err(DecodeError::NeedsSoftValues { .. })));
    assert!(matches!(
        soft.decode_soft(Soft::Bits, &values),
        Err(DecodeError::SoftCount { expected: 256, .. })
    ));
    values[32..48].fill(f32::NEG_INFINITY);
    assert!(matches!(
        soft.decode_soft(Soft::Symbols, &values),
        Err(DecodeError::NoSymbol { position: 2, .. })
    ));
    values[99] = f32::NAN;
    assert!(matches!(
        soft.decode_soft(Soft::Symbols, &values),
        Err(DecodeError::NotANumber { index: 99, position: 6, .. })
    ));
    for given in [&[(64, 0, 1)][..], &[(0, 16, 1)], &[(3, 1, 1), (3, 1, 2)], &[(0, 0, usize::MAX)]] {
        let given = Vec::from_iter(
            given.iter().map(|&(position, symbol, order)| Multiplicity::new(position, symbol, order)),
        );
        assert!(
            matches!(soft.decode_with_multiplicities(&given), Err(DecodeError::Multiplicities { .. })),
            "{given:?}"
        );
    }
}
