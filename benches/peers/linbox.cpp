// LinBox's OrderBasis::PM_Basis on a random M x N matrix over GF(P) at order D, with no shift.
#include <numeric>

#include <linbox/linbox-config.h>
#include <linbox/ring/modular.h>
#include <linbox/algorithms/polynomial-matrix/order-basis.h>

#include "measure.h"

using Field = Givaro::Modular<double>;
using PolyMat = LinBox::PolynomialMatrix<Field, LinBox::PMType::polfirst>;

// u * basis * f * v = 0 mod x^d for four random pairs of constant vectors u, v.
static bool annihilates(const PolyMat &basis, const PolyMat &f, size_t d, uint64_t p) {
    size_t m = f.rowdim(), n = f.coldim();
    for (int trial = 0; trial < 4; trial++) {
        std::vector<uint64_t> u(m), v(n), sum(d);
        for (auto &x : u) x = 1 + rng() % (p - 1);
        for (auto &x : v) x = 1 + rng() % (p - 1);
        for (size_t j = 0; j < m; j++) {
            std::vector<uint64_t> a(d), b(d);
            for (size_t k = 0; k < d; k++) {
                for (size_t i = 0; i < m && k < basis.size(); i++)
                    a[k] = (a[k] + u[i] * (uint64_t)basis.get(i, j, k)) % p;
                for (size_t i = 0; i < n; i++) b[k] = (b[k] + v[i] * (uint64_t)f.get(j, i, k)) % p;
            }
            for (size_t s = 0; s < d; s++)
                for (size_t t = 0; a[s] && s + t < d; t++) sum[s + t] = (sum[s + t] + a[s] * b[t]) % p;
        }
        for (auto x : sum)
            if (x) return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc != 5) return fprintf(stderr, "usage: linbox P M N D\n"), 1;
    uint64_t p = atol(argv[1]);
    size_t m = atol(argv[2]), n = atol(argv[3]), d = atol(argv[4]);
    if (p > (uint64_t)Field::maxCardinality()) return fprintf(stderr, "P is too large\n"), 1;
    Field field(p);
    std::vector<double> ns;
    double spent = 0;
    // Run 0 warms up and is checked; each run has a fresh matrix.
    for (int run = 0; ns.size() < 3 || spent < 1.5e9; run++) {
        PolyMat f(field, m, n, d), basis(field, m, m, d + 1);
        for (size_t i = 0; i < m * n; i++)
            for (size_t k = 0; k < d; k++) f.ref(i, k) = rng() % p;
        std::vector<size_t> shift(m, 0);
        LinBox::OrderBasis<Field> solver(field);
        auto t0 = std::chrono::steady_clock::now();
        solver.PM_Basis(basis, f, d, shift);
        double t = std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - t0).count();
        if (run > 0) { ns.push_back(t), spent += t; continue; }
        size_t nonzero = 0;
        for (size_t i = 0; i < m * m; i++)
            for (size_t k = 0; k < basis.size(); k++) nonzero += basis.get(i, k) != 0;
        printf("degree_sum=%zu (generic: %zu) nonzero=%zu\n",
               std::accumulate(shift.begin(), shift.end(), size_t(0)), n * d, nonzero);
        if (!nonzero || !annihilates(basis, f, d, p)) return fprintf(stderr, "not approximants\n"), 1;
    }
    std::sort(ns.begin(), ns.end());
    double median = ns[ns.size() / 2];
    printf("samples=%zu min_ms=%.3f median_ms=%.3f\n%.0f\n", ns.size(), ns[0] / 1e6, median / 1e6, median);
}
