// FLINT's polynomial product over GF(p^degree), with fq_nmod coefficients.
#include <flint/fmpz.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>

#include "measure.h"

int main(int argc, char **argv) {
    require(argc == 4, "usage: flint P DEGREE LENGTH");
    long length = atol(argv[3]);
    fmpz_t p;
    fmpz_init_set_ui(p, atol(argv[1]));
    flint_rand_t state;
    flint_randinit(state);
    fq_nmod_ctx_t field;
    fq_nmod_ctx_init(field, p, atol(argv[2]), "a");

    // Uniform coefficients: FLINT's own random polynomials can be sparse.
    fq_nmod_t coefficient;
    fq_nmod_init(coefficient, field);
    fq_nmod_poly_t polys[3];
    for (auto &poly : polys) {
        fq_nmod_poly_init(poly, field);
        for (long i = 0; i < length; i++) {
            fq_nmod_rand(coefficient, state, field);
            if (i == length - 1) fq_nmod_one(coefficient, field);
            fq_nmod_poly_set_coeff(poly, i, coefficient, field);
        }
    }
    measure([&] { fq_nmod_poly_mul(polys[2], polys[0], polys[1], field); });
}
