"""Failure rates and their figures. The work, the defaults and the results are those of the tool's commands."""

from __future__ import annotations

import math
import os
import re
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._arrays import Array
from ._code import Code
from ._decoder import Decoder
from ._result import DecodingError, Result

Entrant: TypeAlias = str | Decoder | Callable[..., Any]
Record: TypeAlias = dict[str, Any]

_BAR_WIDTH = 24
_QUIET_SECONDS = 0.5


def simulate(
    code: Code | str, decoders: Entrant | Iterable[Entrant] = "auto", *, progress: bool | None = None, **options: Any
) -> list[Record]:
    """Measures how often decoders fail, on the same words. It returns a dict for each decoder and point.

    The options are those of `hermitian simulate`, with `_` for `-`. The channel is one of `errors`, `erasures`,
    `probability`, `erasure_probability`, `burst_length` and `ebn0`, as a number or several. Others are `modulation`,
    `bursts`, `trials`, `failures`, `time` in seconds, `seed`, `threads`, `shard`, `keep`, `label`, `memory_limit`,
    and `out`, a file to keep the results in and to resume from.

    A decoder is a spec, a `Decoder` or a function. A function gets the received word and, if it has parameters of
    these names, the mask `erasures` and the values `soft`. It returns a codeword, a message, a `Result` or None.

    The progress bar shows by default in a terminal or a notebook.

    >>> results = simulate("hermitian:q=4,m=15", ["unique", "auto"], errors=26, trials=100)
    >>> [(result["decoder"], result["failures"]) for result in results]
    [('unique', 100), ('auto', 0)]
    """
    return _run("simulate", code, decoders, progress, options)


def waterfall(
    code: Code | str, decoders: Entrant | Iterable[Entrant] = "auto", *, progress: bool | None = None, **options: Any
) -> list[Record]:
    """Finds failure rates far below the reach of `simulate`, by summing over the number of errors.

    The options are those of `hermitian waterfall`: the channel `probability` or `ebn0`, and `precision`, `trials`,
    `time`, `seed`, `threads`, `label`, `memory_limit` and `out`.

    >>> [result] = waterfall("hermitian:q=4,m=15", "unique", probability=0.05)
    >>> f"{result['failure_rate']:.2e}"
    '1.75e-16'
    """
    return _run("waterfall", code, decoders, progress, options)


def _run(
    command: str, spec: Code | str, decoders: Any, progress: bool | None, options: Mapping[str, Any]
) -> list[Record]:
    import json  # It would slow the import of the package.

    code = spec if isinstance(spec, Code) else Code(spec)
    given = [decoders] if isinstance(decoders, str | Decoder) or callable(decoders) else list(decoders)
    flags = [f"--{key.replace('_', '-')}={_spelled(value)}" for key, value in options.items() if value is not None]
    entrants: list[Any] = []
    for decoder in given:
        entrants.append(_entrant(decoder, code, {entrant[0] for entrant in entrants if isinstance(entrant, tuple)}))
    bar = _Bar(progress)
    try:
        lines = _native.simulate([command, f"--code={code.spec}", *flags], entrants, bar.show, _warn)
    except ValueError as error:
        if error.__traceback__ and error.__traceback__.tb_next:
            raise  # It comes from the caller's own function.
        raise ValueError(_in_keywords(str(error))) from None
    finally:
        bar.clear()
    return [json.loads(line) for line in lines.split("\n") if line]


def _spelled(value: Any) -> str:
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, Iterable) and not (isinstance(value, np.ndarray) and value.ndim == 0):
        return ",".join(map(_spelled, value))
    return str(int(value)) if value == value // 1 else repr(float(value))


def _in_keywords(text: str) -> str:
    return re.sub(r"--([a-z][a-z0-9-]*)(?: <[A-Z/]+>)?", lambda flag: flag[1].replace("-", "_"), text)


def _warn(text: str) -> None:
    warnings.warn(_in_keywords(text), stacklevel=4)


