// What the harnesses share. Each prints its median in nanoseconds last, and `cargo xtask bench-peers` builds it.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

static std::mt19937_64 rng(1);

static inline void require(bool ok, const char *what) {
    if (ok) return;
    fprintf(stderr, "%s\n", what);
    exit(1);
}

// Batches of at least 5 ms, for about a second; at least three of them.
template <class Op> static void measure(Op op) {
    using Clock = std::chrono::steady_clock;
    auto run = [&](long count) {
        auto start = Clock::now();
        for (long i = 0; i < count; i++) op();
        return std::chrono::duration<double, std::nano>(Clock::now() - start).count();
    };
    op();
    long count = 1;
    while (run(count) < 5e6) count *= 2;
    std::vector<double> ns;
    for (double spent = 0; spent < 1e9 || ns.size() < 3;) {
        double batch = run(count);
        spent += batch;
        ns.push_back(batch / count);
    }
    std::sort(ns.begin(), ns.end());
    printf("%.1f\n", ns[ns.size() / 2]);
}
