use grs_code::{AnyCore, GrsCode, GrsError};
use rand::rngs::StdRng;
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};

use super::*;

/// One decoder and one scratch, reused across successes and failures.
struct Bench<W: Word> {
    decoder: SyndromeDecoder<W>,
    scratch: SyndromeScratch<W>,
    rng: StdRng,
}

macro_rules! with_bench {
    ($code:expr, |$bench:ident| $body:expr) => {{
        let code: Result<GrsCode, GrsError> = $code;
        match code.unwrap().core() {
            AnyCore::U8(core) => Bench::run(core, |$bench| $body),
            AnyCore::U16(core) => Bench::run(core, |$bench| $body),
            AnyCore::U32(core) => Bench::run(core, |$bench| $body),
        }
    }};
}

impl<W: Word> Bench<W> {
    fn run(core: &Arc<Core<W>>, test: impl FnOnce(&mut Self)) {
        let (decoder, scratch) = (SyndromeDecoder::new(core), SyndromeScratch::default());
        test(&mut Self { decoder, scratch, rng: StdRng::seed_from_u64(1) });
    }

    fn random_word(&mut self, length: usize) -> Vec<W> {
        (0..length).map(|_| self.decoder.core.field().random(&mut self.rng)).collect()
    }

    fn random_codeword(&mut self) -> Vec<W> {
        let message = self.random_word(self.decoder.core.dimension());
        let mut codeword = vec![W::ZERO; self.decoder.core.length()];
        self.decoder.core.encode(&mut codeword, &message, false);
        codeword
    }

    /// Decodes, and checks all that is promised of any outcome.
    fn decode(&mut self, received: &[W], erasures: &[usize]) -> Option<Vec<W>> {
        let core = &self.decoder.core;
        let mut word = received.to_vec();
        if erasures.len() > core.redundancy()
            || !self.decoder.correct(&mut word, erasures, &mut self.scratch).is_success()
        {
            assert_eq!(word, received);
            return None;
        }
        let mut reencoded = word.clone();
        core.encode(&mut reencoded, &word[..core.dimension()], true);
        assert_eq!(word, reencoded);
        let errors = (0..word.len()).filter(|&i| word[i] != received[i] && !erasures.contains(&i)).count();
        assert!(2 * errors + erasures.len() <= core.redundancy());
        Some(word)
    }

    /// Erased symbols become 0, which for some of them is the true value.
    fn decode_damaged(&mut self, sent: &[W], errors: usize, erasures: usize) -> Option<Vec<W>> {
        let field = self.decoder.core.field();
        let positions = sample(&mut self.rng, sent.len(), errors + erasures).into_vec();
        let mut received = sent.to_vec();
        for &position in &positions[..errors] {
            received[position] =
                field.add(sent[position], W::truncate(self.rng.random_range(1..field.order())));
        }
        positions[errors..].iter().for_each(|&position| received[position] = W::ZERO);
        self.decode(&received, &positions[errors..])
    }

    fn assert_corrects(&mut self, errors: usize, erasures: usize) {
        let sent = self.random_codeword();
        assert!(
            self.decode_damaged(&sent, errors, erasures) == Some(sent),
            "{errors} errors, {erasures} erasures"
        );
    }

    fn assert_corrects_exactly_the_radius(&mut self) {
        let (length, redundancy) = (self.decoder.core.length(), self.decoder.core.redundancy());
        let zero = vec![W::ZERO; length];
        for erasures in 0..=redundancy {
            let radius = (redundancy - erasures) / 2;
            for errors in [0, radius / 2, radius] {
                self.assert_corrects(errors, erasures);
            }
            assert_eq!(self.decode_damaged(&zero, radius, erasures).as_ref(), Some(&zero));
            assert_ne!(self.decode_damaged(&zero, radius + 1, erasures).as_ref(), Some(&zero));
            let noise = self.random_word(length);
            self.decode(&noise, &Vec::from_iter(0..erasures));
        }
        assert_eq!(self.decode_damaged(&zero, 0, redundancy + 1), None);
    }

