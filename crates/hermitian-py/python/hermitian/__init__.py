"""Fast decoders for Hermitian and Reed–Solomon codes, past half their distance.

>>> import hermitian
>>> code = hermitian.Code("hermitian:q=2,m=4")
>>> code.decoder().decode([1, 3, 2, 0, 2, 0, 2, 1]).message
array([1, 0, 2, 0], dtype=uint8)

`hermitian.sage` connects it to SageMath.
"""

import importlib
from typing import TYPE_CHECKING

from ._code import Code
from ._decoder import Decoder
from ._native import VERSION
from ._result import DecodingError, Result
from ._simulation import Figure, plot, simulate, waterfall
from ._solver import (
    approximant_basis,
    hermite_pade,
    pade,
    rational_interpolation,
    rational_reconstruction,
    shortest_recurrence,
)

__version__ = VERSION
__all__ = [
    "Code",
    "Decoder",
    "DecodingError",
    "Figure",
    "Result",
    "approximant_basis",
    "hermite_pade",
    "pade",
    "plot",
    "rational_interpolation",
    "rational_reconstruction",
    "shortest_recurrence",
    "simulate",
    "waterfall",
]

# Pickles name the public place, which never moves.
for _class in (Code, Decoder, DecodingError, Figure, Result):
    _class.__module__ = __name__

if TYPE_CHECKING:
    from . import sage as sage
else:

    def __getattr__(name: str) -> object:
        if name == "sage":
            return importlib.import_module(".sage", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
