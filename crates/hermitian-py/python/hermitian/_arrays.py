"""Whatever users hold, to the contiguous arrays that the compiled part takes."""

from __future__ import annotations

import operator
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Shape: TypeAlias = tuple[int, ...]


class Field:
    """The symbols of a field. `modulus` is None where no polynomial basis is known."""

    def __init__(self, order: int, modulus: int | None) -> None:
        self.order, self.modulus = order, modulus
        self.dtype = np.min_scalar_type(order - 1)
        self._is_full = order == 256**self.dtype.itemsize

    def symbols(self, given: object, name: str, erased: Array | None = None) -> Array:
        """Checks each value that is not erased."""
        array = given if type(given) is np.ndarray else self._as_array(given, name)
        if erased is not None:
            if erased.shape != array.shape:
                raise ValueError(f"erasures has the shape {erased.shape}, expected that of {name}, {array.shape}")
            array = np.where(erased, array.dtype.type(0), array) if array.dtype.kind in "biufO" else array
        if array.dtype != self.dtype or not self._is_full:
            array = self._narrowed(array, name)
        return array if array.flags.carray else array.copy()

    def _as_array(self, given: object, name: str) -> Array:
        kind: Any = type(given)
        if hasattr(kind, "irreducible_poly"):
            order, modulus = galois_field(kind)
            if order != self.order or (modulus and self.modulus and modulus != self.modulus):
                found, expected = _describe(order, modulus), _describe(self.order, self.modulus)
                raise ValueError(f"{name} is over {found}, expected {expected}")
        return np.frombuffer(given, np.uint8) if isinstance(given, bytes) else plain_array(given, name)

    def _narrowed(self, array: Array, name: str) -> Array:
        kind = array.dtype.kind
        if kind == "O":
            inside = np.array([_is_symbol(value, self.order) for value in array.flat], bool).reshape(array.shape)
        elif kind not in "biuf":
            raise TypeError(f"{name} holds {array.dtype} values, expected whole numbers")
        elif kind == "f":
            wide = array.astype(np.promote_types(array.dtype, np.float64))
            inside = (wide >= 0) & (wide < self.order) & (wide == np.floor(wide))
        elif array.size == 0 or (int(array.max()) < self.order and (kind != "i" or array.min() >= 0)):
            return array.astype(self.dtype, copy=False)
        else:
            inside = array.astype(np.uint64) < self.order
        if not inside.all():
            place, value = first(~inside, array, name)
            raise ValueError(f"{place} is {value!r}, expected a whole number from 0 to {self.order - 1}")
        return array.astype(self.dtype)


def _is_symbol(value: Any, order: int) -> bool:
    try:
        return bool(value == int(value) and 0 <= int(value) < order)
    except (TypeError, ValueError, OverflowError):
        return False


def _describe(order: int, modulus: int | None) -> str:
    return f"GF({order}) with the modulus {modulus:#x}" if modulus else f"GF({order})"


def galois_field(field: Any) -> tuple[int, int | None]:
    """The order and the modulus of a `galois` field."""
    return int(field.order), int(field.irreducible_poly) if field.degree > 1 else None


def plain_array(given: object, name: str) -> Array:
    """Refuses a masked array, whose mask would be dropped."""
    if isinstance(given, np.ndarray) and np.any(getattr(given, "mask", False)):
        raise TypeError(f"{name} is a masked array; pass its data, and its mask as erasures=")
    try:
        return np.asarray(given)
    except ValueError as error:
        raise ValueError(f"{name} is not a rectangular array: {error}") from None


def first(flags: Array, array: Array, name: str) -> tuple[str, object]:
    """The place and the value of the first flagged entry."""
    at = int(np.argmax(flags))
    index = ", ".join(map(str, np.unravel_index(at, array.shape)))
    return f"{name}[{index}]" if index else name, array.item(at)


def batch_shape(array: Array, item: Shape, name: str) -> Shape:
    """The axes before those of one item."""
    if array.shape[-len(item) :] != item:
        raise ValueError(f"{name} has the shape {array.shape}, expected (..., {', '.join(map(str, item))})")
    batch: Shape = array.shape[: -len(item)]
    return batch


def whole(value: Any, name: str, least: int = 0, most: int = 2**63 - 1) -> int:
    """A count or a size."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} is {value!r}, expected a whole number") from None
    if not least <= number <= most:
        raise ValueError(f"{name} is {number}, expected {least} to {most}")
    return number
