"""Decoders."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native
from ._arrays import Array, Shape, batch_shape, first, plain_array, whole
from ._result import Result

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from ._code import Code


class Decoder:
    """A decoder for one code, as `Code.decoder` makes it. Threads may share it.

    Attributes:
        code: Its code.
        spec: Its spec, in the standard spelling.
        radius: The number of errors that it corrects in nearly every word.
        guaranteed_radius: The number that it corrects, or lists, in every word.
        stages: The specs of the methods that it tries in turn.
    """

    def __init__(self, code: Code, spec: str = "auto", *, memory_limit: int | None = None) -> None:
        if not isinstance(spec, str):
            raise TypeError(f"spec is {spec!r}, expected a string such as 'power:s=2,l=4'")
        self._memory_limit = None if memory_limit is None else whole(memory_limit, "memory_limit")
        native = _native.Decoder(code._native, spec, self._memory_limit, 1)
        self._natives, self._is_soft = {1: native}, native.is_soft
        self.code, self.spec, self.stages = code, native.spec, native.stages
        self.radius, self.guaranteed_radius = native.radius, native.guaranteed_radius

    def decode(self, words: ArrayLike, erasures: ArrayLike | None = None, threads: int = 1) -> Result:
        """Decodes words of the shape (..., n), or bytes that hold words one after another.

        `erasures` are booleans in the shape of `words`, and the values under them are ignored. The `threads` share a
        batch, or the work on a single word. A list decoder gives its nearest codeword.
        """
        if isinstance(words, bytes | bytearray):
            return self._decode_bytes(words, _mask(erasures), threads)
        return self._run(*self._hard(words, erasures), threads)

    def decode_soft(self, values: ArrayLike, threads: int = 1) -> Result:
        """Decodes soft values: (..., n·b) for the bits of GF(2^b), or (..., n, order) for the symbols of any field.

        A bit's value is log(P(0)/P(1)), so **a positive value means 0**, and the most significant bit comes first. A
        symbol's value is its log-likelihood, up to a constant for each position. A hard-decision decoder takes the
        likeliest symbols.
        """
        return self._run(*self._soft(values), threads)

    def decode_list(self, word: ArrayLike, erasures: ArrayLike | None = None) -> Array:
        """The messages of all the codewords that are found for one word, nearest first."""
        report = self.explain(word, erasures)
        messages = report.get("list", [report["message"]] if report["message"] else [])
        return np.array(messages, self.code.dtype).reshape(-1, *self.code.message_shape)

    def explain(self, word: ArrayLike, erasures: ArrayLike | None = None, *, soft: bool = False) -> dict[str, Any]:
        """What each stage made of one word, as `hermitian decode --json --explain` prints it.

        With `soft`, or for a soft decoder, the word is soft values.
        """
        import json  # It would slow the import of the package.

        is_soft = soft or self._is_soft
        if is_soft and erasures is not None:
            raise ValueError("soft values take no erasures; values that favour no symbol stand for one")
        array, erased, for_bits, batch = self._soft(word) if is_soft else self._hard(word, erasures)
        if batch:
            raise ValueError(f"expected one word, not a batch of the shape {batch}")
        return dict(json.loads(self._natives[1].explain(array, erased, for_bits)))

    def _hard(self, words: object, erasures: ArrayLike | None) -> tuple[Array, Array | None, None, Shape]:
        if self._is_soft:
            raise ValueError(f"{self.spec} needs soft values: call decode_soft")
        erased = _mask(erasures)
        symbols = self.code._field.symbols(words, "words", erased)
        return symbols, erased, None, batch_shape(symbols, self.code.word_shape, "words")

    def _soft(self, given: ArrayLike) -> tuple[Array, None, bool, Shape]:
        values, order, (*rows, width) = plain_array(given, "values"), self.code.field_order, self.code.word_shape
        if values.dtype.kind not in "if":
            raise TypeError(f"values holds {values.dtype} values, expected signed numbers")
        of_bits, of_symbols = (*rows, width * (order.bit_length() - 1)), (*rows, width, order)
        is_binary, is_for_symbols = order.bit_count() == 1, values.shape[-len(of_symbols) :] == of_symbols
        for_bits = is_binary and values.shape[-len(of_bits) :] == of_bits
        if for_bits and is_for_symbols:
            raise ValueError(f"the shape {values.shape} fits both bits and symbols; for bits, use another batch size")
        if not for_bits and not is_for_symbols:
            shapes = [", ".join(map(str, shape)) for shape in (of_bits, of_symbols)]
            bits = f"(..., {shapes[0]}) for bits or " if is_binary else ""
            raise ValueError(f"values has the shape {values.shape}, expected {bits}(..., {shapes[1]}) for symbols")
        if values.dtype.kind == "f" and values.dtype.itemsize > 4:
            largest = np.finfo(np.float32).max
            values = np.where(np.isinf(values), values, values.clip(-largest, largest))
        values = np.require(values, np.float32, ["C", "A"])
        if np.isnan(values).any():
            raise ValueError(f"{first(np.isnan(values), values, 'values')[0]} is NaN")
        return values, None, for_bits, values.shape[: -len(of_bits if for_bits else of_symbols)]

    def _run(self, array: Array, erased: Array | None, for_bits: bool | None, batch: Shape, threads: int) -> Result:
        code, inner = self.code, 1
        if threads != 1:
            threads = whole(threads, "threads", 1, 1024)
            inner = threads if math.prod(batch) == 1 else 1
            if inner not in self._natives:
                self._natives[inner] = _native.Decoder(code._native, self.spec, self._memory_limit, inner)
        message, codeword, errors, confidence = self._natives[inner].decode(array, erased, for_bits, threads)
        return Result(
            message.reshape(batch + code.message_shape),
            codeword.reshape(batch + code.word_shape),
            errors.reshape(batch) if batch else errors.item(),
            (confidence.reshape(batch) if batch else confidence.item()) if self._is_soft else None,
        )

    def _decode_bytes(self, data: bytes | bytearray, erased: Array | None, threads: int) -> Result:
        if erased is not None and erased.shape != (len(data),):
            raise ValueError(f"erasures has the shape {erased.shape}, expected that of words, ({len(data)},)")
        results, start = [], 0
        for code, symbols in self.code._blocks(data, self.code.n, "words"):
            decoder = self if code is self.code else Decoder(code, self.spec, memory_limit=self._memory_limit)
            words = symbols.reshape(-1, *code.word_shape)
            mask = None if erased is None else erased[start : start + words.size].reshape(words.shape)
            results.append(decoder.decode(words, mask, threads))
            start += words.size
        errors = [count for result in results for count in result.errors.tolist()]
        return Result(
            b"".join(result.message.tobytes() for result in results),
            b"".join(result.codeword.tobytes() for result in results),
            -1 if -1 in errors else sum(errors),
            None,
        )

    def __getstate__(self) -> tuple[Code, str, int | None]:
        return self.code, self.spec, self._memory_limit

    def __setstate__(self, state: tuple[Code, str, int | None]) -> None:
        Decoder.__init__(self, state[0], state[1], memory_limit=state[2])

    def __repr__(self) -> str:
        return f"{self.code!r}.decoder({self.spec!r})"


def _mask(erasures: ArrayLike | None) -> Array | None:
    if erasures is None:
        return None
    mask = np.asarray(erasures)
    if mask.dtype != bool:
        raise TypeError(f"erasures holds {mask.dtype} values, expected booleans in the shape of the words")
    # A view of other bytes can hold more than 0 and 1.
    return np.ascontiguousarray(mask.view(np.uint8) != 0)
