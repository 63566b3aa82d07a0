// ISA-L's y += c*x over GF(256).
#include <isa-l/erasure_code.h>

#include "measure.h"

int main(int argc, char **argv) {
    int bytes = argc == 2 ? atoi(argv[1]) : 0;
    require(bytes > 0 && bytes % 64 == 0, "usage: isal BYTES (a multiple of 64)");
    auto *x = (unsigned char *)aligned_alloc(64, bytes), *y = (unsigned char *)aligned_alloc(64, bytes);
    unsigned char c = 0xa7, table[32];
    ec_init_tables(1, 1, &c, table);
    for (int i = 0; i < bytes; i++) x[i] = rng(), y[i] = i;
    gf_vect_mad(bytes, 1, 0, table, x, y);
    for (int i = 0; i < bytes; i++) require(y[i] == ((i & 255) ^ gf_mul(c, x[i])), "wrong product");
    measure([&] { gf_vect_mad(bytes, 1, 0, table, x, y); });
}
