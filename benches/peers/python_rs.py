"""Times RS(255,223) with 16 errors from Python, on one thread, and prints nanoseconds.

python python_rs.py hermitian|galois batch|single    one word, in a batch or by itself
python python_rs.py hermitian import                 importing and building a decoder, once NumPy is imported
"""

import statistics
import sys
from collections.abc import Callable
from time import perf_counter

import numpy as np

N, K, ERRORS = 255, 223, 16


def import_seconds() -> float:
    start = perf_counter()
    import hermitian

    hermitian.Code("matlab", n=N, k=K).decoder().decode(bytes(N))
    return perf_counter() - start


def word_seconds(library: str, is_batch: bool) -> float:
    import hermitian

    code, rng = hermitian.Code("matlab", n=N, k=K), np.random.default_rng(1)
    messages = rng.integers(0, 256, (20_000 if library == "hermitian" else 100, K), np.uint8)
    words = code.encode(messages)
    for word in words:
        word[rng.choice(N, ERRORS, replace=False)] ^= rng.integers(1, 256, ERRORS, np.uint8)

    decode: Callable[[np.ndarray], np.ndarray]
    if library == "galois":
        import galois

        theirs = galois.ReedSolomon(N, K)
        words, decode = theirs.field(words), theirs.decode
    else:
        decoder = code.decoder()

        def decode(words: np.ndarray) -> np.ndarray:
            return np.asarray(decoder.decode(words).message)

    # This also lets galois compile.
    assert np.array_equal(decode(words), messages)
    calls = [words] if is_batch else list(words)

    def one_round() -> float:
        start = perf_counter()
        for call in calls:
            decode(call)
        return (perf_counter() - start) / len(words)

    return statistics.median(one_round() for _ in range(5))


if __name__ == "__main__":
    library, work = sys.argv[1:]
    print(1e9 * (import_seconds() if work == "import" else word_seconds(library, work == "batch")))
