use decoders::Strategy;

use crate::words::*;

#[test]
fn corrects_what_the_plain_pass_cannot() {
    for (code, s, l, extra, trials) in [
        (hermitian(4, 15), 2, 4, 1, 200),
        (hermitian(5, 20), 2, 5, 1, 30),
        (hermitian(7, 70), 2, 3, 3, 5),
        (hermitian(8, 100), 1, 3, 2, 5),
        (punctured(5, 20, 112), 2, 5, 1, 10),
        (reed_solomon(256, 256, 40), 2, 4, 2, 10),
        (cyclic(101, 100, 13), 1, 3, 2, 30),
        (hermitian(5, 20).interleaved(2).unwrap(), 1, 2, 2, 10),
    ] {
        let errors = decoder(&code, Strategy::power(s, l)).radius() + extra;
        assert!(failures(&code, Strategy::power(s, l), errors, 0, trials) >= trials / 2, "{code:?}");
        assert_eq!(
            failures(&code, Strategy::power_with_search(s, l, extra), errors, 0, trials),
            0,
            "{code:?}"
        );
    }
}

#[test]
fn works_beside_erasures() {
    let errors = decoder(&punctured(5, 20, 115), Strategy::power(2, 5)).radius() + 1;
    assert!(failures(&hermitian(5, 20), Strategy::power(2, 5), errors, 10, 20) >= 10);
    assert_eq!(failures(&hermitian(5, 20), Strategy::power_with_search(2, 5, 1), errors, 10, 20), 0);
}

#[test]
fn succeeds_beside_powers_that_constrain_nothing() {
    assert_eq!(failures(&hermitian(5, 20), Strategy::power_with_search(2, 14, 1), 69, 0, 10), 0);
}

#[test]
fn goes_no_further_than_asked() {
    assert_eq!(failures(&hermitian(7, 70), Strategy::power_with_search(2, 3, 1), 163, 0, 5), 5);
}

#[test]
fn gives_up_when_the_equations_run_out() {
    assert_eq!(failures(&hermitian(4, 15), Strategy::power_with_search(2, 4, 12), 40, 0, 3), 3);
}
