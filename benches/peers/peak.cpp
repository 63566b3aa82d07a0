// The time in which this processor can issue a number of GF(256) products on one back end, with no load, store or sum.
#include <string>
#ifdef __x86_64__
#include <immintrin.h>
#else
#include <arm_neon.h>
#endif

#include "measure.h"

// Enough independent chains to hide an instruction's latency, and few enough for 16 registers.
const int CHAINS = 12;

// Defines a function that issues `instruction` on each chain in turn, where one does `each` products.
#define PEAK(name, features, Register, constraint, instruction, each)                            \
    __attribute__((target(features))) static void name(long products) {                          \
        Register factor = {}, chains[CHAINS] = {};                                               \
        for (long step = 0; step < products / (each * CHAINS); step++) {                         \
            _Pragma("GCC unroll 12") for (int i = 0; i < CHAINS; i++)                            \
                asm volatile(instruction : "+" constraint(chains[i]) : constraint(factor));      \
        }                                                                                        \
    }

// Without GFNI a byte takes two look-ups, one for each nibble.
#ifdef __x86_64__
PEAK(avx512, "avx512f,avx512bw,gfni", __m512i, "v", "vgf2p8affineqb $0, %1, %0, %0", 64)
PEAK(avx2, "avx2", __m256i, "x", "vpshufb %0, %1, %0", 16)
#else
PEAK(neon, "+simd", uint8x16_t, "w", "tbl %0.16b, {%1.16b}, %0.16b", 8)
#endif

int main(int argc, char **argv) {
    require(argc == 3, "usage: peak BACKEND PRODUCTS");
    std::string backend = argv[1];
#ifdef __x86_64__
    auto issue = backend == "avx512" ? avx512 : backend == "avx2" ? avx2 : nullptr;
#else
    auto issue = backend == "neon" ? neon : nullptr;
#endif
    require(issue, "this processor has no such vector back end");
    long products = atol(argv[2]);
    measure([&] { issue(products); });
}
