//! The few primitives that each instruction set supplies.

/// Defines safe methods whose bodies are intrinsics on registers.
#[allow(unused_macros)]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty { $body:expr })*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` exists only once the instruction set is detected, and any memory read is a reference's.
            unsafe { $body }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
#[cfg(feature = "_avx512-model")]
pub(super) mod model;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub(super) mod neon;

use std::panic::RefUnwindSafe;

use crate::backend::Backend;
use crate::word::Word;

/// A back end that the processor has.
#[derive(Clone, Copy)]
pub(super) enum InstructionSet {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(neon::Neon),
}

impl InstructionSet {
    pub(super) fn detect(backend: Backend) -> Option<Self> {
        match backend {
            Backend::Scalar => Some(Self::Scalar),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => avx512::Avx512::detect().map(Self::Avx512),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Backend::Neon => neon::Neon::detect().map(Self::Neon),
            _ => None,
        }
    }
}

/// Evaluates `$vector` with the set's [`Simd`], or `$scalar` if it has none.
macro_rules! on_instruction_set {
    ($set:expr, |$simd:ident| $vector:expr, $scalar:expr) => {
        match $set {
            InstructionSet::Scalar => $scalar,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2($simd) => $vector,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512($simd) => $vector,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            InstructionSet::Neon($simd) => $vector,
        }
    };
}
pub(super) use on_instruction_set;

/// The low bytes of the first `N` entries. All tables share this loop, which the compiler would unroll for each.
#[inline(never)]
pub(super) fn tabulate<const N: usize>(entry: &dyn Fn(u32) -> u32) -> [u8; N] {
    std::array::from_fn(|n| entry(n as u32) as u8)
}

