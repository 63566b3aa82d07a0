//! Bad parameters and bad words give errors that name the value.

use grs_code::{GrsCode, GrsError};

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, GrsError>, naming: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(naming), "{message:?} does not name {naming:?}");
}

#[test]
fn impossible_shapes() {
    assert_refused(GrsCode::new(12, 5, 2), "12");
    assert_refused(GrsCode::cyclic(0, 5, 2).build(), "0");
    assert_refused(GrsCode::new(16, 17, 2), "n=17");
    assert_refused(GrsCode::new(16, usize::MAX, 2), "at most 16");
    assert_refused(GrsCode::qr(256, 2), "at most 255");
    assert_refused(GrsCode::new(16, 10, 0), "k=0");
    assert_refused(GrsCode::new(16, 10, 11), "k=11");
    assert_refused(GrsCode::new(0x7FFF_FFFF, 2_000_000_000, 1), "limit");
    assert_refused(GrsCode::new(65_536, 65_536, 30_000).unwrap().generator_matrix(), "30000×65536");
}

#[test]
fn impossible_points_and_multipliers() {
    let builder = || GrsCode::evaluation(7, 3, 2);
    assert_refused(builder().points(&[4, 0, 4]).build(), "0 and 2");
    assert_refused(builder().points(&[4, 0]).build(), "2 symbols, not 3");
    assert_refused(builder().points(&[4, 0, 263]).build(), "263");
    assert_refused(builder().multipliers(&[4, 0, 1]).build(), "position 1");
}

#[test]
fn impossible_roots_and_bases() {
    let builder = || GrsCode::cyclic(16, 15, 9);
    assert!(matches!(builder().modulus(0x15).build(), Err(GrsError::Field(_))));
    assert_refused(builder().alpha(0).build(), "alpha=0");
    assert_refused(builder().alpha(258).build(), "alpha=258");
    assert_refused(builder().root_step(3).build(), "order 5");
    assert_refused(builder().root_step(0).build(), "order 1");
    for images in [&[1, 2, 4][..], &[1, 2, 3, 8], &[1, 2, 4, 16]] {
        assert_refused(builder().symbol_basis(images).build(), "not a basis");
    }
    assert_refused(GrsCode::cyclic(9, 8, 4).symbol_basis(&[1, 3]).build(), "not a basis");
}

#[test]
fn words_that_do_not_fit() {
    let code = GrsCode::new(7, 4, 2).unwrap();
    assert_refused(code.encode(&[1, 2, 3]), "3 symbols, not 2");
    assert_refused(code.encode_systematic(&[1, 257]), "257");
    assert_refused(code.encode_into(&mut [0; 5], &[1, 2]), "5 symbols, not 4");
    assert_refused(code.syndrome(&[]), "0 symbols, not 4");
    assert_refused(code.unencode(&[0, 0, 0, 1]), "not a codeword");
    assert!(!code.contains(&[0, 0, 0]) && !code.contains(&[0, 0, 0, 7]));
    assert_refused(GrsCode::ccsds().unwrap().encode(&[300; 223]), "300");
}
