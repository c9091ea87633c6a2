"""The columns of a batch, from whatever a table holds."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import is_unset, metres, plain
from ._native import JambError


def names(column: ArrayLike, unset: str) -> NDArray[Any]:
    """A column of text, with `unset` in its gaps."""
    cells = np.asarray(column, dtype=object)
    texts = [cell if isinstance(cell, str) else unset if is_unset(cell) else str(cell) for cell in cells.flat]
    return np.array(texts, dtype=object).reshape(cells.shape)


def numbers(name: str, column: ArrayLike) -> NDArray[np.float64]:
    """A column of numbers, with NaN in its gaps. Lengths may be text with a unit."""
    cells = np.asarray(column)
    if cells.dtype.kind in "biuf":
        return cells.astype(np.float64, copy=False)
    is_length = name in ("x", "y", "z") or name != "angle" and _native.is_length(name)

    def number(cell: Any) -> float:
        if is_unset(cell):
            return np.nan
        try:
            return float(plain(cell))
        except ValueError:
            if is_length:
                return metres(name, cell)
            raise JambError(f'{name} "{cell}" is no number') from None

    cells = np.asarray(column, dtype=object)
    return np.array([number(cell) for cell in cells.flat], dtype=np.float64).reshape(cells.shape)
