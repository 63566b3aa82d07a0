//! A plain model of the AVX-512 primitives, so that the tests run the field logic above them on any processor.

use std::array::from_fn;

use super::{Gfni, Simd};
use crate::modulus::Residues;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Model;

type R = [u8; 64];

#[inline(always)]
fn lane(a: &R, bits: u32, index: usize) -> u64 {
    let size = bits as usize / 8;
    a[index * size..][..size].iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// The register whose lane i has the low bits of `value(i)`.
#[inline(always)]
fn lanes(bits: u32, value: impl Fn(usize) -> u64) -> R {
    let (size, mut register) = (bits as usize / 8, [0; 64]);
    for (index, bytes) in register.chunks_exact_mut(size).enumerate() {
        bytes.copy_from_slice(&value(index).to_le_bytes()[..size]);
    }
    register
}

/// Keeps each function out of line: copies of these loops would be slow to compile.
macro_rules! outlined {
    ($($function:item)*) => { $(#[inline(never)] $function)* };
}

/// Defines methods that work on each lane of two registers by itself.
macro_rules! lanewise {
    ($($name:ident, $bits:literal: |$a:ident, $b:ident| $value:expr;)*) => {$(
        #[inline(never)]
        fn $name(self, a: R, b: R) -> R {
            lanes($bits, |i| {
                let ($a, $b) = (lane(&a, $bits, i), lane(&b, $bits, i));
                $value
            })
        }
    )*};
}

impl Simd for Model {
    type Register = R;
    const BYTES: usize = 64;
    const ROOMY: bool = true;

    fn vectorize<T, O>(self, state: &T, work: impl FnOnce(&T) -> O) -> O {
        work(state)
    }

    #[inline(never)]
    unsafe fn load(self, from: *const u8, bytes: usize, _: usize) -> R {
        let mut value = [0; 64];
        // SAFETY: exactly the `bytes` that are readable are read.
        value[..bytes].copy_from_slice(unsafe { std::slice::from_raw_parts(from, bytes) });
        value
    }

    #[inline(never)]
    unsafe fn store(self, to: *mut u8, bytes: usize, _: usize, value: R) {
        // SAFETY: exactly the `bytes` that are writable are written.
        unsafe { to.copy_from(value[..bytes].as_ptr(), bytes) }
    }

    lanewise! {
        xor, 64: |a, b| a ^ b;
        and, 64: |a, b| a & b;
        add8, 8: |a, b| a + b;
        sub8, 8: |a, b| a.wrapping_sub(b);
        min8, 8: |a, b| a.min(b);
        mul_sign8, 8: |a, sign| a * sign;
        add16, 16: |a, b| a + b;
        sub16, 16: |a, b| a.wrapping_sub(b);
        min16, 16: |a, b| a.min(b);
        mul16, 16: |a, b| a * b;
        mul_high16, 16: |a, b| (a * b) >> 16;
        dot_pairs16, 16: |a, b| (a & 255) * (b & 255) + (a >> 8) * (b >> 8);
        add32, 32: |a, b| a + b;
        sub32, 32: |a, b| a.wrapping_sub(b);
        min32, 32: |a, b| a.min(b);
        dot_pairs32, 32: |a, b| (a & 65535) * (b & 65535) + (a >> 16) * (b >> 16);
        add64, 64: |a, b| a.wrapping_add(b);
        mul_halves64, 64: |a, b| (a & 0xFFFF_FFFF) * (b & 0xFFFF_FFFF);
        high_halves64, 64: |a, b| a >> 32 | b >> 32 << 32;
    }

    outlined! {
        fn splat8(self, value: u8) -> R { [value; 64] }
        fn splat16(self, value: u16) -> R { lanes(16, |_| value.into()) }
        fn splat32(self, value: u32) -> R { lanes(32, |_| value.into()) }
        fn splat64(self, value: u64) -> R { lanes(64, |_| value) }
        fn splat128(self, table: &[u8; 16]) -> R { lanes(8, |i| table[i % 16].into()) }
        fn if_bit8(self, a: R, bit: usize, b: R) -> R { lanes(8, |i| (b[i] * (a[i] >> bit & 1)).into()) }
        fn shift_right16(self, a: R, bits: i32) -> R { lanes(16, |i| lane(&a, 16, i) >> bits) }
        fn high_half64(self, a: R) -> R { lanes(64, |i| lane(&a, 64, i) >> 32) }
        fn widen(self, a: R, from: u32, to: u32) -> R { lanes(to, |i| lane(&a, from, i)) }
        fn narrow(self, a: R, from: u32, to: u32) -> R { lanes(to, |i| lane(&a, from, i % (512 / from as usize))) }

        fn shuffle(self, table: R, indices: R) -> R {
            lanes(8, |i| if indices[i] < 128 { table[i / 16 * 16 + usize::from(indices[i] % 16)].into() } else { 0 })
        }

        fn zip64(self, a: R, b: R) -> [R; 2] {
            from_fn(|half| lanes(64, |i| lane([&a, &b][i % 2], 64, i / 2 * 2 + half)))
        }
    }
}

impl Gfni for Model {
    lanewise! {
        mul_in_aes_field, 8: |a, b| Residues::new(2, 8, Self::AES_MODULUS).mul(a as u32, b as u32).into();
    }

    outlined! {
        fn look_up(self, table: R, indices: R) -> R { self.look_up128([table; 2], indices) }

        fn look_up128(self, table: [R; 2], indices: R) -> R {
            lanes(8, |i| table.as_flattened()[usize::from(indices[i] % 128)].into())
        }

        fn apply_bit_matrices(self, matrices: R, a: R) -> R {
            let parity = |row: u8, x: u8| u64::from((row & x).count_ones() % 2);
            lanes(8, |i| matrices[i / 8 * 8..][..8].iter().fold(0, |byte, &row| byte << 1 | parity(row, a[i])))
        }

        fn if_both_nonzero8(self, a: R, b: R, value: R) -> R {
            lanes(8, |i| if a[i] != 0 && b[i] != 0 { value[i].into() } else { 0 })
        }
    }
}
