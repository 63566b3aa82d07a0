//! Finds where the tangent at a point of the curve meets it: only there, q + 1 times.

use hermitian_ring::{Curve, Function, RingError};

fn main() -> Result<(), RingError> {
    let curve = Curve::<u8>::new(3)?;
    let field = curve.field();
    let position = 10;
    let (a, b) = curve.point(position)?;
    println!("genus {}, {} points; point {position} is ({a}, {b})", curve.genus(), curve.point_count());

    // Y − a^q·X + b^q, with the coefficients of 1, X and Y in that order.
    let tangent = Function::new(&curve, &[field.pow(b, 3), field.neg(field.pow(a, 3)), 1])?;
    println!("tangent:   {tangent}");
    println!("values:    {:?}", tangent.values());
    println!("expansion: {:?}", tangent.expansion(position, 6)?);
    Ok(())
}
