//! The few primitives that each instruction set supplies.

/// Defines safe methods whose bodies are intrinsics on registers.
#[allow(unused_macros)]
macro_rules! intrinsics {
    ($($visibility:vis fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty { $body:expr })*) => {$(
        #[inline(always)]
        $visibility fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` exists only once the instruction set is detected, and any memory read is a reference's.
            unsafe { $body }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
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
    /// `b` where the top bit of `a` is set, and 0 elsewhere.
    fn if_top8(self, a: Self::Register, b: Self::Register) -> Self::Register;

    fn add16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn min16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn mul16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn mul_high16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// a₀b₀ + a₁b₁ on the two bytes of each lane, which must be below 128.
    fn dot_pairs16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn if_top16(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn shift_right16(self, a: Self::Register, bits: i32) -> Self::Register;

    fn add32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub32(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn min32(self, a: Self::Register, b: Self::Register) -> Self::Register;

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
        // SAFETY: the caller's promise.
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
        // SAFETY: the caller's promise.
        unsafe { self.store(to, bytes, Self::BYTES / (bits / L::BITS) as usize, value) }
    }

    /// The low and the high four bits of each byte.
    #[inline(always)]
    fn nibbles(self, a: Self::Register) -> [Self::Register; 2] {
        let low = self.splat8(0x0F);
        [self.and(a, low), self.and(self.shift_right16(a, 4), low)]
    }
}
