//! Which decoder to use.

use std::fmt;

use crate::limits::DEFAULT_EFFORT;

/// A choice of decoder, independent of the code. The default is [`Strategy::auto`].
///
/// Throughout, s is the *multiplicity* and ℓ the *degree*: the highest power of the received word in use.
/// They must satisfy 1 ≤ s ≤ ℓ, which [`Decoder::new`](crate::Decoder::new) checks.
///
/// ```
/// use decoders::Strategy;
///
/// assert_eq!(Strategy::power_with_search(2, 4, 1).to_string(), "power:s=2,l=4,extra=1");
/// assert_eq!("gs:s=2,l=4".parse::<Strategy>()?, Strategy::list(2, 4));
/// # Ok::<(), decoders::SpecError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Strategy(pub(crate) Method);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Method {
    Auto {
        errors: Option<usize>,
    },
    Unique,
    Power {
        order: Order,
        extra: usize,
    },
    List {
        order: Order,
    },
    /// The least confidence is kept as the bits of an `f64`, so that strategies compare and hash.
    Soft {
        method: SoftMethod,
        least_confidence: u64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SoftMethod {
    Gmd { trials: usize },
    Chase { positions: usize },
    KoetterVardy { degree: usize },
    OrderedStatistics { order: usize },
    Chosen { effort: usize },
}

/// The pair (s, ℓ).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Order {
    pub(crate) multiplicity: usize,
    pub(crate) degree: usize,
}

impl Order {
    /// The classical key equation, which reaches half the designed distance on most words.
    pub(crate) const BASIC: Self = Self { multiplicity: 1, degree: 1 };
}

impl Strategy {
    /// [`unique`](Self::unique), and the best power decoder with s ≤ 2 and ℓ ≤ 8 that fits the memory limit
    /// where that reaches further. Cheap stages go first.
    ///
    /// It returns what `unique` returns whenever that succeeds, and otherwise nothing beyond its radius.
    pub const fn auto() -> Self {
        Self(Method::Auto { errors: None })
    }

    /// Like [`auto`](Self::auto), with the cheapest stages that reach this many errors.
    /// It returns nothing farther away.
    pub const fn auto_for(errors: usize) -> Self {
        Self(Method::Auto { errors: Some(errors) })
    }

    /// Corrects every pattern with 2·errors + erasures < d, and returns nothing farther away.
    /// The rows of an interleaved word are decoded one by one.
    pub const fn unique() -> Self {
        Self(Method::Unique)
    }

    /// One pass of improved power decoding. It returns the codeword that it finds, even past its radius,
    /// and can fail on a few words within it. The rows of an interleaved word are decoded together.
    pub const fn power(multiplicity: usize, degree: usize) -> Self {
        Self::power_with_search(multiplicity, degree, 0)
    }

    /// [`power`](Self::power) and, when that fails, a search up to `extra` errors past its radius.
    /// The search needs ℓ ≥ 2.
    pub const fn power_with_search(multiplicity: usize, degree: usize, extra: usize) -> Self {
        Self(Method::Power { order: Order { multiplicity, degree }, extra })
    }

    /// Guruswami–Sudan list decoding. It lists every codeword within its radius, and often some farther ones.
    /// The rows of an interleaved word are decoded one by one.
    pub const fn list(multiplicity: usize, degree: usize) -> Self {
        Self(Method::List { order: Order { multiplicity, degree } })
    }

    /// Soft decoding that chooses among the other soft methods by the code, and spends little on an easy word.
    /// The effort, from 1 to 5, trades time for failures; 3 suits most uses.
    pub const fn soft(effort: usize) -> Self {
        Self::of_soft(SoftMethod::Chosen { effort })
    }

    /// Generalised minimum distance decoding: [`unique`](Self::unique) with more and more of the least reliable
    /// positions erased, and then with this many random sets of erasures. Those depend on the word alone.
    pub const fn gmd(trials: usize) -> Self {
        Self::of_soft(SoftMethod::Gmd { trials })
    }

