//! The search in one field, over its moduli, the CCSDS basis and the depths.

use std::collections::BTreeSet;

use gf2m::{Field, MatRef, Matrix, Word};
use grs_code::{GrsCode, SymbolOrder};
use polyx::PointSet;

use super::Fit;
use super::evidence::{new_checks, row_of, weigh};
use super::progressions::{Progression, among, period};
use crate::code::Code;
use crate::decoder::Decoder;
use crate::limits::{
    FALSE_FIT, IDENTIFIED_DEPTH, IDENTIFIED_LEADING_PARITY, IDENTIFIED_ROWS, IDENTIFIED_WORDS,
};
use crate::strategy::Strategy;

const CCSDS_MODULUS: u32 = 0x187;
/// A zero that chance has put next to the roots is dropped, up to this many at each end.
const STRAY_ZEROS: usize = 2;
/// About this many progressions of each search are chance, and weighed in vain.
const IDLE_CANDIDATES: f64 = 64.0;

/// The samples as frames of one depth.
struct Rows {
    depth: usize,
    length: usize,
    /// Distinct and not constant, one from each word in turn.
    rows: Vec<Vec<u32>>,
}

/// One way to read the rows as polynomials.
struct Reading<'a, W: Word> {
    points: &'a PointSet<W>,
    is_dual: bool,
    symbol_order: SymbolOrder,
    rows: &'a Rows,
    /// The logarithm of the number of progressions in the whole search.
    tries: f64,
}

struct Candidate {
    /// The codes with the same codewords, the likeliest first.
    codes: Vec<Code>,
    /// The evidence in all, that which each check gives, and that which a fit needs.
    evidence: f64,
    for_each_check: f64,
    needed: f64,
}

pub(super) fn search<W: Word>(words: &[&[u32]], order: u32, symbol_order: SymbolOrder) -> Vec<Fit> {
    let depths: Vec<Rows> =
        (1..=IDENTIFIED_DEPTH).filter_map(|depth| Rows::new(words, depth, order)).collect();
    let degree = gf2m::prime_power(order).map_or(1, |(_, degree)| degree);
    let moduli =
        if depths.is_empty() { 0..0 } else { order..if degree == 1 { order + 1 } else { 2 * order } };
    // There are at most order/degree moduli, half as many steps as starts, and as many starts as elements.
    let readings = depths.len() as f64 * if degree == 1 { 1.0 } else { f64::from(order / degree) };
    let tries = (readings * f64::from(order).powi(2) / 2.0).ln();

    let mut candidates = Vec::new();
    for field in moduli.filter_map(|modulus| Field::<W>::with_modulus(order, modulus).ok()) {
        let powers = std::iter::successors(Some(W::ONE), |&power| Some(field.mul(power, field.generator())));
        let points = PointSet::new(&field, &Vec::from_iter(powers.take(order as usize - 1)))
            .expect("the powers differ");
        for is_dual in [false, true]
            .into_iter()
            .take(1 + usize::from(field.modulus() == Some(CCSDS_MODULUS) && order == 256))
        {
            for rows in &depths {
                Reading { points: &points, is_dual, symbol_order, rows, tries }
                    .add_candidates(&mut candidates);
            }
        }
    }
    select(candidates, words)
}

/// Keeps, by falling evidence, the candidates whose checks are not explained by one kept before.
fn select(mut candidates: Vec<Candidate>, words: &[&[u32]]) -> Vec<Fit> {
    let parity = |code: &Code| code.depth() * (code.length() - code.dimension());
    candidates.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
    let mut fits: Vec<Fit> = Vec::new();
    for Candidate { mut codes, for_each_check, needed, .. } in candidates {
        let nearest =
            fits.iter_mut().map(|fit| (new_checks(&codes[0], &fit.code), fit)).min_by_key(|&(new, _)| new);
        match nearest {
            Some((0, fit)) if parity(&fit.code) == parity(&codes[0]) => fit.alternatives.append(&mut codes),
            Some((new, _)) if new as f64 * for_each_check < needed => {}
            _ => {
                let code = codes.remove(0);
                let decoder = Decoder::new(&code, Strategy::unique()).ok();
                let errors =
                    |word: &&[u32]| Some(decoder.as_ref()?.decode(word).ok()?.error_positions().len());
                let errors: Vec<usize> = words.iter().filter_map(errors).collect();
                let (decoded, undamaged) = (errors.len(), errors.iter().filter(|&&count| count == 0).count());
                fits.push(Fit { code, alternatives: codes, words: words.len(), decoded, undamaged });
            }
        }
    }
    fits.sort_by_key(|fit| std::cmp::Reverse(parity(&fit.code)));
    fits
}

