"""What callers pass in: lengths with units, NumPy scalars, gaps, and numbers in the wrong unit."""

from __future__ import annotations

import inspect
import math
import operator
import sys
import warnings
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

import numpy as np

from . import _native
from ._native import JambError

Length: TypeAlias = SupportsFloat | str
"""Metres, or text such as "900 mm" and "3'-0\\""."""

_BEYOND_A_STOREY = 15.0
"""No plan is cut so many metres above its floor, and no door is asked to be so wide."""
_MOST_THREADS = 1024
"""As for the command: more than any machine has a use for."""


def plain(value: Any) -> Any:
    """The Python value of a NumPy scalar, and any other value as it is."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, np.floating):
        # Through its digits, a float32 of 0.9 is 0.9 and not 0.89999998.
        return float(str(value))
    return value.item() if isinstance(value, np.generic) else value


def is_unset(value: object) -> bool:
    """Whether it is a gap in a table: None, NaN or pandas' NA."""
    if isinstance(value, float | np.floating):
        return math.isnan(value)
    return value is None or value is getattr(sys.modules.get("pandas"), "NA", None)


def metres(name: str, length: Length) -> float:
    """The length in metres."""
    length = plain(length)
    read = _native.metres(length) if isinstance(length, str) else float(length)
    if read is None:
        raise JambError(f'{name} "{length}" is no length, such as 0.9, "900 mm" or "36in"')
    return read


def indoor_metres(name: str, length: Length) -> float:
    """As `metres`, with a warning for a bare number that is too large for a storey."""
    read = metres(name, length)
    if read > _BEYOND_A_STOREY and not any(letter.isalpha() for letter in str(length)):
        _warn(
            f'{name}={read:g} is read as {read:g} m; if millimetres are meant, write "{read:g} mm" or {read / 1000:g}'
        )
    return read


def openness(open: SupportsFloat) -> float:
    """How far panels are open, with a warning if that is no share."""
    share = float(plain(open))
    if not 0 <= share <= 1:
        hint = f"; for a swing of {share:g} degrees, write open={share / 90:.3g}" if 1 < share <= 90 else ""
        _warn(f"open={share:g} is read as {int(share > 1)}, because it runs from 0 (shut) to 1 (fully open){hint}")
    return share


def thread_count(threads: SupportsIndex | None) -> int | None:
    """The number of threads, or None for one on each processor."""
    count = None if threads is None else operator.index(threads)
    if count is not None and not 1 <= count <= _MOST_THREADS:
        raise JambError(f"threads must be from 1 to {_MOST_THREADS}, or None for one on each processor")
    return count


def _warn(message: str) -> None:
    """Warns at the nearest line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
