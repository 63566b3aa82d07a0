//! Moves between the three layouts of a function: rows, graded and message.
//!
//! X^i Y^j has pole order q(i+j) + j. Cut into *blocks* of q, the graded layout is therefore the
//! transpose of the rows, once row j has slid j places to the right. Only the first q − 1 blocks
//! have gaps.

use gf2m::{MatMut, MatRef, Word};

use crate::semigroup::Semigroup;

/// A slice without its trailing zeros.
pub(crate) fn trimmed<W: Word>(coefficients: &[W]) -> &[W] {
    const RUN: usize = 16;
    let mut len = coefficients.len();
    while len >= RUN && coefficients[len - RUN..len] == [W::ZERO; RUN] {
        len -= RUN;
    }
    while len > 0 && coefficients[len - 1] == W::ZERO {
        len -= 1;
    }
    &coefficients[..len]
}

/// Inserts the gaps. The result is padded to whole blocks.
pub(crate) fn message_to_graded<W: Word>(orders: Semigroup, graded: &mut Vec<W>, mut message: &[W]) {
    let q = orders.q();
    graded.clear();
    for degree in 0..q {
        if message.is_empty() {
            return;
        }
        let len = if degree + 1 < q { message.len().min(degree + 1) } else { message.len() };
        graded.extend_from_slice(&message[..len]);
        graded.resize(q * degree + len.next_multiple_of(q), W::ZERO);
        message = &message[len..];
    }
}

/// Drops the gaps, and cuts or pads the result to fill `message`.
pub fn graded_to_message<W: Word>(orders: Semigroup, mut message: &mut [W], graded: &[W]) {
    let q = orders.q();
    message.fill(W::ZERO);
    for degree in 0..q {
        let rest = graded.get(q * degree..).unwrap_or_default();
        let room = if degree + 1 < q { message.len().min(degree + 1) } else { message.len() };
        let len = room.min(rest.len());
        message[..len].copy_from_slice(&rest[..len]);
        message = &mut message[room..];
    }
}

/// Reusable memory for converting to and from rows.
#[derive(Clone, Debug, Default)]
pub struct Transposer<W: Word> {
    graded: Vec<W>,
    slid: Vec<W>,
}

impl<W: Word> Transposer<W> {
    /// The rows of a function in the message layout. Rows that the layout leaves empty are left out.
    pub fn message_to_rows(&mut self, orders: Semigroup, message: &[W]) -> MatRef<'_, W> {
        message_to_graded(orders, &mut self.graded, message);
        self.transpose(orders.q())
    }

    /// The rows of a graded function. Rows that the layout leaves empty are left out.
    pub fn graded_to_rows(&mut self, orders: Semigroup, graded: &[W]) -> MatRef<'_, W> {
        self.graded.clear();
        self.graded.extend_from_slice(graded);
        self.graded.resize(graded.len().next_multiple_of(orders.q()), W::ZERO);
        self.transpose(orders.q())
    }

    /// The graded layout, trimmed, of a function given as at most q rows.
    pub fn rows_to_graded(&mut self, orders: Semigroup, rows: MatRef<'_, W>) -> &[W] {
        let q = orders.q();
        let blocks = rows.cols() + q;
        self.slid.clear();
        self.slid.resize(q * (blocks + 1), W::ZERO);
        MatMut::strided(&mut self.slid, rows.rows(), rows.cols(), blocks + 1).copy_from(rows);
        self.graded.resize(q * blocks, W::ZERO);
        MatMut::new(&mut self.graded, blocks, q)
            .transpose_from(MatRef::strided(&self.slid, q, blocks, blocks));
        trimmed(&self.graded)
    }

    /// Fills `message` from at most q rows. Returns false if the function has terms beyond it.
    pub fn rows_to_message(&mut self, orders: Semigroup, message: &mut [W], rows: MatRef<'_, W>) -> bool {
        let graded = self.rows_to_graded(orders, rows);
        graded_to_message(orders, message, graded);
        graded.is_empty() || orders.count_up_to(graded.len() - 1) <= message.len()
    }

    fn transpose(&mut self, q: usize) -> MatRef<'_, W> {
        let blocks = self.graded.len() / q;
        let stride = blocks + q;
        self.slid.clear();
        self.slid.resize(q * (stride + 1), W::ZERO);
        MatMut::strided(&mut self.slid, q, blocks, stride)
            .transpose_from(MatRef::new(&self.graded, blocks, q));
        MatRef::strided(&self.slid, q.min(blocks), blocks, stride + 1)
    }
}
