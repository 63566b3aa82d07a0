//! Reproducible Monte-Carlo simulation of decoders.
