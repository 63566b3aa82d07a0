"""What decoding returns."""

from __future__ import annotations

from typing import Any


class DecodingError(Exception):
    """A word could not be decoded."""


class Result:
    """The outcome for one word, for bytes, or for a batch.

    In a batch each attribute is an array with the batch's axes first, and a word that failed has zeros.

    Attributes:
        errors: The number of symbols that were changed, not counting erased ones, or -1 for a failure.
        confidence: From a soft decoder, an estimate of the chance that the codeword is the one sent. Otherwise None.
    """

    def __init__(self, message: Any, codeword: Any, errors: Any, confidence: Any) -> None:
        self._message, self._codeword, self.errors, self.confidence = message, codeword, errors, confidence

    @property
    def ok(self) -> Any:
        """Whether a codeword was found."""
        return self.errors >= 0

    @property
    def message(self) -> Any:
        """The message. For one word or bytes, it raises `DecodingError` after a failure."""
        return self._checked(self._message)

    @property
    def codeword(self) -> Any:
        """The repaired word. For one word or bytes, it raises `DecodingError` after a failure."""
        return self._checked(self._codeword)

    def _checked(self, symbols: Any) -> Any:
        if self.ok is False:
            raise DecodingError("no codeword was found; Decoder.explain says why")
        return symbols

    def __repr__(self) -> str:
        if not isinstance(self.errors, int):
            return f"<Result: {self.ok.sum()} of {self.ok.size} words decoded, in the shape {self.ok.shape}>"
        confidence = "" if self.confidence is None else f", confidence {self.confidence:.6f}"
        return f"<Result: ok, errors={self.errors}{confidence}>" if self.ok else "<Result: failed>"
