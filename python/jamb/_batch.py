"""Many doors and windows at once."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Length, metres, openness, refusal
from ._frozen import Frozen
from ._results import Mesh


def _column(name: str, given: Any) -> object:
    """An array of numbers, a list of other values, or one value for all rows."""
    if isinstance(given, str | Mapping | PathLike) or not hasattr(given, "__len__") and not hasattr(given, "__array__"):
        return given
    if isinstance(given, list | tuple) and given and not isinstance(given[0], int | float | np.number):
        return list(given)
    try:
        cells = np.asarray(given)
    except ValueError:
        raise refusal(f"the columns must be flat and of one length, and {name} is not", name) from None
    if cells.ndim == 1 and cells.dtype.kind in "biuf":
        return cells.astype(np.float64, copy=False)
    return list(given) if isinstance(given, list | tuple) else cells.tolist()


class Batch(Frozen):
    """Turns columns of parameters into one mesh. Keep it: it reuses the memory of a mesh that is no longer held.

    Args:
        tolerance: How far a chord may stray from its curve.
        open: How far every panel is open, from 0 to 1.
        uv: Whether its meshes have texture coordinates.
        detail: "full", or "simple" for the plain blocks of sectioned parts.
    """

    _INSTEAD = "make another Batch"

    def __init__(
        self, *, tolerance: Length = 0.0005, open: SupportsFloat = 0.0, uv: bool = False, detail: str = "full"
    ) -> None:
        if detail not in ("full", "simple"):
            raise refusal(f'detail is wrong: it must be "full" or "simple", and not {detail!r}', "detail")
        shape = {"uv": bool(uv), "simple": detail == "simple"}
        self.__setstate__({"tolerance": metres("tolerance", tolerance), "open": openness(open), **shape})

    def __getstate__(self) -> dict[str, float]:
        return self._settings

    def __setstate__(self, settings: dict[str, float]) -> None:
        self._settings = settings
        self._native = _native.Batch(
            settings["tolerance"], settings["open"], bool(settings.get("uv")), bool(settings.get("simple"))
        )

    def mesh(
        self,
        operation: ArrayLike | None = None,
        *,
        panel_operation: ArrayLike | None = None,
        x: ArrayLike = 0.0,
        y: ArrayLike = 0.0,
        z: ArrayLike = 0.0,
        angle: ArrayLike = 0.0,
        **parameters: object,
    ) -> Mesh:
        """Builds one element for each row, without holding the GIL. Any column can be one value for all.

        A row whose numbers cannot be built has no parts, and is in the mesh's `failures`. In every column,
        NaN, None and pandas' NA mean unset. A length may be text with a unit.

        Args:
            operation: Door operations and window partitionings. "NOTDEFINED" is a door, unless `kind` says otherwise.
            panel_operation: How the sashes of a window move.
            x: Where the element's origin is.
            y: Likewise.
            z: Likewise.
            angle: How far it is turned about the vertical.
            parameters: Any other keys that `Door` and `Window` take, such as `width`, `lining_section` and `grid`.

        Raises:
            JambError: A name or a text is not known, or the columns differ in length.
        """
        others = {"panel_operation": panel_operation, **parameters}
        placement = {"x": x, "y": y, "z": z, "angle": angle}
        arrays, failures = self._native.mesh(
            _column("operation", operation),
            [(name, _column(name, given)) for name, given in others.items()],
            [_column(name, given) for name, given in placement.items()],
        )
        return Mesh._of(arrays, dict(failures))
