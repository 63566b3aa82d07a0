//! Soft-decision decoding, one row at a time.
//!
//! Every method starts from unique decoding of the likeliest symbols, proposes more codewords to a
//! [contest](contest), and stops as soon as that is sure of one.

mod chase;
mod contest;
mod gmd;
mod interpolation;
mod koetter_vardy;
mod ordered_statistics;
mod tableau;
mod values;

use std::sync::OnceLock;

use gf2m::{Matrix, Word};

use crate::attempt::{Attempt, Outcome};
use crate::code::Code;
use crate::estimate::{Estimate, EstimateMut, Received};
use crate::family::Family;
use crate::methods::{PowerWork, Unique};
use crate::options::Options;
use crate::planning::soft::methods_for;
use crate::planning::{Shape, Stage};
use crate::strategy::{SoftMethod, Strategy};
use contest::Contest;
pub use koetter_vardy::Multiplicity;
use ordered_statistics::BinaryImage;
pub use values::Soft;
pub(crate) use values::{Costs, SoftWord};

pub(crate) struct SoftDecoder<W: Word, F: Family<W>> {
    code: Code,
    /// That of one row.
    shape: Shape,
    options: Options,
    unique: Unique<W, F>,
    for_bits: Vec<SoftMethod>,
    for_symbols: Vec<SoftMethod>,
    points: OnceLock<Points<W>>,
    image: OnceLock<BinaryImage>,
}

/// What the curve has at each position.
struct Points<W: Word> {
    abscissae: Vec<W>,
    /// Yʲ, in row j.
    y_powers: Matrix<W>,
}

/// Scratch memory for every soft method.
#[derive(Default)]
pub(crate) struct SoftWork<W: Word> {
    row: RowWork<W>,
    tableaux: tableau::TableauWork<W>,
    koetter_vardy: koetter_vardy::MultiplicityWork<W>,
    ordered_statistics: ordered_statistics::StatisticsWork,
}

#[derive(Default)]
struct RowWork<W: Word> {
    costs: Costs,
    contest: Contest,
    /// The likeliest symbols as field elements, with whatever a method is trying in their place.
    word: Vec<W>,
    /// The other choices of Chase decoding.
    seconds: Vec<W>,
    erasures: Vec<usize>,
    by_reliability: Vec<usize>,
    estimate: Estimate<W>,
    symbols: Vec<u32>,
}

impl<W: Word> SoftWork<W> {
    /// Those of the last row.
    pub(crate) fn costs(&self) -> &Costs {
        &self.row.costs
    }
}

/// One row in progress.
struct Row<'a, W: Word, F: Family<W>> {
    decoder: &'a SoftDecoder<W, F>,
    family: &'a F,
    work: &'a mut RowWork<W>,
    power: &'a mut PowerWork<W, F::Work>,
}

impl<W: Word, F: Family<W>> SoftDecoder<W, F> {
    pub(crate) fn new(code: &Code, shape: Shape, stages: &[Stage], options: Options) -> Self {
        let shape = shape.row();
        let [for_bits, for_symbols] = [Soft::Bits, Soft::Symbols].map(|kind| methods_for(stages, kind));
        let (unique, points, image) = (Unique::new(shape, options), OnceLock::new(), OnceLock::new());
        Self { code: code.clone(), shape, options, unique, for_bits, for_symbols, points, image }
    }

