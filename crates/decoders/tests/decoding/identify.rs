use decoders::{Code, IdentifyError, identify};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::words::*;

/// Six words: two undamaged, three with errors, and one of noise.
fn samples(code: &Code, rng: &mut StdRng) -> Vec<Vec<u32>> {
    let mut word = |errors: usize| {
        let mut word = code.encode(&random_symbols(code, code.depth() * code.dimension(), rng)).unwrap();
        (0..errors).for_each(|at| {
            word[at] = (word[at] + rng.random_range(1..code.field_order())) % code.field_order()
        });
        word
    };
    [1, 0, 2, code.positions(), 0, 1].map(&mut word).to_vec()
}

#[test]
fn every_convention_is_found() {
    let mut rng = rng(1);
    for spec in [
        "rs-cyclic:field=256,modulus=0x12b,n=62,k=50,first=77,step=7",
        "rs-cyclic:field=256,modulus=0x11b,n=255,k=251,first=0",
        "rs-cyclic:field=64,modulus=0x67,n=40,k=30,first=3,order=ascending",
        "rs-cyclic:field=16,n=15,k=7",
        "rs-cyclic:field=256,n=40,k=30,parity=first,depth=3",
        "rs-cyclic:field=81,n=16,k=8,step=5",
        "rs-cyclic:field=929,n=30,k=22",
        "ccsds:depth=2",
        "ccsds:n=100,k=84,basis=conventional,depth=8",
        "dvb",
        "jt65",
        "kr4",
    ] {
        let code = code(spec);
        let fits =
            identify(&samples(&code, &mut rng), Some(code.field_order()).filter(|order| order % 2 == 1))
                .unwrap();
        assert_eq!(fits.iter().map(|fit| fit.code().to_string()).collect::<Vec<_>>(), [spec]);
        assert_eq!((fits[0].words(), fits[0].undamaged()), (6, 2), "{spec}");
        assert!(fits[0].decoded() >= 5);
    }
}

#[test]
fn the_alternatives_have_the_same_codewords() {
    let code = code("matlab:n=15,k=9");
    let words = samples(&code, &mut rng(2));
    let fits = identify(&words, None).unwrap();
    let others: Vec<_> = fits[0].alternatives().iter().map(Code::to_string).collect();
    assert_eq!(
        others,
        ["rs-cyclic:field=16,n=15,k=9,parity=first", "rs-cyclic:field=16,n=15,k=9,first=9,order=ascending"]
    );
    assert!(fits[0].alternatives().iter().all(|other| other.as_grs().unwrap().contains(&words[1])));
}

/// In a small field a row often has a zero next to the roots by chance.
#[test]
fn a_stray_zero_adds_no_parity_and_no_second_code() {
    let (code, mut rng) = (code("rs-cyclic:field=16,n=15,k=5"), rng(3));
    for _ in 0..60 {
        let fits = identify(&samples(&code, &mut rng), None).unwrap();
        assert_eq!(fits.iter().map(|fit| fit.code().dimension()).collect::<Vec<_>>(), [5]);
    }
}

#[test]
fn noise_and_trivial_words_fit_nothing() {
    let mut rng = rng(4);
    for (order, length, count, tries) in
        [(8, 7, 40, 60), (16, 15, 3, 200), (16, 12, 1, 200), (2, 30, 8, 20), (256, 60, 5, 2)]
    {
        for _ in 0..tries {
            let mut noise = || (0..length).map(|_| rng.random_range(0..order)).collect::<Vec<u32>>();
            let mut words: Vec<_> = (0..count).map(|_| noise()).collect();
            words.extend([words[0].clone(), words[0].clone(), vec![0; length], vec![1; length]]);
            assert_eq!(identify(&words, None).unwrap(), [], "{words:?}");
        }
    }
    assert_eq!(identify(&[[0; 0]; 0], None).unwrap(), []);
}

#[test]
fn bad_samples_are_refused() {
    assert!(matches!(identify(&[&[1, 2][..], &[3]], None), Err(IdentifyError::WrongLength { word: 1, .. })));
    assert!(matches!(identify(&[[1, 4096]], None), Err(IdentifyError::Symbol { symbol: 4096, .. })));
    assert!(matches!(identify(&[[1, 2]], Some(6)), Err(IdentifyError::Field(_))));
}
