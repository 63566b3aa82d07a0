"""Padé approximation and its kin. A polynomial is its coefficients, lowest degree first."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native
from ._arrays import Array, Field, galois_field, whole

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class _Ring:
    """Polynomials over the field that a caller has named."""

    def __init__(self, field: Any, modulus: int | None) -> None:
        if hasattr(field, "irreducible_poly"):
            if modulus is not None:
                raise ValueError("a galois field has its own modulus, so leave field_modulus out")
            field, modulus = galois_field(field)
        order = whole(field, "field", 2, 2**32 - 1)
        self.solver = _native.Solver(order, None if modulus is None else whole(modulus, "field_modulus", 0, 2**32 - 1))
        self.field = Field(order, self.solver.modulus)

    def read(self, given: object, name: str) -> list[int]:
        if hasattr(given, "coeffs"):
            given = given.coeffs[::-1]  # A galois.Poly has its highest degree first.
        symbols = self.field.symbols(given, name)
        if symbols.ndim != 1:
            raise ValueError(f"{name} has the shape {symbols.shape}, expected one axis")
        return list(symbols.tolist())

    def read_all(self, given: Iterable[object], name: str) -> list[list[int]]:
        return [self.read(item, f"{name}[{index}]") for index, item in enumerate(given)]

    def read_matrix(self, given: Iterable[Iterable[object]], name: str) -> list[list[list[int]]]:
        return [self.read_all(row, f"{name}[{index}]") for index, row in enumerate(given)]

    def fraction(self, parts: list[list[int]] | None) -> tuple[Array, Array]:
        if parts is None:
            raise ValueError("no fraction within these degrees fits")
        return np.array(parts[0], self.field.dtype), np.array(parts[1], self.field.dtype)

    def matrix(self, rows: list[list[list[int]]], columns: int) -> Array:
        length = max((len(entry) for row in rows for entry in row), default=0)
        padded = [[entry + [0] * (length - len(entry)) for entry in row] for row in rows]
        return np.array(padded, self.field.dtype).reshape(len(rows), columns, length)


def _degrees(numerator: int, denominator: int) -> tuple[int, int]:
    return whole(numerator, "numerator_degree"), whole(denominator, "denominator_degree")


def _wholes(given: Iterable[int], name: str, least: int = 0) -> list[int]:
    return [whole(item, f"{name}[{index}]", least) for index, item in enumerate(given)]


def pade(
    series: ArrayLike, numerator_degree: int, denominator_degree: int, *, field: Any, field_modulus: int | None = None
) -> tuple[Array, Array]:
    """The numerator and the denominator, whose constant term is 1, of the Padé approximant.

    `field` is an order or a `galois` field, here and in the other solvers. If there is no such fraction, it raises
    `ValueError`.

    >>> pade([0, 1, 1, 2, 3], 1, 2, field=101)
    (array([0, 1], dtype=uint8), array([  1, 100, 100], dtype=uint8))
    """
    ring = _Ring(field, field_modulus)
    return ring.fraction(ring.solver.pade(ring.read(series, "series"), _degrees(numerator_degree, denominator_degree)))


def rational_reconstruction(
    residue: ArrayLike,
    modulus: ArrayLike,
    numerator_degree: int,
    denominator_degree: int,
    *,
    field: Any,
    field_modulus: int | None = None,
) -> tuple[Array, Array]:
    """The numerator and the monic denominator of a fraction that is `residue` modulo `modulus`.

    The degrees must add up to less than that of the modulus. If there is no such fraction, it raises `ValueError`.

    >>> rational_reconstruction([1, 1, 1], [0, 0, 0, 1], 0, 1, field=7)
    (array([6], dtype=uint8), array([6, 1], dtype=uint8))
    """
    ring, degrees = _Ring(field, field_modulus), _degrees(numerator_degree, denominator_degree)
    return ring.fraction(ring.solver.reconstruct(ring.read(residue, "residue"), ring.read(modulus, "modulus"), degrees))


def rational_interpolation(
    points: ArrayLike,
    values: ArrayLike,
    numerator_degree: int,
    denominator_degree: int,
    *,
    field: Any,
    field_modulus: int | None = None,
) -> tuple[Array, Array]:
    """The numerator and the monic denominator of a fraction that takes these values at these points.

    The degrees must add up to less than the number of points. If there is no such fraction, it raises `ValueError`.

    >>> rational_interpolation([1, 2, 3], [1, 4, 5], 1, 1, field=7)
    (array([1], dtype=uint8), array([0, 1], dtype=uint8))
    """
    ring, degrees = _Ring(field, field_modulus), _degrees(numerator_degree, denominator_degree)
    return ring.fraction(ring.solver.interpolate(ring.read(points, "points"), ring.read(values, "values"), degrees))


def shortest_recurrence(terms: ArrayLike, *more: ArrayLike, field: Any, field_modulus: int | None = None) -> Array:
    """The monic c of least degree with Σ c[j]·terms[i + j] = 0 for all i, which `more` sequences must obey too.

    Reversed, it is the connection polynomial of Berlekamp–Massey.

    >>> shortest_recurrence([0, 1, 1, 2, 3, 5, 1, 6], field=7)
    array([6, 6, 1], dtype=uint8)
    """
    ring = _Ring(field, field_modulus)
    sequences = [ring.read(terms, "terms"), *ring.read_all(more, "more")]
    return np.array(ring.solver.recurrence(sequences), ring.field.dtype)


def hermite_pade(
    residues: Iterable[Iterable[ArrayLike]],
    moduli: Iterable[ArrayLike],
    bounds: Iterable[int],
    *,
    field: Any,
    field_modulus: int | None = None,
) -> Array:
    """The solutions (λ, ψ) of Σ λ[i]·residues[i][j] ≡ ψ[j] modulo moduli[j], with degrees below the `bounds`.

    There is a bound for each λ and then for each ψ. The axes of the result are the solution, its entry and the
    coefficient. Every solution is a combination of these with polynomial factors, and the first has the most room.

    >>> hermite_pade([[[1, 1, 1]]], [[0, 0, 0, 1]], [2, 1], field=2).tolist()  # (1 + X)(1 + X + X²) ≡ 1
    [[[1, 1], [1, 0]]]
    """
    ring, limits = _Ring(field, field_modulus), _wholes(bounds, "bounds")
    problem = ring.read_matrix(residues, "residues"), ring.read_all(moduli, "moduli")
    rows, weights = ring.solver.hermite_pade(*problem, limits)
    return ring.matrix([row for _, row in sorted(zip(weights, rows, strict=True))], len(limits))


def approximant_basis(
    series: Iterable[Iterable[ArrayLike]],
    orders: Iterable[int],
    *,
    field: Any,
    field_modulus: int | None = None,
    shift: Iterable[int] | None = None,
    popov: bool = False,
) -> Array:
    """A basis of the row vectors p with Σ p[i]·series[i][j] ≡ 0 modulo X^orders[j], for each column j.

    It is in weak Popov form, or in Popov form, where X^d in entry i weighs d + shift[i]. The axes of the result are
    the row, its entry and the coefficient.

    >>> approximant_basis([[[1, 1, 1]], [[1]]], [3], field=2, popov=True).tolist()
    [[[1, 1, 0], [1, 0, 0]], [[1, 0, 0], [1, 1, 1]]]
    """
    ring = _Ring(field, field_modulus)
    rows = ring.read_matrix(series, "series")
    offsets = [0] * len(rows) if shift is None else _wholes(shift, "shift", -(2**63))
    return ring.matrix(ring.solver.approximant_basis(rows, _wholes(orders, "orders"), offsets, bool(popov)), len(rows))
