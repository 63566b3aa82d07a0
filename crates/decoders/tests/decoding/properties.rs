use std::cell::RefCell;

use decoders::{Code, Scratch, Strategy as Choice};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::words::*;

thread_local! {
    /// One scratch serves every code and decoder in turn.
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

fn codes() -> impl Strategy<Value = Code> {
    let curves = (2u32..=4, any::<(Index, Index, bool)>()).prop_map(|(q, (length, m, is_prefix))| {
        let length = 1 + length.index(q.pow(3) as usize);
        (if is_prefix { punctured } else { scattered })(q, m.index(length), length)
    });
    let lines = (select(vec![3, 8, 9, 16, 31]), any::<(Index, Index, bool)>()).prop_map(
        |(order, (n, k, is_cyclic))| {
            let length = 1 + n.index(order as usize - usize::from(is_cyclic));
            (if is_cyclic { cyclic } else { reed_solomon })(order, length, 1 + k.index(length))
        },
    );
    let layouts = (select(vec!["order=ascending", "parity=first", "parity=last"]), 1..7usize, 0..3usize)
        .prop_map(|(order, k, punctured)| {
            code(&format!("rs-cyclic:field=11,n=9,k={k},{order},punctured={punctured}"))
        });
    (prop_oneof![2 => curves, 2 => lines, 1 => layouts], 1usize..=3, any::<bool>()).prop_map(
        |(row, depth, systematic)| {
            (if systematic { row.systematic() } else { row }).interleaved(depth).unwrap()
        },
    )
}

fn choices() -> impl Strategy<Value = Choice> {
    prop_oneof![
        Just(Choice::unique()),
        Just(Choice::auto()),
        (1usize..=3, 0usize..=2).prop_map(|(s, more)| Choice::power(s, s + more)),
        (1usize..=3, 0usize..=3).prop_map(|(s, more)| Choice::list(s, s + more)),
        (1usize..=2, 2usize..=3, 1usize..=2).prop_map(|(s, l, extra)| Choice::power_with_search(s, l, extra)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 800,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// `Trial::succeeds` also checks that whatever comes back is a codeword whose message encodes to it.
    #[test]
    fn any_decoder_keeps_its_promises(code in codes(), choice in choices(), damage: (Index, Index), seed: u64) {
        let (decoder, mut rng) = (decoder(&code, choice), rng(seed));
        let errors = damage.0.index(code.length() + 1);
        let erasures = damage.1.index(code.length() - errors + 1) / 2;
        let [_, _, guaranteed] = [(errors, erasures), (decoder.radius() + 1, 0), (decoder.guaranteed_radius(), 0)]
            .map(|(errors, erasures)| Trial::random(&code, errors, erasures, &mut rng))
            .map(|trial| SCRATCH.with_borrow_mut(|scratch| trial.succeeds(&decoder, scratch)));
        prop_assert!(guaranteed);

        // A radius of 0 also stands for no promise at all.
        if let Some(errors @ 1..) = decoder.guaranteed_radius_with_erasures(erasures) {
            prop_assert!(Trial::random(&code, errors, erasures, &mut rng).succeeds(&decoder, &mut Scratch::new()));
        }
    }
}