    /// Writes the likeliest codeword found for the row at these positions of the word, and returns its confidence.
    pub(crate) fn decode(
        &self,
        family: &F,
        (word, positions): (SoftWord<'_>, impl Iterator<Item = usize>),
        out: EstimateMut<'_, W>,
        attempts: &mut Vec<Attempt>,
        (work, power): (&mut SoftWork<W>, &mut PowerWork<W, F::Work>),
    ) -> Option<f64> {
        work.row.costs.load(word, positions);
        let mut row = Row { decoder: self, family, work: &mut work.row, power };
        attempts.push(row.start());
        for &method in if word.kind == Soft::Bits { &self.for_bits } else { &self.for_symbols } {
            if row.is_over() {
                break;
            }
            let before = row.work.contest.cost;
            match method {
                SoftMethod::Gmd { trials } => gmd::run(&mut row, trials, &mut work.tableaux),
                SoftMethod::Chase { positions } => chase::run(&mut row, positions, &mut work.tableaux),
                SoftMethod::KoetterVardy { degree } => {
                    koetter_vardy::run(&mut row, degree, &mut work.koetter_vardy)
                }
                SoftMethod::OrderedStatistics { order } => {
                    let image = self.image.get_or_init(|| BinaryImage::new(&self.code, family));
                    image.search(&row.work.costs, order, &mut row.work.contest, &mut work.ordered_statistics);
                }
                SoftMethod::Chosen { .. } => unreachable!("the planner has chosen"),
            }
            let outcome =
                if row.work.contest.cost < before { Outcome::Found } else { Outcome::NothingLikelier };
            attempts.push(Attempt::bare(Strategy::of_soft(method), outcome));
        }
        row.finish(out)
    }

    fn points(&self, family: &F) -> &Points<W> {
        self.points.get_or_init(|| {
            let Shape { length, rank, .. } = self.shape;
            let (mut y_powers, mut column) = (Matrix::zeros(rank, length), Matrix::zeros(rank, 1));
            let abscissa = |position: usize| {
                let (fibre, point) = (family.slot(position) / rank, family.slot(position) % rank);
                family.expand_y_powers(column.view_mut(), family.abscissae()[fibre], point);
                (0..rank).for_each(|j| y_powers[(j, position)] = column[(j, 0)]);
                family.abscissae()[fibre]
            };
            Points { abscissae: (0..length).map(abscissa).collect(), y_powers }
        })
    }
}

impl<W: Word, F: Family<W>> Row<'_, W, F> {
    /// Opens the contest with unique decoding. Ties are erased or, if they are too many, blank positions.
    fn start(&mut self) -> Attempt {
        let (shape, RowWork { costs, contest, word, erasures, estimate, .. }) =
            (&self.decoder.shape, &mut *self.work);
        costs.weigh();
        contest.restart(costs, (shape.length - shape.dimension) as f64 * f64::from(shape.field_order).ln());
        estimate.resize(shape);
        import(self.family, word, &costs.hard);
        erasures.clear();
        erasures.extend((0..shape.length).filter(|&position| costs.is_tied(position)));
        if erasures.len() >= shape.distance {
            erasures.retain(|&position| costs.is_blank(position));
            erasures.truncate(shape.distance - 1);
        }
        let attempt = self.try_word();
        Attempt { finding: attempt.finding.verified(|| self.work.contest.cost.is_finite()), ..attempt }
    }

    fn is_over(&self) -> bool {
        self.work.contest.is_over()
    }

    /// Enters what unique decoding makes of the `word` and the `erasures`, which are rising and fewer than the distance.
    fn try_word(&mut self) -> Attempt {
        let RowWork { word, erasures, estimate, .. } = self.work;
        let attempt = self.decoder.unique.decode(
            self.family,
            Received::one_row(word, erasures),
            estimate.as_mut(),
            self.power,
        );
        if attempt.finding.is_success() {
            self.enter_estimate();
        }
        attempt
    }

    fn enter_estimate(&mut self) {
        let RowWork { costs, contest, estimate, symbols, .. } = self.work;
        symbols.resize(estimate.codeword.len(), 0);
        self.family.export(symbols, &estimate.codeword);
        contest.enter(costs, symbols);
    }

    fn finish(self, out: EstimateMut<'_, W>) -> Option<f64> {
        let RowWork { contest, word, .. } = self.work;
        contest.cost.is_finite().then(|| {
            import(self.family, word, &contest.best);
            self.family.screen(out, word, &[], &mut self.power.pass.family);
            contest.confidence()
        })
    }
}

/// The symbols must be the field's.
fn import<W: Word>(family: &impl Family<W>, elements: &mut Vec<W>, symbols: &[u32]) {
    elements.resize(symbols.len(), W::ZERO);
    family.import(elements, symbols).expect("the symbols come from the field");
}
