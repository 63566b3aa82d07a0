//! Padé and simultaneous Hermite–Padé approximation over finite fields.
