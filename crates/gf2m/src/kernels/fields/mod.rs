//! The arithmetic of each kind of field.

/// The items of [`Arith`](super::arith::Arith) for vectors of one register of `self.simd`, with lanes of `$bits` bits.
#[allow(unused_macros)]
macro_rules! one_register {
    ($simd:ty, $lane:ty, $bits:literal, $splat:ident) => {
        type Lane = $lane;
        type Vector = <$simd as Simd>::Register;

        const BYTES: usize = <$simd>::BYTES * size_of::<$lane>() * 8 / $bits;

        #[inline(always)]
        fn vectorize<O>(&self, work: impl FnOnce(&Self) -> O) -> O {
            self.simd.vectorize(self, work)
        }

        #[inline(always)]
        unsafe fn load(&self, from: *const u8, bytes: usize) -> Self::Vector {
            // SAFETY: this reads the same `bytes`, which fit in a register once widened.
            unsafe { self.simd.load_widened::<$lane>(from, bytes, $bits) }
        }

        #[inline(always)]
        unsafe fn store(&self, to: *mut u8, bytes: usize, vector: Self::Vector) {
            // SAFETY: this writes the same `bytes`, which a narrowed register has.
            unsafe { self.simd.store_narrowed::<$lane>(to, bytes, $bits, vector) }
        }

        #[inline(always)]
        fn splat(&self, c: u32) -> Self::Vector {
            self.simd.$splat(crate::word::Word::truncate(c))
        }

        #[inline(always)]
        fn mask(&self, a: Self::Vector, mask: Self::Vector) -> Self::Vector {
            self.simd.and(a, mask)
        }
    };
}

/// The same for vectors of `$count` registers that hold the lanes as they lie in memory.
#[allow(unused_macros)]
macro_rules! whole_registers {
    ($simd:ty, $lane:ty, $count:expr) => {
        type Lane = $lane;
        type Vector = [<$simd as Simd>::Register; $count];

        const BYTES: usize = <$simd>::BYTES * $count;

        #[inline(always)]
        fn vectorize<O>(&self, work: impl FnOnce(&Self) -> O) -> O {
            self.simd.vectorize(self, work)
        }

        #[inline(always)]
        unsafe fn load(&self, from: *const u8, bytes: usize) -> Self::Vector {
            let (mut vector, size) = (self.splat(0), <$simd>::BYTES);
            for (i, register) in vector.iter_mut().enumerate() {
                let (start, end) = (bytes.min(i * size), bytes.min((i + 1) * size));
                // SAFETY: the part lies within `bytes`, and fits in a register.
                *register = unsafe { self.simd.load(from.add(start), end - start, size) };
            }
            vector
        }

        #[inline(always)]
        unsafe fn store(&self, to: *mut u8, bytes: usize, vector: Self::Vector) {
            let size = <$simd>::BYTES;
            for (i, &register) in vector.iter().enumerate() {
                let (start, end) = (bytes.min(i * size), bytes.min((i + 1) * size));
                // SAFETY: the part lies within `bytes`, and a register has that many.
                unsafe { self.simd.store(to.add(start), end - start, size, register) };
            }
        }

        #[inline(always)]
        fn splat(&self, c: u32) -> Self::Vector {
            [if size_of::<$lane>() == 1 { self.simd.splat8(c as u8) } else { self.simd.splat16(c as u16) };
                $count]
        }

        #[inline(always)]
        fn mask(&self, mut a: Self::Vector, mask: Self::Vector) -> Self::Vector {
            for i in 0..$count {
                a[i] = self.simd.and(a[i], mask[i]);
            }
            a
        }
    };
}

/// Addition and subtraction in characteristic 2.
#[allow(unused_macros)]
macro_rules! xor_addition {
    () => {
        inlined! {
            fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.simd.xor(a, b) }
            fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.simd.xor(a, b) }
        }
    };
}

#[cfg(any(target_arch = "x86_64", feature = "_avx512-model"))]
mod binary_gfni;
mod binary_shuffle;
mod carryless;
mod choice;
pub(super) mod digits;
#[cfg(any(target_arch = "x86_64", feature = "_avx512-model"))]
mod logarithms;
#[cfg(any(target_arch = "x86_64", feature = "_avx512-model"))]
mod look_up;
mod nibble_digits;
mod prime;
mod radix;
mod scalar;
pub(super) mod table;
mod ternary;
pub(super) mod trits;

#[cfg(feature = "_avx512-model")]
pub(super) use choice::modelled;
pub(super) use choice::select;
