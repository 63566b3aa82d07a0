// M4RIE's product of square matrices over GF(256).
#include <m4rie/m4rie.h>

#include "measure.h"

int main(int argc, char **argv) {
    int n = argc == 2 ? atoi(argv[1]) : 0;
    require(n > 0, "usage: m4rie SIZE");
    gf2e *field = gf2e_init(0x11d);
    mzed_t *a = mzed_init(field, n, n), *b = mzed_init(field, n, n), *c = mzed_init(field, n, n);
    mzed_randomize(a);
    mzed_randomize(b);
    measure([&] { mzed_mul(c, a, b); });
}
