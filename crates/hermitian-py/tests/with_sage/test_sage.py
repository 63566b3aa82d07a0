"""Against SageMath itself."""

import pickle
import random

import pytest

import hermitian.sage

# isort: split
import sage.all__sagemath_singular  # noqa: F401
from sage.coding import codes_catalog as codes
from sage.coding.decoder import Decoder, DecodingError
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.function_field.constructor import FunctionField


def curve(q):
    rational = FunctionField(GF(q * q, "a"), "x")
    x, y = rational.gen(), rational["Y"].gen()
    return rational.extension(y**q + y - x ** (q + 1), "y")


def damaged(word, errors, rng):
    word, units = word.__copy__(), [element for element in word.base_ring() if element]
    for position in rng.sample(range(len(word)), errors):
        word[position] += rng.choice(units)
    return word


def assert_repairs_past_half(code, decoder, distance, errors):
    rng, elements = random.Random(1), list(code.base_field())
    assert isinstance(decoder, Decoder)
    assert decoder.decoding_radius() >= errors > distance // 2
    for _ in range(5):
        message = decoder.message_space()([rng.choice(elements) for _ in range(code.dimension())])
        word = code.encode(message)
        received = damaged(word, errors, rng)
        assert decoder.decode_to_code(received) == word
        assert decoder.decode_to_message(received) == message


@pytest.mark.parametrize(("q", "m", "errors"), [(3, 4, 13), (4, 15, 27)])
def test_sages_hermitian_codewords_are_repaired_past_half_the_distance(q, m, errors):
    functions = curve(q)
    code = codes.EvaluationAGCode(functions.places_finite(), m * functions.places_infinite()[0].divisor())
    assert_repairs_past_half(code, hermitian.sage.decoder(code), code.designed_distance(), errors)


@pytest.mark.parametrize("field", [GF(59), GF(49, "b"), GF(64, "c", modulus=GF(2)["x"]([1, 0, 0, 1, 0, 0, 1]))])
def test_a_generalised_reed_solomon_code_keeps_its_points_and_field(field):
    rng, units = random.Random(2), [element for element in field if element]
    code = codes.GeneralizedReedSolomonCode(rng.sample(list(field), 40), 5, rng.choices(units, k=40))
    decoder = hermitian.sage.decoder(code)
    assert_repairs_past_half(code, decoder, 36, 20)
    assert pickle.loads(pickle.dumps(decoder)) == decoder
    with pytest.raises(DecodingError):
        decoder.decode_to_code(damaged(code.zero(), 35, rng))


def test_our_code_is_a_sage_code():
    code = hermitian.sage.code("hermitian:q=4,m=15")
    assert (code.length(), code.dimension(), code.minimum_distance()) == (64, 10, 49)
    assert (code.generator_matrix() * code.parity_check_matrix().T).is_zero()
    assert code.random_element() in code
    assert pickle.loads(pickle.dumps(code)) == code
    assert_repairs_past_half(code, code.decoder(), 49, 27)


def test_other_codes_are_refused():
    places = curve(2).places_finite()
    with pytest.raises(ValueError, match="infinity"):
        hermitian.sage.decoder(codes.EvaluationAGCode(places[1:], 3 * places[0].divisor()))
    with pytest.raises(TypeError, match="expected"):
        hermitian.sage.decoder(codes.HammingCode(GF(2), 3))
    with pytest.raises(ValueError, match="basis"):
        hermitian.sage.code("ccsds")
