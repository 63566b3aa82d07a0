//! The result reader: whatever it accepts is merged or refused, and merging again changes nothing.

use std::io::Cursor;

use hermitian_cli::results::{merge, read_records};

use crate::spec::accepted;

/// The bytes are a result file.
pub fn fuzz(bytes: &[u8]) {
    let Some((records, _)) = accepted(read_records(Box::new(Cursor::new(bytes.to_vec())))) else { return };
    let file = ("file".to_owned(), records);
    assert!(file.1.is_empty() || merge(&[file.clone(), file.clone()]).is_err(), "trials were counted twice");

    let Some((merged, _)) = accepted(merge(std::slice::from_ref(&file))) else { return };
    assert!(merged.len() <= file.1.len() && merged.is_empty() == file.1.is_empty());
    assert_eq!(merge(&[("merged".to_owned(), merged.clone())]).unwrap().0, merged);
}
