//! Generalised Reed–Solomon codes and the standards' conventions.
