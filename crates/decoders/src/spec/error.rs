//! What can be wrong with a spec.

use crate::error::CodeError;

/// A spec that cannot be read, or that names no code. The message gives the cause, the value and some advice.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct SpecError(Box<Reason>);

impl SpecError {
    /// Why there is no such code, if the spec itself is well formed.
    pub fn code_error(&self) -> Option<&CodeError> {
        if let Reason::Code { error, .. } = &*self.0 { Some(error) } else { None }
    }
}

impl From<Reason> for SpecError {
    fn from(reason: Reason) -> Self {
        Self(Box::new(reason))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Reason {
    #[error("there is no {noun} `{name}`; {advice}")]
    Name { noun: &'static str, name: String, advice: String },
    #[error("`{name}` has no parameter `{key}`; {advice}")]
    Key { name: &'static str, key: String, advice: String },
    #[error("`{name}` needs {needed}, as in `{example}`")]
    Missing { name: &'static str, needed: String, example: &'static str },
    #[error("`{0}` is given twice")]
    Repeated(&'static str),
    #[error("h= and depth= are two kinds of interleaving; give one")]
    Interleaving,
    #[error("found `{found}`, expected key=value, as in `{example}`")]
    Pair { found: String, example: &'static str },
    #[error("{key}={value}: expected {expected}")]
    Value { key: &'static str, value: String, expected: String },
    #[error("{key}={list}: {problem}")]
    List { key: &'static str, list: String, problem: String },
    #[error("{spec}: {error}{place}")]
    Code { spec: String, error: CodeError, place: String },
}
