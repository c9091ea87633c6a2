"""Many doors and windows at once."""

from __future__ import annotations

from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from . import _columns, _native
from ._arguments import Length, metres, openness
from ._frozen import Frozen
from ._native import JambError
from ._results import Mesh


class Batch(Frozen):
    """Turns columns of parameters into one mesh. Keep it: it reuses the memory of a mesh that is no longer held.

    Args:
        tolerance: How far a chord may stray from its curve.
        open: How far every panel is open, from 0 to 1.
    """

    _INSTEAD = "make another Batch"

    def __init__(self, *, tolerance: Length = 0.0005, open: SupportsFloat = 0.0) -> None:
        self.__setstate__({"tolerance": metres("tolerance", tolerance), "open": openness(open)})

    def __getstate__(self) -> dict[str, float]:
        return self._settings

    def __setstate__(self, settings: dict[str, float]) -> None:
        self._settings = settings
        self._native = _native.Batch(settings["tolerance"], settings["open"])

    def mesh(
        self,
        operation: ArrayLike,
        *,
        panel_operation: ArrayLike | None = None,
        x: ArrayLike = 0.0,
        y: ArrayLike = 0.0,
        z: ArrayLike = 0.0,
        angle: ArrayLike = 0.0,
        **parameters: ArrayLike,
    ) -> Mesh:
        """Builds one element for each row, without holding the GIL. Any column can be one value for all.

        A row that cannot be built has no parts, and is in the mesh's `failures`. In every column,
        NaN, None and pandas' NA mean unset. A length may be text with a unit.

        Args:
            operation: Door operations and window partitionings. "NOTDEFINED" is a door, and
                "window NOTDEFINED" a window.
            panel_operation: How the sashes of a window move.
            x: Where the element's origin is.
            y: Likewise.
            z: Likewise.
            angle: How far it is turned about the vertical.
            parameters: Numbers under their IFC names, such as `width` and `lining_thickness`.
        """
        names: Any = _columns.names(operation, "NOTDEFINED")
        sashes = _columns.names("" if panel_operation is None else panel_operation, "")
        given = {"x": x, "y": y, "z": z, "angle": angle, **parameters}
        numbers = [_columns.numbers(name, column) for name, column in given.items()]
        try:
            (count,) = np.broadcast_shapes((1,), names.shape, sashes.shape, *(column.shape for column in numbers))
        except ValueError:
            raise JambError("the columns must be flat and of one length") from None
        if panel_operation is not None:
            names = np.broadcast_to(names, count) + np.asarray(":" + sashes, dtype=object)
        if any(np.isinf(column).any() for column in numbers[:4]):
            raise JambError("x, y, z and angle must be finite")
        numbers[:4] = [np.nan_to_num(column) for column in numbers[:4]]
        columns = [np.broadcast_to(column, count) for column in numbers]
        arrays, failures = self._native.mesh(
            np.broadcast_to(names, count).tolist(), list(zip(parameters, columns[4:], strict=True)), columns[:4]
        )
        return Mesh._of(arrays, dict(failures))
