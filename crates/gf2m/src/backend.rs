//! The choice of vector instructions.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

const VARIABLE: &str = "GF2M_BACKEND";

/// A set of kernels for one instruction set. All give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain code for any processor.
    Scalar,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512 (F, BW, VL, VBMI) and GFNI.
    Avx512,
    /// AArch64 with NEON.
    Neon,
}

/// A back end that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BackendError {
    /// No back end has this name.
    #[error("unknown back end {0:?}: {VARIABLE} takes scalar, avx2, avx512 or neon")]
    Unknown(String),
    /// The processor lacks the instructions.
    #[error("this processor cannot run the {0} back end")]
    Unsupported(Backend),
}

impl Backend {
    const SLOWEST_FIRST: [Self; 4] = [Self::Scalar, Self::Neon, Self::Avx2, Self::Avx512];

    /// The back ends that this processor runs, slowest first.
    pub fn available() -> Vec<Self> {
        Self::SLOWEST_FIRST.into_iter().filter(|backend| backend.is_available()).collect()
    }

    /// Whether this processor runs the back end.
    pub fn is_available(self) -> bool {
        match self {
            Self::Scalar => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512vl")
                    && is_x86_feature_detected!("avx512vbmi")
                    && is_x86_feature_detected!("gfni")
            }
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => std::arch::is_aarch64_feature_detected!("neon"),
            _ => false,
        }
    }

    /// The back end of new fields: the one that `GF2M_BACKEND` names, or else the fastest. The variable is read once.
    ///
    /// # Errors
    /// If the variable names no back end, or one that the processor cannot run.
    pub fn active() -> Result<Self, BackendError> {
        static ACTIVE: OnceLock<Result<Backend, BackendError>> = OnceLock::new();
        let choose = || match std::env::var_os(VARIABLE).filter(|name| !name.is_empty()) {
            Some(name) => name.to_string_lossy().parse::<Self>()?.checked(),
            None => Ok(Self::available().pop().unwrap_or(Self::Scalar)),
        };
        ACTIVE.get_or_init(choose).clone()
    }

    pub(crate) fn checked(self) -> Result<Self, BackendError> {
        if self.is_available() { Ok(self) } else { Err(BackendError::Unsupported(self)) }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = BackendError;

    fn from_str(name: &str) -> Result<Self, BackendError> {
        let named = |backend: &Self| backend.name().eq_ignore_ascii_case(name.trim());
        Self::SLOWEST_FIRST.into_iter().find(named).ok_or_else(|| BackendError::Unknown(name.to_owned()))
    }
}
