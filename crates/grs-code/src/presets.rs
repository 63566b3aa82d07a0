//! The codes of the standards.

use crate::code::GrsCode;
use crate::error::GrsError;

impl GrsCode {
    /// The symbols of Berlekamp's dual basis that stand for 1, x, …, x⁷ in CCSDS telemetry.
    pub const CCSDS_DUAL_BASIS: [u32; 8] = [0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D];

    /// The (255,223) code of CCSDS telemetry, with symbols in the dual basis.
    ///
    /// # Errors
    /// The environment forces a back end of `gf2m` that is not available.
    pub fn ccsds() -> Result<Self, GrsError> {
        let conventional = Self::cyclic(256, 255, 223).modulus(0x187).alpha(2).first_root(112).root_step(11);
        conventional.symbol_basis(&Self::CCSDS_DUAL_BASIS).preset("CCSDS").build()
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