/// An instruction set. A value of the type is the proof that the processor has it.
///
/// A method's number is the width of its lanes in bits. Lanes are unsigned and wrap.
pub(super) trait Simd: Copy + Send + Sync + RefUnwindSafe + 'static {
    type Register: Copy + Send + Sync + RefUnwindSafe;
    const BYTES: usize;
    /// Whether there are 32 registers, not 16.
    const ROOMY: bool;

    /// Runs `work` with the instructions enabled. Passing `state` as an argument tells the compiler that the stores
    /// of `work` leave it alone, so it may stay in registers.
    fn vectorize<T, R>(self, state: &T, work: impl FnOnce(&T) -> R) -> R;

    /// Reads `bytes` ≤ `usual` bytes into the low end, and zeroes the rest. `usual` is a constant: the whole register,
    /// half or a quarter of it.
    ///
    /// # Safety
    /// The bytes must be readable.
    unsafe fn load(self, from: *const u8, bytes: usize, usual: usize) -> Self::Register;

    /// Writes the low `bytes` ≤ `usual` bytes.
    ///
    /// # Safety
    /// The bytes must be writable.
    unsafe fn store(self, to: *mut u8, bytes: usize, usual: usize, value: Self::Register);

    fn splat8(self, value: u8) -> Self::Register;
    fn splat16(self, value: u16) -> Self::Register;
    fn splat32(self, value: u32) -> Self::Register;
    fn splat128(self, table: &[u8; 16]) -> Self::Register;

    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// Looks up bytes within each 16-byte lane. An index is below 16, or from 128 on, which gives 0.
    fn shuffle(self, table: Self::Register, indices: Self::Register) -> Self::Register;
    fn add8(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub8(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn min8(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// `b` where this bit of `a` is set, and 0 elsewhere. `bit` is a constant.
    fn if_bit8(self, a: Self::Register, bit: usize, b: Self::Register) -> Self::Register;
    /// The product with `signs`, which must be 0, 1 or −1.
    fn mul_sign8(self, a: Self::Register, signs: Self::Register) -> Self::Register;

    fn add16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn min16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn mul16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn mul_high16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// a₀b₀ + a₁b₁ on the two bytes of each lane, which must be below 128.
    fn dot_pairs16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn shift_right16(self, a: Self::Register, bits: i32) -> Self::Register;

    fn add32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn min32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// a₀b₀ + a₁b₁ on the two halves of each lane, which must be below 2¹⁵.
    fn dot_pairs32(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn splat64(self, value: u64) -> Self::Register;
    fn add64(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The full product of the lanes' low halves.
    fn mul_halves64(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// Each lane's high half, moved down.
    fn high_half64(self, a: Self::Register) -> Self::Register;
    /// Each lane takes the high half of `a` as its low half, and the high half of `b`.
    fn high_halves64(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The first, and the second, 64 bits of `a` and `b` in each 16-byte lane.
    fn zip64(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];

    /// Zero-extends the low lanes from `from` bits to `to` bits, where from < to.
    fn widen(self, a: Self::Register, from: u32, to: u32) -> Self::Register;
    /// The inverse of `widen`.
    fn narrow(self, a: Self::Register, from: u32, to: u32) -> Self::Register;

    /// Reads words of type `L` into lanes of `bits` bits.
    ///
    /// # Safety
    /// As for `load`.
    #[inline(always)]
    unsafe fn load_widened<L: Word>(self, from: *const u8, bytes: usize, bits: u32) -> Self::Register {
        // SAFETY: widening changes only how the `bytes` that are read fill the register.
        let value = unsafe { self.load(from, bytes, Self::BYTES / (bits / L::BITS) as usize) };
        if L::BITS == bits { value } else { self.widen(value, L::BITS, bits) }
    }

    /// Writes lanes of `bits` bits as words of type `L`.
    ///
    /// # Safety
    /// As for `store`.
    #[inline(always)]
    unsafe fn store_narrowed<L: Word>(self, to: *mut u8, bytes: usize, bits: u32, value: Self::Register) {
        let value = if L::BITS == bits { value } else { self.narrow(value, bits, L::BITS) };
        // SAFETY: narrowing changes only which `bytes` of the register are written.
        unsafe { self.store(to, bytes, Self::BYTES / (bits / L::BITS) as usize, value) }
    }

    /// The table for [`Simd::shuffle`] whose entry n is the low byte of `entry(n)`.
    fn nibble_table(self, entry: impl Fn(u32) -> u32) -> Self::Register {
        self.splat128(&tabulate(&entry))
    }

    /// Divides each byte by d ≤ 9, given 2¹⁶/d rounded up. A lane's low byte is too small to change the high one's
    /// quotient.
    #[inline(always)]
    fn divide_bytes(self, a: Self::Register, reciprocal: Self::Register) -> Self::Register {
        let even = self.mul_high16(self.and(a, self.splat16(0x00FF)), reciprocal);
        self.xor(even, self.and(self.mul_high16(a, reciprocal), self.splat16(0xFF00)))
    }

    /// The low and the high byte of each 16-bit lane.
    #[inline(always)]
    fn bytes(self, a: Self::Register) -> [Self::Register; 2] {
        [self.and(a, self.splat16(0x00FF)), self.shift_right16(a, 8)]
    }

    /// The inverse of [`Simd::bytes`].
    #[inline(always)]
    fn join_bytes(self, low: Self::Register, high: Self::Register) -> Self::Register {
        self.add16(low, self.mul16(high, self.splat16(256)))
    }

    /// The low and the high four bits of each byte.
    #[inline(always)]
    fn nibbles(self, a: Self::Register) -> [Self::Register; 2] {
        let low = self.splat8(0x0F);
        [self.and(a, low), self.and(self.shift_right16(a, 4), low)]
    }
}

/// What VBMI and GFNI add to an instruction set of 64-byte registers: long look-ups, and bit matrices.
#[cfg(any(target_arch = "x86_64", feature = "_avx512-model"))]
pub(super) trait Gfni: Simd {
    const AES_MODULUS: u32 = 0x11B;

    /// Looks up bytes in the whole register, by the low six bits of each index.
    fn look_up(self, table: Self::Register, indices: Self::Register) -> Self::Register;
    /// The same in two registers, by seven bits.
    fn look_up128(self, table: [Self::Register; 2], indices: Self::Register) -> Self::Register;
    /// Multiplies each byte by the 8×8 matrix in its 64-bit lane, whose byte 7 − i gives bit i.
    fn apply_bit_matrices(self, matrices: Self::Register, a: Self::Register) -> Self::Register;
    fn mul_in_aes_field(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn if_both_nonzero8(self, a: Self::Register, b: Self::Register, value: Self::Register) -> Self::Register;

    /// The pair of registers whose byte i is `entry(i)`.
    fn table128(self, entry: impl Fn(u32) -> u32) -> [Self::Register; 2] {
        [0, 64].map(|first| {
            let bytes: [u8; 64] = tabulate(&|i| entry(first + i));
            // SAFETY: the array fills a register.
            unsafe { self.load(bytes.as_ptr(), 64, 64) }
        })
    }
}
