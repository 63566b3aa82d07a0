// ISA-L's y += c*x over GF(256). Beside the AVX2 back end it is held to AVX2 too, since it would take AVX-512 without GFNI.
#include <isa-l/erasure_code.h>

#include <string>

#include "measure.h"

int main(int argc, char **argv) {
    int bytes = argc == 3 ? atoi(argv[2]) : 0;
    require(bytes > 0 && bytes % 64 == 0, "usage: isal BACKEND BYTES (a multiple of 64)");
    auto mad = gf_vect_mad;
#ifdef __x86_64__
    if (std::string(argv[1]) == "avx2") mad = gf_vect_mad_avx2;
#endif
    auto *x = (unsigned char *)aligned_alloc(64, bytes), *y = (unsigned char *)aligned_alloc(64, bytes);
    unsigned char c = 0xa7, table[32];
    ec_init_tables(1, 1, &c, table);
    for (int i = 0; i < bytes; i++) x[i] = rng(), y[i] = i;
    mad(bytes, 1, 0, table, x, y);
    for (int i = 0; i < bytes; i++) require(y[i] == ((i & 255) ^ gf_mul(c, x[i])), "wrong product");
    measure([&] { mad(bytes, 1, 0, table, x, y); });
}
