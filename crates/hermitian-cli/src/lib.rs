//! The hermitian command-line tool.
