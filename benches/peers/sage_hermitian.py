"""Times SageMath on a one-point Hermitian code with its decoder 'K', and prints nanoseconds.

sage -python sage_hermitian.py setup Q M     building the code and the decoder
sage -python sage_hermitian.py decode Q M    the median word with as many errors as the radius
"""

import random
import statistics
import sys
from time import perf_counter

from sage.all import GF, AffineSpace, Curve, codes, set_random_seed, vector
from sage.coding.decoder import Decoder

WORDS = 25


def build_decoder(q: int, m: int) -> Decoder:
    x, y = AffineSpace(GF(q * q, "a"), 2, "x,y").gens()
    curve = Curve(y**q + y - x ** (q + 1))
    (infinity,) = curve.places_at_infinity()
    places = [place for place in curve.function_field().places(1) if place != infinity]
    assert len(places) == q**3
    return codes.EvaluationAGCode(places, m * infinity).decoder("K")


def time_one_word(decoder: Decoder) -> float:
    sent = decoder.code().random_element()
    nonzero = [a for a in sent.base_ring() if a]
    received = vector(sent.base_ring(), list(sent))
    for position in random.sample(range(len(sent)), int(decoder.decoding_radius())):
        received[position] += random.choice(nonzero)
    start = perf_counter()
    decoded = decoder.decode_to_code(received)
    seconds = perf_counter() - start
    if decoded != sent:
        sys.exit("wrong decoding")
    return seconds


def main(args: list[str]) -> None:
    if len(args) != 3 or args[0] not in ("setup", "decode"):
        sys.exit(__doc__)
    random.seed(1)
    set_random_seed(1)
    start = perf_counter()
    decoder = build_decoder(int(args[1]), int(args[2]))
    seconds = perf_counter() - start
    if args[0] == "decode":
        seconds = statistics.median(time_one_word(decoder) for _ in range(WORDS))
    print(round(seconds * 1e9))


if __name__ == "__main__":
    main(sys.argv[1:])