    /// Spheres are disjoint, so if as many words decode as lie in them, all of those do.
    fn assert_decodes_whole_spheres(&mut self, erasures: &[usize], words_in_a_sphere: u32) {
        let core = Arc::clone(&self.decoder.core);
        let (order, length) = (core.field().order(), core.length() as u32);
        let word =
            |index: u32| Vec::from_iter((0..length).map(|i| W::truncate(index / order.pow(i) % order)));
        let decoded = (0..order.pow(length)).filter(|&index| self.decode(&word(index), erasures).is_some());
        assert_eq!(decoded.count() as u32, order.pow(core.dimension() as u32) * words_in_a_sphere);
    }
}

#[test]
fn every_mix_of_errors_and_erasures_is_corrected_up_to_the_radius() {
    let scattered =
        GrsCode::evaluation(9, 7, 2).points(&[5, 1, 8, 0, 3, 2, 7]).multipliers(&[2, 7, 1, 4, 4, 8, 3]);
    for code in [
        GrsCode::ccsds(),
        GrsCode::dvb(),
        GrsCode::kp4(),
        GrsCode::pdf417(100, 36),
        GrsCode::new(256, 256, 63),
        GrsCode::new(25, 25, 7),
        GrsCode::new(0x7FFF_FFFF, 40, 11),
        GrsCode::new(2, 2, 1),
        GrsCode::qr(26, 26),
        GrsCode::qr(26, 25),
        GrsCode::qr(26, 24),
        scattered.build(),
    ] {
        with_bench!(code, |bench| bench.assert_corrects_exactly_the_radius());
    }
}

#[test]
fn every_first_root_works() {
    for first in 0..=255 {
        with_bench!(GrsCode::cyclic(256, 60, 50).first_root(first).build(), |bench| bench
            .assert_corrects(4, 2));
    }
}

#[test]
fn every_word_of_a_code_with_the_point_zero() {
    with_bench!(GrsCode::new(5, 5, 1), |bench| {
        bench.assert_decodes_whole_spheres(&[], 1 + 5 * 4 + 10 * 16);
        bench.assert_decodes_whole_spheres(&[0], 5 * (1 + 4 * 4));
        bench.assert_decodes_whole_spheres(&[2, 3], 25 * (1 + 3 * 4));
    });
}

#[test]
fn a_root_in_the_shortened_part_is_a_failure() {
    let mut message = vec![0; 239];
    message[10] = 1;
    // One error away from a codeword of the full code, at a position that DVB leaves out.
    let word = GrsCode::qr(255, 239).unwrap().encode(&message).unwrap().split_off(51);
    with_bench!(GrsCode::dvb(), |bench| {
        assert_eq!(
            bench.decode(&Vec::from_iter(word.iter().map(|&symbol| Word::truncate(symbol))), &[]),
            None
        );
    });
}

#[test]
fn a_locator_too_long_for_the_table_is_evaluated_without_it() {
    with_bench!(GrsCode::new(8192, 6000, 4000), |bench| {
        assert!(bench.decoder.falling_powers.rows() < 1000);
        bench.assert_corrects(900, 200);
        bench.assert_corrects(3, 0);
    });
}

#[test]
fn a_locator_corrects_at_its_roots_and_nowhere_else() {
    for code in [GrsCode::new(49, 40, 30), GrsCode::kp4(), GrsCode::dvb()] {
        with_bench!(code, |bench| {
            let (sent, core) = (bench.random_codeword(), Arc::clone(&bench.decoder.core));
            let mut correct = |wrong: &[usize], roots: &[usize]| {
                let (mut word, field) = (sent.clone(), core.field());
                wrong.iter().for_each(|&at| word[at] = field.add(word[at], Word::ONE));
                let locator = polyx::Poly::from_roots(
                    field,
                    &Vec::from_iter(roots.iter().map(|&at| core.points()[at])),
                );
                let locator = locator.unwrap().into_coefficients();
                bench
                    .decoder
                    .correct_at_roots(&mut word, &locator, &mut bench.scratch)
                    .then_some(word == sent)
            };
            let many = [0, 3, 4, 9, 17, 20, 33, 38, 39];
            assert_eq!([correct(&many, &many), correct(&[3], &many), correct(&[], &[5])], [Some(true); 3]);
            assert_eq!([correct(&[3, 4], &[3]), correct(&[3], &[3, 3])], [None; 2]);
        });
    }
}
