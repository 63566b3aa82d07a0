"""Every way to hand over words, and every way to get it wrong."""

import numpy as np
import pytest

import hermitian

CODE = hermitian.Code("hermitian:q=4,m=15")
DECODER = CODE.decoder()
MESSAGES = np.random.default_rng(1).integers(0, 16, (2, 3, CODE.k))
WORDS = CODE.encode(MESSAGES)


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "form",
    [
        *(lambda a, t=t: a.astype(t) for t in ("i1", "u1", ">u2", "i4", "u8", "f2", "f8", object)),
        lambda a: a.tolist(),
        lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
        np.asfortranarray,
        read_only,
    ],
)
def test_any_form_gives_the_same_result(form):
    damaged = WORDS.copy()
    damaged[..., :27] ^= np.arange(27, dtype=np.uint8) % 15 + 1
    result = DECODER.decode(form(damaged))
    assert np.array_equal(CODE.encode(form(MESSAGES)), WORDS)
    assert np.array_equal(result.message, MESSAGES)
    assert np.array_equal(result.codeword, WORDS)
    assert result.errors.tolist() == [[27] * 3] * 2


@pytest.mark.parametrize(
    ("spec", "dtype"), [("dvb", np.uint8), ("kp4", np.uint16), ("rs:field=65537,n=9,k=3", np.uint32)]
)
@pytest.mark.parametrize("batch", [(), (0,), (1,), (2, 0, 3), (70,)])
def test_results_have_the_batch_shape_and_the_narrowest_type(spec, dtype, batch):
    code = hermitian.Code(spec)
    messages = np.random.default_rng(2).integers(0, code.field_order, (*batch, code.k))
    result = code.decoder("unique").decode(code.encode(messages), threads=3)
    assert result.message.dtype == result.codeword.dtype == dtype
    assert np.array_equal(result.message, messages)
    assert np.shape(result.ok) == batch


@pytest.mark.parametrize("value", [16, -1, 256, 2**32, 2**70, 1.5, float("nan"), float("inf"), None])
def test_a_value_outside_the_field_is_named(value):
    words = WORDS.tolist()
    words[1][2][5] = value
    with pytest.raises(ValueError, match=rf"words\[1, 2, 5\] is {value!r}, expected .* 0 to 15"):
        DECODER.decode(words)


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: DECODER.decode(WORDS[..., 1:]), ValueError, r"\(2, 3, 63\), expected \(..., 64\)"),
        (lambda: DECODER.decode(3), ValueError, "shape"),
        (lambda: DECODER.decode("1 2 3"), TypeError, "whole numbers"),
        (lambda: DECODER.decode([[1], [1, 2]]), ValueError, "rectangular"),
        (lambda: DECODER.decode(np.ma.masked_equal(WORDS, 3)), TypeError, "erasures="),
        (lambda: DECODER.decode(WORDS, erasures=[1, 2]), TypeError, "booleans"),
        (lambda: DECODER.decode(WORDS, erasures=[True]), ValueError, "shape"),
        (lambda: DECODER.decode(WORDS, threads=0), ValueError, "threads is 0"),
        (lambda: DECODER.decode(bytes(65)), ValueError, "65 bytes"),
        (lambda: DECODER.explain(WORDS), ValueError, "one word"),
        (lambda: DECODER.decode_soft(np.zeros(255)), ValueError, "256"),
        (lambda: DECODER.decode_soft([0.0] * 255 + [np.nan]), ValueError, r"values\[255\] is NaN"),
        (lambda: CODE.decoder("soft").decode(WORDS), ValueError, "decode_soft"),
        (lambda: CODE.decoder("powr"), ValueError, "power"),
        (lambda: CODE.decoder("power:s=9,l=30", memory_limit=1000), ValueError, "memory|limit"),
        (lambda: hermitian.Code("hermitian", q=6, m=3), ValueError, "6"),
        (lambda: hermitian.Code("hermitian", q=-4, m=3), ValueError, "q is -4"),
        (lambda: hermitian.Code(4), TypeError, "string"),
        (lambda: hermitian.Code("kp4").encode(bytes(514)), TypeError, "1024"),
        (lambda: hermitian.Code("hermitian:q=64,m=99999").generator_matrix(), ValueError, "limit|entries"),
    ],
)
def test_bad_input_is_refused(call, error, reason):
    with pytest.raises(error, match=reason):
        call()


def test_a_failure_is_zeros_in_a_batch_and_an_error_alone():
    noise = np.random.default_rng(3).integers(0, 16, CODE.n, np.uint8)
    batch = DECODER.decode([noise, WORDS[0, 0]])
    assert (batch.ok.tolist(), batch.errors.tolist(), batch.codeword[0].any()) == ([False, True], [-1, 0], False)
    for result in DECODER.decode(noise), DECODER.decode(WORDS.tobytes() + noise.tobytes()):
        assert (result.ok, result.errors, repr(result)) == (False, -1, "<Result: failed>")
        with pytest.raises(hermitian.DecodingError):
            _ = result.message
    assert DECODER.explain(noise)["status"] == "failed"
    assert DECODER.decode_list(noise).shape == (0, CODE.k)


def test_erased_values_are_ignored():
    words = WORDS.astype(float)
    words[0, :, 3:48] = np.nan
    result = DECODER.decode(words, erasures=np.isnan(words))
    assert np.array_equal(result.message, MESSAGES)
    assert not result.errors.any()


@pytest.mark.parametrize(("key", "shape"), [("h", (3, 204)), ("depth", (612,))])
def test_interleaved_words_have_their_own_shape(key, shape):
    code, rng = hermitian.Code("dvb", **{key: 3}), np.random.default_rng(4)
    words = code.encode(rng.integers(0, 256, (2, *code.message_shape)))
    damaged, erased = words.copy(), np.zeros(words.shape, bool)
    damaged[..., :2] ^= 1
    erased[..., 50:54] = True
    ratios = 5.0 - 10.0 * np.unpackbits(damaged, axis=-1)
    assert words.shape == (2, *shape)
    for result in code.decoder().decode(damaged, erased), code.decoder("gmd").decode_soft(ratios):
        assert np.array_equal(result.codeword, words)
        assert result.errors.tolist() == [(damaged[0] != words[0]).sum()] * 2


def test_soft_values_beat_hard_decisions():
    code, rng = hermitian.Code.hermitian(4, k=32), np.random.default_rng(5)
    words = code.encode(rng.integers(0, 16, (40, code.k)))
    bits = np.unpackbits(words[..., None], axis=-1)[..., 4:]
    ratios = 5 * (1.0 - 2.0 * bits) + rng.normal(0, 10**0.5, bits.shape)
    of_symbols = -ratios @ np.unpackbits(np.arange(16, dtype=np.uint8)[:, None], axis=-1)[:, 4:].T
    assert code.decoder("unique").decode_soft(of_symbols).ok.sum() < 35
    for values in ratios.reshape(40, -1), of_symbols:
        result = code.decoder("soft").decode_soft(values, threads=2)
        assert np.array_equal(result.codeword, words)
        assert result.confidence.min() > 0.9


def test_a_list_holds_every_near_codeword():
    code = hermitian.Code.reed_solomon(16, 16, 2)
    word = np.concatenate([code.encode([1, 2])[:9], code.encode([3, 4])[9:]])
    assert code.decoder("gs:s=1,l=3").decode_list(word).tolist() == [[1, 2], [3, 4]]