impl Rows {
    fn new(words: &[&[u32]], depth: usize, order: u32) -> Option<Self> {
        let symbols = words.first()?.len();
        let length = symbols / depth;
        if depth * length != symbols || !(3..order as usize).contains(&length) {
            return None;
        }
        let (all, mut seen) = (
            (0..depth).flat_map(|row| words.iter().map(move |word| row_of(word, row, depth))),
            BTreeSet::new(),
        );
        let telling =
            all.filter(|row| row.iter().any(|&symbol| symbol != row[0]) && seen.insert(row.clone()));
        Some(Self { depth, length, rows: telling.take(IDENTIFIED_WORDS).collect() })
            .filter(|rows| !rows.rows.is_empty())
    }
}

impl<W: Word> Reading<'_, W> {
    fn add_candidates(&self, candidates: &mut Vec<Candidate>) {
        let (field, units) = (self.points.field(), self.points.len());
        // Three searches are made, and each length of a progression is a try of its own.
        let needed = self.tries + (3.0 * self.rows.length as f64 / FALSE_FIT).ln();
        let mut explained = vec![false; units];
        for found in self.progressions().into_iter().rev() {
            let is_new =
                |part: &Progression| part.count >= 2 && !part.members(units).all(|root| explained[root]);
            let strays = if self.symbol_order == SymbolOrder::Descending { 0..=STRAY_ZEROS } else { 0..=0 };
            let parts = strays.clone().flat_map(|low| strays.clone().map(move |high| (low, high)));
            let parts =
                parts.map(|(low, high)| found.part(low, found.count.saturating_sub(low + high), units));
            let weighed = parts.filter(is_new).filter_map(|part| {
                let codes = self.codes(part)?;
                Some((weigh(field, &codes[0], &self.rows.rows), part, codes))
            });
            let best = weighed
                .max_by(|a, b| a.0.0.total_cmp(&b.0.0))
                .filter(|((evidence, _), ..)| *evidence > needed);
            if let Some(((evidence, rows), part, codes)) = best {
                part.members(units).for_each(|root| explained[root] = true);
                let for_each_check = rows as f64 * f64::from(field.order()).ln() / self.rows.depth as f64;
                let codes = codes.iter().filter_map(|code| code.framed(self.rows.depth).ok()).collect();
                candidates.push(Candidate { codes, evidence, for_each_check, needed });
            }
        }
    }

    /// The progressions among the zeros that are too long, or in too many rows, to be common by chance.
    fn progressions(&self) -> BTreeSet<Progression> {
        let (field, units, length) = (self.points.field(), self.points.len(), self.rows.length);
        let rows = &self.rows.rows[..self.rows.rows.len().min(IDENTIFIED_ROWS)];
        let coefficients: Vec<W> =
            rows.iter().flat_map(|row| row.iter().rev()).map(|&symbol| self.element(symbol)).collect();
        let coefficients = MatRef::new(&coefficients, rows.len(), length);
        let mut values = Matrix::zeros(rows.len(), units);
        self.points.evaluate_rows(values.view_mut(), coefficients);

        let least = self.tries + (rows.len() as f64 / IDLE_CANDIDATES).ln();
        let mut found = BTreeSet::new();
        let mut collect = |values: &Matrix<W>, parity: Option<usize>| {
            let zeros =
                |row: usize| values.row(row).iter().map(|&value| u32::from(value == W::ZERO)).sum::<u32>();
            for row in (0..rows.len()).filter(|&row| zeros(row) as usize >= parity.unwrap_or(2)) {
                for whole in
                    among(&values.row(row).iter().map(|&value| value == W::ZERO).collect::<Vec<_>>(), length)
                {
                    let count = parity.unwrap_or(whole.count);
                    found.extend(
                        (0..(whole.count + 1).saturating_sub(count))
                            .map(|at| whole.part(at, count, units))
                            .filter(|part| {
                                let holds = |&row: &usize| {
                                    part.members(units).all(|root| values[(row, root)] == W::ZERO)
                                };
                                ((0..rows.len()).filter(holds).count() * count) as f64
                                    * f64::from(field.order()).ln()
                                    >= least
                            }),
                    );
                }
            }
        };
        if self.symbol_order == SymbolOrder::Descending {
            collect(&values, None);
            return found;
        }
        // Moving the first symbol c to the end turns r(x) into x·r(x) + c·(1 − xⁿ).
        let wrap: Vec<W> =
            self.points.points().iter().map(|&x| field.sub(W::ONE, field.pow(x, length as u64))).collect();
        for parity in 1..length.min(IDENTIFIED_LEADING_PARITY + 1) {
            for row in 0..rows.len() {
                field.mul_assign(values.row_mut(row), self.points.points());
                field.axpy(values.row_mut(row), coefficients.row(row)[length - parity], &wrap);
            }
            if parity >= 2 {
                collect(&values, Some(parity));
            }
        }
        found
    }

    fn element(&self, symbol: u32) -> W {
        /// The elements that the bits of a symbol stand for in the dual basis.
        const FROM_DUAL: [u32; 8] = [0xCC, 0xAC, 0x79, 0xF0, 0xFD, 0x2E, 0x42, 0xC5];
        let from_dual = || (0..8).fold(0, |element, bit| element ^ (FROM_DUAL[bit] * (symbol >> bit & 1)));
        W::truncate(if self.is_dual { from_dual() } else { symbol })
    }

    /// The codes of one row with these roots and the same codewords. A standard, or else the least first root, leads.
    fn codes(&self, roots: Progression) -> Option<Vec<Code>> {
        let (field, units, length) = (self.points.field(), self.points.len(), self.rows.length);
        let (period, dimension) = (period(roots.step, units), length - roots.count);
        let first = (0..period).find(|first| first * roots.step % units == roots.start)?;
        let mut orders = vec![(first, self.symbol_order)];
        if self.symbol_order == SymbolOrder::Descending {
            // Read backwards, a word has the inverse roots. At full length, a rotation keeps its roots.
            orders.push(((2 * period + 1 - first - roots.count) % period, SymbolOrder::Ascending));
            orders.extend((period == length).then_some((first, SymbolOrder::ParityFirst)));
            orders.sort_by_key(|&(first, _)| first);
        }
        let mut builder = GrsCode::cyclic(field.order(), length, dimension).root_step(roots.step as u32);
        builder = field.modulus().into_iter().fold(builder, |builder, modulus| builder.modulus(modulus));
        if self.is_dual {
            builder = builder.symbol_basis(&GrsCode::CCSDS_DUAL_BASIS);
        }
        let build = |&(first, order): &(usize, _)| {
            builder.clone().first_root(first as u32).symbol_order(order).build().ok()
        };
        let mut codes: Vec<Code> =
            orders.iter().map(|order| build(order).map(Code::from)).collect::<Option<_>>()?;

        let ccsds = format!(
            "ccsds:n={length},k={dimension},basis={}",
            if self.is_dual { "dual" } else { "conventional" }
        );
        let standards = [("dvb", 204), ("kp4", 544), ("kr4", 528), ("jt65", 63), (&ccsds, length)];
        for standard in
            standards.iter().filter(|(_, n)| *n == length).filter_map(|(spec, _)| spec.parse::<Code>().ok())
        {
            if let Some(index) = codes.iter().position(|code| *code == standard) {
                codes.remove(index);
                codes.insert(0, standard);
            }
        }
        Some(codes)
    }
}
