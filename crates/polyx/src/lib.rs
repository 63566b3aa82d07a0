//! Fast polynomials and polynomial matrices over finite fields.