    /// [`unique`](Self::unique) on every choice between the two likeliest symbols at the least reliable positions.
    pub const fn chase(positions: usize) -> Self {
        Self::of_soft(SoftMethod::Chase { positions })
    }

    /// Kötter–Vardy decoding, with the list size ℓ.
    pub const fn koetter_vardy(degree: usize) -> Self {
        Self::of_soft(SoftMethod::KoetterVardy { degree })
    }

    /// Ordered statistics on the binary image, with up to `order` flips among the most reliable independent bits.
    /// The field must have 2^b elements.
    pub const fn ordered_statistics(order: usize) -> Self {
        Self::of_soft(SoftMethod::OrderedStatistics { order })
    }

    pub(crate) const fn of_soft(method: SoftMethod) -> Self {
        Self(Method::Soft { method, least_confidence: 0 })
    }

    /// The same soft decoder, for which a codeword with less [confidence](crate::Decoded::confidence) than this, from
    /// 0 to 1, is a failure. `None` for a hard-decision decoder.
    pub fn with_confidence(self, least: f64) -> Option<Self> {
        let Method::Soft { method, .. } = self.0 else { return None };
        // Adding 0 turns −0 into 0.
        Some(Self(Method::Soft { method, least_confidence: (least + 0.0).to_bits() }))
    }

    /// Whether it needs [soft values](crate::Decoder::decode_soft).
    pub const fn is_soft(self) -> bool {
        matches!(self.0, Method::Soft { .. })
    }

    /// s, for power and list decoding.
    pub fn multiplicity(self) -> Option<usize> {
        self.order().map(|order| order.multiplicity)
    }

    /// ℓ, for power, list and Kötter–Vardy decoding.
    pub fn degree(self) -> Option<usize> {
        match self.0 {
            Method::Soft { method: SoftMethod::KoetterVardy { degree }, .. } => Some(degree),
            _ => self.order().map(|order| order.degree),
        }
    }

    pub(crate) fn order(self) -> Option<Order> {
        match self.0 {
            Method::Power { order, .. } | Method::List { order } => Some(order),
            _ => None,
        }
    }

    /// Whether a result can hold more than one codeword.
    pub const fn is_list(self) -> bool {
        matches!(self.0, Method::List { .. })
    }
}

impl Default for Strategy {
    fn default() -> Self {
        Self::auto()
    }
}

/// The spelling of the `hermitian` tool's `--decoder` option.
impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.0 {
            Method::Auto { errors: None } => "auto".to_owned(),
            Method::Auto { errors: Some(errors) } => format!("auto:errors={errors}"),
            Method::Unique => "unique".to_owned(),
            Method::Power { order, extra: 0 } => format!("power:{order}"),
            Method::Power { order, extra } => format!("power:{order},extra={extra}"),
            Method::List { order } => format!("gs:{order}"),
            Method::Soft { method, least_confidence: 0 } => method.to_string(),
            Method::Soft { method, least_confidence } => {
                let method = method.to_string();
                let separator = if method.contains(':') { ',' } else { ':' };
                format!("{method}{separator}confidence={}", f64::from_bits(least_confidence))
            }
        })
    }
}

impl fmt::Display for SoftMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Gmd { trials: 0 } => write!(f, "gmd"),
            Self::Gmd { trials } => write!(f, "gmd:trials={trials}"),
            Self::Chase { positions } => write!(f, "chase:positions={positions}"),
            Self::KoetterVardy { degree } => write!(f, "kv:l={degree}"),
            Self::OrderedStatistics { order } => write!(f, "osd:order={order}"),
            Self::Chosen { effort: DEFAULT_EFFORT } => write!(f, "soft"),
            Self::Chosen { effort } => write!(f, "soft:effort={effort}"),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "s={},l={}", self.multiplicity, self.degree)
    }
}
