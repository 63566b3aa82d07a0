use decoders::{Code, Decoder, GrsCode, Options, Scratch, Stage, Strategy};

use crate::words::*;

#[test]
fn picks_the_best_pass_and_reaches_its_radius() {
    let (code, strategy) = (hermitian(4, 15), Strategy::auto());
    let auto = decoder(&code, strategy);
    assert_eq!((auto.guaranteed_radius(), auto.radius()), (24, 29));
    assert_eq!(auto.stages()[0].strategy(), Strategy::unique());
    assert_eq!(auto.stages().last().unwrap().strategy(), Strategy::power(2, 4));
    (0..=29).for_each(|errors| assert_eq!(failures(&code, strategy, errors, 0, 20), 0));
    assert_eq!(failures(&code, strategy, 30, 0, 200), 200);
}

#[test]
fn light_damage_takes_the_cheap_path() {
    let (code, mut rng) = (hermitian(4, 15), rng(8));
    let auto = decoder(&code, Strategy::auto());
    for (errors, needs_power) in [(0, false), (24, false), (29, true)] {
        let decoded = Trial::random(&code, errors, 0, &mut rng).decode(&auto, &mut Scratch::new()).unwrap();
        assert_eq!(decoded.locator_degree().is_some(), needs_power);
    }
}

#[test]
fn is_unique_decoding_where_no_pass_reaches_further() {
    for code in [hermitian(4, 58), GrsCode::dvb().unwrap().into()] {
        assert_eq!(decoder(&code, Strategy::auto()).stages().len(), 1);
    }
}

#[test]
fn returns_what_unique_returns() {
    let (mut rng, mut scratch) = (rng(9), Scratch::new());
    let interleaved = [hermitian(2, 3), cyclic(8, 7, 3)].map(|row| row.interleaved(3).unwrap());
    for code in
        [hermitian(2, 2), hermitian(3, 4), hermitian(3, 7), reed_solomon(7, 7, 2)].iter().chain(&interleaved)
    {
        let [unique, auto] = [Strategy::unique(), Strategy::auto()].map(|strategy| decoder(code, strategy));
        for round in 0..1500 {
            let trial = Trial::random(code, unique.radius() + round % 3, round % 2, &mut rng);
            if let Ok(decoded) = trial.decode(&unique, &mut scratch) {
                assert_eq!(
                    trial.decode(&auto, &mut scratch).unwrap().list(),
                    decoded.list(),
                    "{code:?} {trial:?}"
                );
            }
        }
    }
}

#[test]
fn settles_ties_at_the_radius() {
    let code = punctured(4, 15, 62);
    let last = decoder(&code, Strategy::auto()).stages().last().unwrap().clone();
    assert!(failures(&code, last.strategy(), last.radius(), 0, 300) > 5);
    assert_eq!(failures(&code, Strategy::auto(), last.radius(), 0, 300), 0);
}

#[test]
fn a_target_is_reached_and_not_passed() {
    let code = hermitian(4, 15);
    for target in [0, 10, 24, 26, 29] {
        let strategy = Strategy::auto_for(target);
        let auto = decoder(&code, strategy);
        assert_eq!((auto.guaranteed_radius(), auto.radius()), (target.min(24), target));
        assert_eq!(failures(&code, strategy, target, 0, 30), 0);
        assert_eq!(failures(&code, strategy, target + 1, 0, 30), 30);
    }
    let last = |target| decoder(&code, Strategy::auto_for(target)).stages().last().unwrap().strategy();
    assert_eq!([last(24), last(26)], [Strategy::unique(), Strategy::power(1, 2)]);
}

#[test]
fn a_lower_memory_limit_gives_a_weaker_pass() {
    let code = hermitian(16, 819);
    let best = decoder(&code, Strategy::auto());
    let limit = best.memory_estimate() / 2;
    let weaker =
        Decoder::with_options(&code, Strategy::auto(), Options::new().with_memory_limit(limit)).unwrap();
    assert!(weaker.memory_estimate() <= limit && weaker.radius() < best.radius());
}

#[test]
fn the_table_rises_in_radius_and_cost() {
    let table = decoder(&hermitian(5, 20), Strategy::unique()).tradeoffs();
    assert!(table.len() > 3 && table.is_sorted_by(|a, b| a.radius() < b.radius()));
    assert!(table.is_sorted_by_key(Stage::relative_cost));
}

#[test]
fn corrects_interleaved_frames_past_half_the_distance() {
    for (row, errors) in [(GrsCode::ccsds(), 25), (GrsCode::dvb(), 12)] {
        let frame = Code::from(row.unwrap()).interleaved(4).unwrap();
        assert_eq!(failures(&frame, Strategy::auto(), errors, 0, 20), 0);
        assert_eq!(failures(&frame, Strategy::auto(), errors - 4, 5, 5), 0);
        assert_eq!(failures(&frame, Strategy::unique(), errors, 0, 20), 20);
    }
}
