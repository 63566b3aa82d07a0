"""Our decoders for SageMath's codes, and our codes as SageMath's. Importing this module needs SageMath."""

from __future__ import annotations

import importlib
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ._arrays import Array
from ._code import Code

# The modular distributions have no `sage.all`, and each of their parts must be started before it is used.
try:
    importlib.import_module("sage.all")
except ImportError:
    importlib.import_module("sage.all__sagemath_modules")

from sage.coding.decoder import Decoder, DecodingError
from sage.coding.linear_code import AbstractLinearCode, LinearCodeGeneratorMatrixEncoder
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

__all__ = ["SageCode", "SageDecoder", "code", "decoder"]


def decoder(code: Any, spec: str = "auto") -> SageDecoder:
    """A SageMath decoder, with the code's own field, points, order and messages.

    The code is a generalised Reed–Solomon code, one from `hermitian.sage.code`, or an evaluation code on the curve
    y^q + y = x^(q+1) whose divisor is a multiple of the place at infinity.
    """
    return SageDecoder(code, spec)


def code(code: Code | str) -> SageCode:
    """One of our codes as a SageMath code, with our messages, and with `auto` for its default decoder."""
    return SageCode(code if isinstance(code, Code) else Code(code))


class SageDecoder(Decoder):
    """What `hermitian.sage.decoder` returns."""

    _decoder_type: ClassVar[set[str]] = {"hard-decision", "might-fail"}

    def __init__(self, code: Any, spec: str = "auto") -> None:
        self._decoder = _our_code(code).decoder(spec)
        if self._decoder._is_soft:
            raise ValueError(f"{spec} needs soft values, and SageMath's decoders take symbols")
        super().__init__(code, code.ambient_space(), code._default_encoder_name)

    def decode_to_code(self, r: Any, erasures: Any = None) -> Any:
        """The repaired word, or SageMath's `DecodingError`. `erasures` is non-zero where a symbol is lost."""
        field = self.code().base_field()
        mask = None if erasures is None else np.array([bool(flag) for flag in erasures])
        result = self._decoder.decode(_symbols(self.input_space()(r)), mask)
        if not result.ok:
            raise DecodingError(f"{self._decoder.spec} found no codeword")
        return vector(field, _elements(field, result.codeword))

    def decoding_radius(self) -> Any:
        """The number of errors that it corrects in nearly every word."""
        return Integer(self._decoder.radius)

    def _repr_(self) -> str:
        return f"Decoder {self._decoder.spec} for {self.code()}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SageDecoder) and (self.code(), repr(self)) == (other.code(), repr(other))

    def __hash__(self) -> int:
        return hash(self._decoder.spec)

    def __reduce__(self) -> tuple[type[SageDecoder], tuple[Any, str]]:
        return SageDecoder, (self.code(), self._decoder.spec)


class SageCode(AbstractLinearCode):
    """What `hermitian.sage.code` returns."""

    _registered_encoders: ClassVar[dict[str, Any]] = {"GeneratorMatrix": LinearCodeGeneratorMatrixEncoder}
    _registered_decoders: ClassVar[dict[str, Any]] = {"Hermitian": SageDecoder}

    def __init__(self, code: Code) -> None:
        if code.depth > 1 or code._native.has_symbol_basis:
            raise ValueError(f"{code!r} is interleaved or in another basis; SageMath needs one row, in the usual one")
        prime = Integer(code.field_order).prime_factors()[0]
        modulus = None if code.modulus is None else GF(prime)["x"](Integer(code.modulus).digits(prime))
        super().__init__(GF(code.field_order, "a", modulus=modulus), code.n, "GeneratorMatrix", "Hermitian")
        self._ours, self._dimension = code, Integer(code.k)

    @cached_property
    def _generator(self) -> Any:
        return self._matrix(self._ours.generator_matrix())

    def _matrix(self, symbols: Array) -> Any:
        result = matrix(self.base_field(), *symbols.shape, _elements(self.base_field(), symbols))
        result.set_immutable()
        return result

    def generator_matrix(self, encoder_name: str | None = None, **options: Any) -> Any:
        """That of our encoder, unless another is named."""
        is_ours = encoder_name in (None, "GeneratorMatrix")
        return self._generator if is_ours else super().generator_matrix(encoder_name, **options)

    def parity_check_matrix(self) -> Any:
        """A parity-check matrix of full rank."""
        return self._matrix(self._ours.parity_check_matrix())

    def minimum_distance(self, algorithm: str | None = None) -> Any:
        """The distance. On part of the curve's points SageMath must search for it."""
        is_known = self._ours.genus == 0 or self._ours.n**2 == self._ours.field_order**3
        return Integer(self._ours.minimum_distance) if is_known else super().minimum_distance(algorithm)

    def _repr_(self) -> str:
        return (
            f"[{self._ours.n}, {self._ours.k}] code {self._ours._native.short_spec} over GF({self._ours.field_order})"
        )

    def __hash__(self) -> int:
        return hash(self._ours)

    def __reduce__(self) -> tuple[type[SageCode], tuple[Code]]:
        return SageCode, (self._ours,)


def _symbols(elements: Any) -> list[int]:
    return [int(element.to_integer() if element.parent().degree() > 1 else element) for element in elements]


def _elements(field: Any, symbols: Array) -> list[Any]:
    listed = symbols.ravel().tolist()
    elements = {symbol: field.from_integer(symbol) for symbol in set(listed)}
    return [elements[symbol] for symbol in listed]


def _our_code(code: Any) -> Code:
    """Our code with the same codewords."""
    if isinstance(code, SageCode):
        return code._ours
    kinds = {kind.__name__ for kind in type(code).__mro__}
    if not kinds & {"GeneralizedReedSolomonCode", "EvaluationAGCode"}:
        raise TypeError(f"expected a GeneralizedReedSolomonCode or an EvaluationAGCode, not {code!r}")
    field = code.base_field()
    order, prime = int(field.order()), int(field.characteristic())
    modulus = sum(int(term) * prime**power for power, term in enumerate(field.modulus())) if order > prime else None
    if "GeneralizedReedSolomonCode" in kinds:
        points, multipliers = _symbols(code.evaluation_points()), _symbols(code.column_multipliers())
        return Code.reed_solomon(
            order, k=int(code.dimension()), modulus=modulus, points=points, multipliers=multipliers
        )

    functions, q = code.base_function_field(), round(order**0.5)
    generators = functions(functions.base_field().gen()), functions.gen()
    on_curve = [(x, y) for x, y in (generators, generators[::-1]) if q * q == order and y**q + y == x ** (q + 1)]
    if not on_curve:
        raise ValueError(f"{functions} is not given by y^q + y = x^(q+1) over GF(q^2)")
    [(x, y)] = on_curve
    if any(x.valuation(place) >= 0 for place in code._G.support()) or any(
        x.valuation(place) < 0 for place in code._pls
    ):
        raise ValueError(f"the divisor is {code._G}, expected a multiple of the place at infinity")
    pairs = [_symbols([field(x.evaluate(place)), field(y.evaluate(place))]) for place in code._pls]
    return Code.hermitian(q, int(code._G.degree()), modulus=modulus, points=pairs)
