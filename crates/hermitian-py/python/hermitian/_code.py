"""Codes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

import numpy as np

from . import _native
from ._arrays import Array, Field, Shape, batch_shape, galois_field, whole
from ._decoder import Decoder

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class Code:
    """A Hermitian or Reed–Solomon code, from any spec of the tool. Keywords add parameters to the spec.

    >>> Code("ccsds", depth=4)
    Code('ccsds:depth=4')

    Attributes:
        spec: The spec, in its standard spelling.
        n: The length of a row.
        k: The dimension of a row.
        depth: The number of interleaved rows.
        word_shape: The last axes of an array of words: (n,), or (depth * n,) for a frame, or (h, n).
        message_shape: Those of an array of messages.
        field_order: The number of symbols. A symbol's digits in base p are the coefficients of 1, x, x², ….
        modulus: The field's modulus as such a number, or None for a prime field.
        dtype: The type of the arrays of symbols that are returned.
        genus: That of the curve, and 0 for a Reed–Solomon code.
        designed_distance: n − m, or n − k + 1.
        minimum_distance: The true distance or, on part of the curve's points, a lower bound.
    """

    def __init__(self, spec: str, **parameters: object) -> None:
        if not isinstance(spec, str):
            raise TypeError(f"spec is {spec!r}, expected a string such as 'hermitian:q=4,m=15'")
        given = ",".join(f"{key}={_spelled(value, key)}" for key, value in parameters.items() if value is not None)
        self._native = native = _native.Code(f"{spec}{',' if ':' in spec else ':'}{given}" if given else spec)
        self.spec, self.n, self.k, self.depth = native.spec, native.n, native.k, native.depth
        self.field_order, self.modulus, self.genus = native.field_order, native.modulus, native.genus
        self.designed_distance, self.minimum_distance = native.designed_distance, native.minimum_distance
        self.word_shape, self.message_shape = self._shape(self.n), self._shape(self.k)
        self._field = Field(self.field_order, None if native.has_symbol_basis else self.modulus)
        self.dtype = self._field.dtype

    def _shape(self, width: int) -> Shape:
        return (self.depth * width,) if self.depth == 1 or self._native.is_framed else (self.depth, width)

    @classmethod
    def hermitian(cls, q: int, m: int | None = None, **parameters: object) -> Code:
        """The one-point code over GF(q²) with the pole order `m`, or the dimension `k=`.

        `points=` takes pairs (x, y), in any order.

        >>> Code.hermitian(q=4, k=32).minimum_distance
        27
        """
        return cls("hermitian", q=q, m=m, **parameters)

    @classmethod
    def reed_solomon(cls, field: Any, n: int | None = None, k: int | None = None, **parameters: object) -> Code:
        """The code by evaluation, at 0, …, n − 1 or at `points=`, with optional `multipliers=`.

        `field` is an order or a `galois` field.

        >>> Code.reed_solomon(7, k=2, points=[1, 2, 4]).encode([0, 1])
        array([1, 2, 4], dtype=uint8)
        """
        return cls("rs", **_field_parameters(field) | parameters, n=n, k=k)

    @classmethod
    def cyclic(cls, field: Any, n: int, k: int, **parameters: object) -> Code:
        """The systematic code whose generator has the roots alpha^(step·(first + i)), for i below n − k.

        >>> Code.cyclic(16, 15, 11, first=0).n
        15
        """
        return cls("rs-cyclic", **_field_parameters(field) | parameters, n=n, k=k)

    @classmethod
    def from_galois(cls, code: Any) -> Code:
        """The code of a systematic `galois.ReedSolomon`, with the same codeword for each message."""
        if not any(kind.__name__ == "ReedSolomon" for kind in type(code).__mro__):
            raise TypeError(f"expected a galois.ReedSolomon, not {type(code).__name__}")
        if not code.is_systematic:
            raise ValueError("the code has systematic=False; the systematic one has the same set of codewords")
        return cls.cyclic(code.field, code.n, code.k, alpha=int(code.alpha), first=code.c % (code.field.order - 1))

    def shortened(self, count: int) -> Code:
        """This cyclic code with `count` fewer message symbols in each row."""
        return Code(self._native.shortened(whole(count, "count")).spec)

    def decoder(self, spec: str = "auto", *, memory_limit: int | None = None) -> Decoder:
        """A decoder, from any spec of the tool. One that needs more than `memory_limit` bytes, or 4 GiB, is refused."""
        return Decoder(self, spec, memory_limit=memory_limit)

    @overload
    def encode(self, messages: bytes | bytearray) -> bytes: ...  # type: ignore[overload-overlap]
    @overload
    def encode(self, messages: ArrayLike) -> Array: ...
    def encode(self, messages: ArrayLike) -> Array | bytes:
        """The codewords of messages of the shape (..., k). Bytes are messages one after another, and give bytes."""
        if isinstance(messages, bytes | bytearray):
            parts = self._blocks(messages, self.k, "messages")
            return b"".join(code.encode(blocks.reshape(-1, *code.message_shape)).tobytes() for code, blocks in parts)
        symbols = self._field.symbols(messages, "messages")
        batch = batch_shape(symbols, self.message_shape, "messages")
        return self._native.encode(symbols).reshape(batch + self.word_shape)

    def _blocks(self, data: bytes | bytearray, width: int, name: str) -> list[tuple[Code, Array]]:
        """The whole blocks of rows of this width, and for `reedsolo` a short last one, each with its code."""
        if self.field_order > 256:
            raise TypeError(f"bytes cannot hold the symbols of GF({self.field_order}); pass an array")
        symbols, size = np.frombuffer(data, np.uint8), self.depth * width
        rest = len(symbols) % size
        if rest == 0:
            return [(self, symbols)]
        if not self.spec.startswith("reedsolo") or self.depth > 1:
            raise ValueError(f"{name} has {len(symbols)} bytes, expected a multiple of {size}")
        if size - rest >= self.k:
            raise ValueError(f"the last block of {name} has {rest} bytes, too few for the parity and some data")
        return [(self, symbols[:-rest]), (self.shortened(size - rest), symbols[-rest:])]

    @property
    def points(self) -> Array:
        """The point of each position: a symbol, or on the curve a row (x, y)."""
        points = np.array(self._native.points(), self.dtype)
        return points.reshape(-1, 2) if self.genus else points

    @property
    def multipliers(self) -> Array:
        """The factor by which each position's value is multiplied."""
        return np.array(self._native.multipliers(), self.dtype)

    def generator_matrix(self) -> Array:
        """The k × n matrix that takes a row's message to its codeword, with symbols in the polynomial basis."""
        return self._native.matrix(False).astype(self.dtype).reshape(self.k, self.n)

    def parity_check_matrix(self) -> Array:
        """An (n − k) × n matrix of full rank that takes each codeword to zero, with symbols in the polynomial basis."""
        return self._native.matrix(True).astype(self.dtype).reshape(self.n - self.k, self.n)

    def __eq__(self, other: object) -> bool:
        return self.spec == other.spec if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.spec)

    def __reduce__(self) -> tuple[type[Code], tuple[str]]:
        return type(self), (self.spec,)

    def __repr__(self) -> str:
        return f"Code({self._native.short_spec!r})"


def _field_parameters(field: Any) -> dict[str, object]:
    order, modulus = galois_field(field) if hasattr(field, "irreducible_poly") else (field, None)
    return {"field": order, "modulus": modulus}


def _spelled(value: object, name: str) -> str:
    if isinstance(value, str):
        return value
    numbers = Field(2**32, None).symbols(np.asarray(value), name)
    return "/".join(":".join(map(str, np.ravel(item))) for item in np.atleast_1d(numbers))
