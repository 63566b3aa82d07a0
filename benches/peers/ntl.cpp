// NTL's polynomial product over GF(256) or a prime field. A prime with enough roots of unity gets its own FFT.
#include <NTL/GF2EX.h>
#include <NTL/lzz_pX.h>

#include "measure.h"

using namespace NTL;

template <class Poly> static void product(long length) {
    Poly a, b, c;
    random(a, length), random(b, length);
    SetCoeff(a, length - 1), SetCoeff(b, length - 1);
    measure([&] { mul(c, a, b); });
}

int main(int argc, char **argv) {
    require(argc == 3, "usage: ntl ORDER LENGTH");
    long order = atol(argv[1]), length = atol(argv[2]);
    require(length > 0 && (order == 256 || ProbPrime(order)), "ORDER must be 256 or a prime, and LENGTH positive");
    if (order == 256) {
        GF2X modulus;
        for (long i : {0, 2, 3, 4, 8}) SetCoeff(modulus, i);
        GF2E::init(modulus);
        product<GF2EX>(length);
    } else {
        if ((order - 1) % (2L << NextPowerOfTwo(length)) == 0) zz_p::UserFFTInit(order);
        else zz_p::init(order);
        product<zz_pX>(length);
    }
}