def _entrant(decoder: Any, code: Code, taken: set[str]) -> str | tuple[str, Callable[..., list[list[int]]]]:
    import inspect

    if isinstance(decoder, str):
        return decoder
    if isinstance(decoder, Decoder):
        if decoder.code != code:
            raise ValueError(f"{decoder!r} is not for {code!r}")
        return decoder.spec
    if not callable(decoder):
        raise TypeError(f"a decoder is {decoder!r}, expected a spec, a Decoder or a function")
    wanted = inspect.signature(decoder).parameters

    def decode(word: Array, erasures: list[int], soft: Array | None) -> list[list[int]]:
        extras: dict[str, object] = {}
        if "erasures" in wanted:
            extras["erasures"] = mask = np.zeros(code.word_shape, bool)
            mask[..., erasures] = True
        if "soft" in wanted and soft is not None:
            is_for_symbols = soft.size == word.size * code.field_order
            extras["soft"] = soft.reshape(*(code.word_shape if is_for_symbols else code.word_shape[:-1]), -1)
        try:
            found = decoder(word.astype(code.dtype).reshape(code.word_shape), **extras)
            found = found.codeword if isinstance(found, Result) else found
        except DecodingError:
            found = None
        if found is None:
            return []
        symbols = code._field.symbols(found, "the decoder's answer")
        is_message = symbols.shape == code.message_shape != code.word_shape
        return [(code.encode(symbols) if is_message else symbols).ravel().tolist()]

    # No spec ends in brackets, so the name is never taken for one.
    name = f"{getattr(decoder, '__name__', type(decoder).__name__)}()"
    while name in taken:
        name += "'"
    return name, decode


class _Bar:
    """One line that is drawn over and over, which terminals and notebooks both can show."""

    def __init__(self, is_wanted: bool | None) -> None:
        if is_wanted is None:
            is_wanted = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
            self._from = time.monotonic() + _QUIET_SECONDS if is_wanted else math.inf
        else:
            self._from = 0.0 if is_wanted else math.inf
        self._width = 0

    def show(self, share: float, status: str) -> None:
        if time.monotonic() >= self._from:
            self._draw(f"{'█' * int(share * _BAR_WIDTH):░<{_BAR_WIDTH}} {share:4.0%}  {_in_keywords(status)}")

    def clear(self) -> None:
        if self._width:
            self._draw("")

    def _draw(self, line: str) -> None:
        print(f"\r{line:<{self._width}}", end="" if line else "\r", file=sys.stderr, flush=True)
        self._width = len(line)


class Figure:
    """A figure from `plot`, which a notebook shows.

    Attributes:
        svg: Its text.
    """

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file whose name ends in .svg."""
        if not os.fspath(path).lower().endswith(".svg"):
            raise ValueError(f"the figure is SVG, so its name must end in .svg, unlike {os.fspath(path)!r}")
        with open(path, "w", encoding="utf-8") as file:
            file.write(self.svg)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Figure: {len(self.svg)} characters of SVG>"


def plot(results: Any, *, title: str | None = None, rate: str = "frame", floor: float | None = None) -> Figure:
    """Draws the results of `simulate` and `waterfall`, as a list or a `pandas.DataFrame`, with their intervals.

    `rate` is "frame", "symbol" or "bit", and `floor` the least rate to show.
    """
    import json

    def restored(value: Any) -> Any:
        """A data frame holds counts as floats, and NaN for None."""
        if isinstance(value, float) and (value.is_integer() or math.isnan(value)):
            return None if math.isnan(value) else int(value)
        return value

    records = results.to_dict("records") if hasattr(results, "to_dict") else list(results)
    if not all(isinstance(record, Mapping) for record in records):
        raise TypeError("results must be those of simulate or waterfall: a list of dicts, or a data frame")
    lines = (json.dumps({key: restored(value) for key, value in record.items()}) + "\n" for record in records)
    return Figure(_native.plot("".join(lines), title, rate, floor))
