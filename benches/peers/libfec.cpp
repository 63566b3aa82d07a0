// libfec's decode_rs_8 on RS(255,223). It takes 1024 words in turn, so that branch prediction cannot learn one.
// The 255-byte copy that in-place decoding needs is timed too.
#include <cstring>
#include <numeric>
extern "C" {
#include <fec.h>
}

#include "measure.h"

int main(int argc, char **argv) {
    const int N = 255, K = 223, WORDS = 1024;
    int errors = argc == 2 ? atoi(argv[1]) : -1;
    require(errors >= 0 && 2 * errors <= N - K, "usage: libfec ERRORS (at most 16)");
    std::vector<unsigned char> received(WORDS * N);
    unsigned char sent[N], work[N];
    int positions[N];
    std::iota(positions, positions + N, 0);
    for (int w = 0; w < WORDS; w++) {
        unsigned char *word = &received[w * N];
        for (int i = 0; i < K; i++) sent[i] = rng();
        encode_rs_8(sent, sent + K, 0);
        memcpy(word, sent, N);
        std::shuffle(positions, positions + N, rng);
        for (int i = 0; i < errors; i++) word[positions[i]] ^= 1 + rng() % 255;
        memcpy(work, word, N);
        require(decode_rs_8(work, nullptr, 0, 0) == errors && !memcmp(work, sent, N), "wrong decoding");
    }
    unsigned next = 0;
    measure([&] {
        memcpy(work, &received[next++ % WORDS * N], N);
        decode_rs_8(work, nullptr, 0, 0);
    });
}
