//! The decoders against the promises of `docs/decoders.md`.

mod trial;

use std::cell::RefCell;

use decoders::{Code, DecodeError, Decoded, Decoder, DecoderError, Options, Scratch, Soft, Strategy};

use crate::choices::Choices;
use crate::solver::ALGORITHMS;
use trial::Trial;

/// Larger decoders take too long at every run.
const MEMORY_LIMIT: u64 = 4 << 20;

thread_local! {
    /// Carries whatever earlier runs have left in it.
    static USED_SCRATCH: RefCell<Scratch> = const { RefCell::new(Scratch::new()) };
}

/// `unique` finds a codeword exactly when one is within half the distance.
pub fn unique(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    let trial = Trial::new(&mut choices);
    let Some(decoder) = decoder(&mut choices, &trial, Strategy::unique()) else { return };
    let found = decode(&decoder, &trial);
    assert!(found.iter().all(|found| trial.is_within_half(found.codeword())), "too far: {trial}");
    expect(&decoder, &trial, found.as_ref(), |codeword| trial.is_within_half(codeword));
}

/// `power` cannot fail within its guaranteed radius, and its search keeps what the pass has found.
pub fn power(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    let ((s, l), extra) = (order(&mut choices), choices.up_to(3));
    let trial = Trial::new(&mut choices);
    let Some(pass) = decoder(&mut choices, &trial, Strategy::power(s, l)) else { return };
    let found = decode(&pass, &trial);
    let is_promised = |codeword: &[u32]| trial.errors(codeword).len() <= pass.guaranteed_radius();
    expect(&pass, &trial, found.as_ref(), |codeword| trial.erasures.is_empty() && is_promised(codeword));

    if extra > 0
        && l > 1
        && let Some(search) = decoder(&mut choices, &trial, Strategy::power_with_search(s, l, extra))
    {
        let searched = decode(&search, &trial);
        let reach = search.radius() + extra;
        assert!(
            found.is_some() || searched.iter().all(|searched| searched.error_positions().len() <= reach),
            "{} went too far: {trial}",
            search.strategy()
        );
        assert!(found.is_none() || searched.is_some(), "{} lost a codeword: {trial}", search.strategy());
    }
}

/// `gs` lists every codeword within its radius.
pub fn gs(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    let (s, l) = order(&mut choices);
    let trial = Trial::new(&mut choices);
    let Some(decoder) = decoder(&mut choices, &trial, Strategy::list(s, l)) else { return };
    let is_promised = |codeword: &[u32]| {
        let (errors, erasures) = (trial.errors(codeword).len(), trial.erasures.len());
        erasures < trial.code.minimum_distance()
            && (errors + erasures <= decoder.radius() || must_be_root(&trial.code, (s, l), errors, erasures))
    };
    expect(&decoder, &trial, decode(&decoder, &trial).as_ref(), is_promised);
}

/// `auto` returns what `unique` does and otherwise nothing past its radius; with a target, nothing past that.
pub fn auto(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    let trial = Trial::new(&mut choices);
    let target = choices.flag().then(|| choices.up_to(trial.code.minimum_distance()));
    let strategy = target.map_or(Strategy::auto(), Strategy::auto_for);
    let Some(auto) = decoder(&mut choices, &trial, strategy) else { return };
    let found = decode(&auto, &trial);

    let on_target = |codeword: &[u32]| target.is_none_or(|most| trial.errors(codeword).len() <= most);
    let is_promised = |codeword: &[u32]| trial.is_within_half(codeword) && on_target(codeword);
    expect(&auto, &trial, found.as_ref(), is_promised);
    if let Some(found) = &found {
        let is_near = found.error_positions().len() <= auto.radius();
        assert!(is_near || is_promised(found.codeword()), "{strategy} went too far: {trial}");
    }
    let unique = decode(&Decoder::new(&trial.code, Strategy::unique()).unwrap(), &trial);
    if let Some(unique) = unique.filter(|unique| on_target(unique.codeword())) {
        assert_eq!(found.as_ref().map(Decoded::list), Some(unique.list()), "{strategy}: {trial}");
    }
}

