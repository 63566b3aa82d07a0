"""Against galois and reedsolo themselves."""

import galois
import numpy as np
import pytest
import reedsolo

import hermitian


def field(order, modulus=None):
    return galois.GF(order, irreducible_poly=modulus, compile="python-calculate")


@pytest.mark.parametrize(
    ("order", "modulus", "n", "k", "power", "first"),
    [(256, None, 51, 41, 5, 1), (256, 0x11B, 17, 9, 30, 112), (27, None, 13, 7, 4, 0), (31, None, 30, 20, 7, 45)],
)
def test_galois_has_the_same_codewords(order, modulus, n, k, power, first):
    gf = field(order, modulus)
    theirs = galois.ReedSolomon(n, k, field=gf, alpha=gf.primitive_element**power, c=first)
    ours, messages = hermitian.Code.from_galois(theirs), gf.Random((3, k), seed=1)
    words = theirs.encode(messages)
    assert np.array_equal(ours.encode(messages), words)
    assert np.array_equal(ours.generator_matrix(), theirs.G)
    words[:, : theirs.t] += gf(1)
    assert np.array_equal(ours.decoder().decode(words).message, messages)


def test_what_galois_means_otherwise_is_refused():
    with pytest.raises(ValueError, match=r"0x11b, expected GF\(256\) with the modulus 0x11d"):
        hermitian.Code("dvb").encode(field(256, 0x11B).Zeros(188))
    with pytest.raises(ValueError, match="systematic"):
        hermitian.Code.from_galois(galois.ReedSolomon(30, 20, field=field(31), systematic=False))


@pytest.mark.parametrize(
    "spec",
    ["hermitian:q=4,m=20,n=41", "hermitian:q=3,m=9,encoder=systematic", "rs:field=31,n=9,k=4,encoder=systematic,h=1"],
)
def test_the_matrices_encode_and_check(spec):
    code = hermitian.Code(spec)
    gf = field(code.field_order, code.modulus)
    generator, checks, message = gf(code.generator_matrix()), gf(code.parity_check_matrix()), gf.Random(code.k, seed=2)
    assert np.array_equal(message @ generator, code.encode(message))
    assert not np.any(generator @ checks.T)
    assert np.linalg.matrix_rank(checks) == code.n - code.k
    assert np.array_equal(hermitian.Code(spec.replace("n=41", "h=1"), points=code.points).points, code.points)


@pytest.mark.parametrize("size", [0, 1, 245, 700])
def test_reedsolo_has_the_same_bytes(size):
    code, data = hermitian.Code("reedsolo:parity=10"), np.random.default_rng(size).bytes(size)
    words = reedsolo.RSCodec(10).encode(data)
    assert code.encode(data) == words
    erased = np.arange(len(words)) >= len(words) - 9
    words[-9:] = bytes(len(words[-9:]))
    assert code.decoder().decode(words, erased).message == data


def test_the_solvers_satisfy_their_equations():
    gf, rng = field(27), np.random.default_rng(3)

    def poly(coefficients):
        return galois.Poly(gf(coefficients), order="asc") if len(coefficients) else galois.Poly.Zero(gf)

    series, x = rng.integers(0, 27, (3, 2, 8)), galois.Poly.Identity(gf)
    numerator, denominator = hermitian.pade(series[0, 0], 3, 4, field=gf)
    assert poly(denominator) * poly(series[0, 0]) % x**8 == poly(numerator)

    def product(row, column):
        return sum((poly(row[i]) * poly(series[i, column]) for i in range(3)), galois.Poly.Zero(gf))

    basis = hermitian.approximant_basis(series, [8, 5], field=27, shift=[0, -1, 2])
    assert sum(poly(basis[i, i]).degree for i in range(3)) == 13
    assert all(product(row, 0) % x**8 == 0 == product(row, 1) % x**5 for row in basis)

    moduli = [x**8 + x, x**7 + gf(2)]
    solutions = hermitian.hermite_pade(series, moduli, [3, 3, 4, 3, 4], field=gf)
    assert len(solutions) > 0
    assert all(product(row, j) % moduli[j] == poly(row[3 + j]) for row in solutions for j in range(2))


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: hermitian.pade([0, 1], 0, 1, field=7), "no fraction"),
        (lambda: hermitian.pade([0, 7], 1, 1, field=7), r"series\[1\] is 7"),
        (lambda: hermitian.pade([1], -1, 1, field=7), "numerator_degree is -1"),
        (lambda: hermitian.pade([1], 2**62, 2**62, field=7), "limit|memory"),
        (lambda: hermitian.shortest_recurrence([1], field=6), "6"),
        (lambda: hermitian.approximant_basis([[[1]], []], [3], field=2), "row 1 has 0 entries"),
    ],
)
def test_the_solvers_refuse_bad_problems(call, reason):
    with pytest.raises(ValueError, match=reason):
        call()
