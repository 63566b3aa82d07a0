// The time in which this processor can issue a number of GF(256) products, with no load, store or sum.
#if !defined(__GFNI__) || !defined(__AVX512BW__)
#error "this processor has no GFNI on 512-bit vectors"
#endif
#include <immintrin.h>

#include "measure.h"

int main(int argc, char **argv) {
    require(argc == 2, "usage: gfni_peak PRODUCTS");
    // Enough independent chains to hide the instruction's latency.
    const int CHAINS = 16;
    long steps = atol(argv[1]) / (64 * CHAINS);
    __m512i matrix = _mm512_set1_epi64(rng());
    measure([&] {
        __m512i chains[CHAINS];
#pragma GCC unroll 16
        for (int i = 0; i < CHAINS; i++) chains[i] = _mm512_set1_epi8(i + 1);
        for (long step = 0; step < steps; step++) {
#pragma GCC unroll 16
            for (int i = 0; i < CHAINS; i++) asm volatile("vgf2p8affineqb $0, %1, %0, %0" : "+v"(chains[i]) : "v"(matrix));
        }
    });
}