/// A soft decoder returns a codeword that is possible, whatever the values.
pub fn soft(bytes: &[u8]) {
    let mut choices = Choices::new(bytes);
    let (size, kind) = (choices.up_to(2), choices.pick(&[Soft::Bits, Soft::Symbols]));
    let strategy = choices.pick(&[
        Strategy::soft(1),
        Strategy::gmd(9 * size),
        Strategy::chase(3 * size),
        Strategy::koetter_vardy(1 + 2 * size),
        Strategy::ordered_statistics(size / 2),
    ]);
    let sizes = [(); 4].map(|()| choices.pick(&[1.0, 2.5, 0.3, 9.0, 0.0, 1e-40, f32::MAX, f32::INFINITY]));
    let trial = Trial::new(&mut choices);
    let (Trial { code, word, .. }, options) = (&trial, Options::new().with_memory_limit(MEMORY_LIMIT));
    let (Ok(count @ ..20_000), Ok(decoder)) =
        (kind.values_in_word(code), Decoder::with_options(code, strategy, options))
    else {
        return;
    };
    // Erased positions may hold anything.
    let word = &Vec::from_iter(word.iter().map(|symbol| symbol % code.field_order()));
    let width = count / word.len();
    let is_against = |word: &[u32], index: usize| match (word[index / width] as usize, index % width) {
        (symbol, place) if kind == Soft::Bits => symbol >> (width - 1 - place) & 1 == 1,
        (symbol, place) => symbol != place,
    };
    let value =
        |(index, size): (usize, u32)| sizes[size as usize] * if is_against(word, index) { -1.0 } else { 1.0 };
    let values: Vec<f32> = choices.symbols(count, 4).into_iter().enumerate().map(value).collect();

    let result = decoder.decode_soft(kind, &values);
    let again =
        USED_SCRATCH.with_borrow_mut(|used| decoder.decode_soft_reusing(kind, &values, used).cloned());
    assert_eq!(result, again, "{strategy} depends on earlier words: {trial}");
    let Ok(found) = result.map_err(|error| assert!(error.is_failure(), "{strategy}: {error}: {trial}"))
    else {
        return;
    };
    assert_eq!(code.encode(found.message()).unwrap(), found.codeword(), "{strategy}: {trial}");
    assert!((0.0..=1.0).contains(&found.confidence().unwrap()), "{strategy}: {trial}");
    let is_possible =
        |index: usize| values[index] != f32::NEG_INFINITY || is_against(found.codeword(), index);
    assert!((0..count).all(is_possible), "{strategy} contradicts a certain value: {trial}");
}

fn order(choices: &mut Choices) -> (usize, usize) {
    let multiplicity = choices.pick(&[1, 1, 2, 2, 3, 4]);
    (multiplicity, multiplicity + choices.up_to(4))
}

fn decoder(choices: &mut Choices, trial: &Trial, strategy: Strategy) -> Option<Decoder> {
    let options = Options::new().with_memory_limit(MEMORY_LIMIT).with_algorithm(choices.pick(&ALGORITHMS));
    match Decoder::with_options(&trial.code, strategy, options) {
        Err(DecoderError::Memory { .. } | DecoderError::Unreachable { .. }) => None,
        built => Some(built.unwrap()),
    }
}

/// Decodes the word, and checks all that every decoder promises.
fn decode(decoder: &Decoder, trial: &Trial) -> Option<Decoded> {
    let (Trial { code, word, erasures, .. }, strategy) = (trial, decoder.strategy());
    let result = decoder.decode_with_erasures(word, erasures);
    let again = USED_SCRATCH.with_borrow_mut(|used| decoder.decode_reusing(word, erasures, used).cloned());
    assert_eq!(result, again, "{strategy} depends on earlier words: {trial}");
    let is_hopeless = erasures.len() >= code.minimum_distance();
    assert_eq!(matches!(result, Err(DecodeError::TooManyErasures { .. })), is_hopeless);

    let found = result.map_err(|error| assert!(error.is_failure(), "{strategy}: {error}: {trial}")).ok()?;
    let list = found.list();
    assert!(list.len() == 1 || (strategy.is_list() && !list.is_empty()));
    assert!(list.is_sorted_by_key(|candidate| candidate.error_positions().len()), "{strategy}: {trial}");
    for (index, candidate) in list.iter().enumerate() {
        assert_eq!(code.encode(candidate.message()).unwrap(), candidate.codeword(), "{strategy}: {trial}");
        assert_eq!(candidate.error_positions(), trial.errors(candidate.codeword()), "{strategy}: {trial}");
        assert!(!list[..index].contains(candidate), "{strategy} lists a codeword twice: {trial}");
    }
    Some(found)
}

/// Checks that each known codeword that is promised has been found.
fn expect(decoder: &Decoder, trial: &Trial, found: Option<&Decoded>, is_promised: impl Fn(&[u32]) -> bool) {
    let list = found.map_or(&[][..], Decoded::list);
    for codeword in trial.known.iter().filter(|codeword| is_promised(codeword)) {
        let is_listed = list.iter().any(|candidate| candidate.codeword() == codeword);
        assert!(is_listed, "{} missed {codeword:?}: {trial}", decoder.strategy());
    }
}

/// Whether there are more unknowns than conditions for an interpolation polynomial that is lighter than its zeros on
/// the codeword. At least w − g monomials weigh less than w.
fn must_be_root(code: &Code, (s, l): (usize, usize), errors: usize, erasures: usize) -> bool {
    let (known, m) = (code.length() - erasures, code.length() - code.designed_distance());
    let unknowns = (0..=l).map(|t| (s * (known - errors)).saturating_sub(t * m + code.genus()));
    unknowns.sum::<usize>() > known * s * (s + 1) / 2
}
