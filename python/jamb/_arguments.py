"""What callers pass in: lengths with units, NumPy scalars, gaps, and numbers in the wrong unit."""

from __future__ import annotations

import inspect
import math
import re
import sys
import warnings
from collections.abc import Iterable, Mapping
from numbers import Real
from os import PathLike, fspath
from typing import Any, SupportsFloat, TypeAlias

import numpy as np

from . import _native
from ._native import JambError

Length: TypeAlias = SupportsFloat | str
"""Metres, or text such as "900 mm" and "3'-0\\""."""

_BEYOND_A_STOREY = 15.0
"""No plan is cut so many metres above its floor, and no door is asked to be so wide."""


def refusal(message: str, key: str) -> JambError:
    """The error for a bad value of a key."""
    error = JambError(message)
    error.key = key
    return error


def plain(value: Any) -> Any:
    """The Python value of a NumPy scalar, and any other value as it is."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, np.floating):
        # Through its digits, a float32 of 0.9 is 0.9 and not 0.89999998.
        return float(str(value))
    return value.item() if isinstance(value, np.generic) else value


def built_in(value: object) -> object:
    """The None, number, text, list or dict that a value of another type stands for. The native part calls it."""
    value = plain(value)
    if value is getattr(sys.modules.get("pandas"), "NA", None):
        return None
    if isinstance(value, bool | str | bytes):
        return value
    if isinstance(value, PathLike):
        return fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    return float(value) if isinstance(value, Real | SupportsFloat) else value


def metres(name: str, length: Length) -> float:
    """The length in metres."""
    length = plain(length)
    read = _native.metres(length) if isinstance(length, str) else float(length)
    if read is None or math.isnan(read):
        raise refusal(f'{name} "{length}" is no length, such as 0.9, "900 mm" or "36in"', name)
    return read


def indoor_length(name: str, length: Length) -> str:
    """The length with its unit, and a warning for a bare number that is too large for a storey."""
    read = metres(name, length)
    if read > _BEYOND_A_STOREY and not any(letter.isalpha() for letter in str(length)):
        warn(f'{name}={read:g} is read as {read:g} m; if millimetres are meant, write "{read:g} mm" or {read / 1000:g}')
        read = _native.clamped(name, read)
    return f"{read:.17f} m"


def openness(open: SupportsFloat) -> float:
    """How far panels are open, with a warning if that is no share."""
    share = float(plain(open))
    clamped = 0.0 if math.isnan(share) else _native.clamped("open", share)
    if clamped != share:
        hint = f"; for a swing of {share:g} degrees, write open={share / 90:.3g}" if 1 < share <= 90 else ""
        warn(f"open={share:g} is read as {clamped:g}, because it runs from 0 (shut) to 1 (fully open){hint}")
    return clamped


def listed(names: str | Iterable[str]) -> list[str]:
    """Some names, or one alone, as a list."""
    return [names] if isinstance(names, str) else list(names)


def snake_case(name: str) -> str:
    """`LiningDepth` as `lining_depth`."""
    return re.sub(r"(?<!^)(?=[A-Z])", "_", name).lower()


def warn(message: str) -> None:
    """Warns at the nearest line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
