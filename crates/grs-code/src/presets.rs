//! The codes of the standards.

use crate::builder::CyclicBuilder;
use crate::code::GrsCode;
use crate::conventions::SymbolOrder;
use crate::error::GrsError;

impl GrsCode {
    /// The symbols of Berlekamp's dual basis that stand for 1, x, …, x⁷ in CCSDS telemetry.
    pub const CCSDS_DUAL_BASIS: [u32; 8] = [0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D];

    /// The (255,223) code of CCSDS telemetry, with symbols in the dual basis.
    ///
    /// # Errors
    /// The environment forces a back end of `gf2m` that is not available.
    pub fn ccsds() -> Result<Self, GrsError> {
        Self::ccsds_conventional(255, 223)?.symbol_basis(&Self::CCSDS_DUAL_BASIS).build()
    }

    /// Starts any code of CCSDS telemetry: E = 16 or 8 errors, and virtual fill below the length 255. Its symbols
    /// are in the conventional basis until it is given [`CCSDS_DUAL_BASIS`](Self::CCSDS_DUAL_BASIS).
    ///
    /// # Errors
    /// `length` − `dimension` is not 32 or 16.
    pub fn ccsds_conventional(length: usize, dimension: usize) -> Result<CyclicBuilder, GrsError> {
        let first = match length.checked_sub(dimension) {
            Some(32) => 112,
            Some(16) => 120,
            _ => return Err(GrsError::CcsdsParity { length, dimension }),
        };
        Ok(Self::cyclic(256, length, dimension)
            .modulus(0x187)
            .alpha(2)
            .first_root(first)
            .root_step(11)
            .preset("CCSDS"))
    }

    /// The (204,188) code of DVB transport packets.
    ///
    /// # Errors
    /// As for [`ccsds`](Self::ccsds).
    pub fn dvb() -> Result<Self, GrsError> {
        Self::cyclic(256, 204, 188).modulus(0x11D).alpha(2).first_root(0).preset("DVB").build()
    }

    /// The (544,514) "KP4" code of Ethernet, with symbols of ten bits.
    ///
    /// # Errors
    /// As for [`ccsds`](Self::ccsds).
    pub fn kp4() -> Result<Self, GrsError> {
        Self::cyclic(1024, 544, 514).modulus(0x409).alpha(2).first_root(0).preset("KP4").build()
    }

    /// The (528,514) "KR4" code of Ethernet, with symbols of ten bits.
    ///
    /// # Errors
    /// As for [`ccsds`](Self::ccsds).
    pub fn kr4() -> Result<Self, GrsError> {
        Self::cyclic(1024, 528, 514).modulus(0x409).alpha(2).first_root(0).preset("KR4").build()
    }

    /// The (63,12) code of the JT65 radio protocol, before its interleaver and Gray code.
    ///
    /// # Errors
    /// As for [`ccsds`](Self::ccsds).
    pub fn jt65() -> Result<Self, GrsError> {
        let code = Self::cyclic(64, 63, 12).modulus(0x43).alpha(2).first_root(3);
        code.symbol_order(SymbolOrder::Ascending).preset("JT65").build()
    }

    /// The code of MATLAB's `rsenc` with its default generator, over the field of `order` elements.
    ///
    /// # Errors
    /// `order` is not a power of two from 4 to 65,536, or 1 ≤ `dimension` ≤ `length` < `order` does not hold.
    pub fn matlab(order: u32, length: usize, dimension: usize) -> Result<Self, GrsError> {
        const MODULI: [u32; 15] =
            [7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];
        let modulus = MODULI.into_iter().find(|modulus| 1 << modulus.ilog2() == order);
        let modulus = modulus.ok_or(GrsError::MatlabField { order })?;
        Self::cyclic(order, length, dimension).modulus(modulus).alpha(2).preset("MATLAB").build()
    }

    /// The code of the Python package `reedsolo` with its defaults, which is that of [`qr`](Self::qr).
    ///
    /// # Errors
    /// 1 ≤ `dimension` ≤ `length` ≤ 255 does not hold.
    pub fn reedsolo(length: usize, dimension: usize) -> Result<Self, GrsError> {
        Self::cyclic(256, length, dimension).modulus(0x11D).alpha(2).first_root(0).preset("reedsolo").build()
    }

    /// One block of a QR symbol.
    ///
    /// # Errors
    /// 1 ≤ `dimension` ≤ `length` ≤ 255 does not hold.
    pub fn qr(length: usize, dimension: usize) -> Result<Self, GrsError> {
        Self::cyclic(256, length, dimension).modulus(0x11D).alpha(2).first_root(0).preset("QR Code").build()
    }

    /// One block of a Data Matrix symbol.
    ///
    /// # Errors
    /// 1 ≤ `dimension` ≤ `length` ≤ 255 does not hold.
    pub fn data_matrix(length: usize, dimension: usize) -> Result<Self, GrsError> {
        Self::cyclic(256, length, dimension).modulus(0x12D).alpha(2).preset("Data Matrix").build()
    }

    /// The mode message (`order` 16) or the data of an Aztec symbol.
    ///
    /// # Errors
    /// `order` is not 16, 64, 256, 1024 or 4096, or 1 ≤ `dimension` ≤ `length` < `order` does not hold.
    pub fn aztec(order: u32, length: usize, dimension: usize) -> Result<Self, GrsError> {
        let modulus = match order {
            16 => 0x13,
            64 => 0x43,
            256 => 0x12D,
            1024 => 0x409,
            4096 => 0x1069,
            _ => return Err(GrsError::AztecField { order }),
        };
        Self::cyclic(order, length, dimension).modulus(modulus).alpha(2).preset("Aztec").build()
    }

    /// The code of a PDF417 symbol, over GF(929).
    ///
    /// # Errors
    /// 1 ≤ `dimension` ≤ `length` ≤ 928 does not hold.
    pub fn pdf417(length: usize, dimension: usize) -> Result<Self, GrsError> {
        Self::cyclic(929, length, dimension).alpha(3).preset("PDF417").build()
    }
}
