"""Many doors and windows at once."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._native import JambError
from ._results import Mesh


class Batch:
    """Turns columns of parameters into one mesh. Keep it: it reuses the memory of a mesh that is no longer held.

    Args:
        tolerance: How far a chord may stray from its curve.
        open: How far every panel is open, from 0 to 1.
    """

    def __init__(self, *, tolerance: float = 0.0005, open: float = 0.0) -> None:
        self._settings = {"tolerance": tolerance, "open": open}
        self._native = _native.Batch(tolerance, open)

    def __getstate__(self) -> dict[str, float]:
        return self._settings

    def __setstate__(self, settings: dict[str, float]) -> None:
        Batch.__init__(self, **settings)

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

        A row that cannot be built has no parts, and is in the mesh's `failures`.

        Args:
            operation: Door operations and window partitionings. "NOTDEFINED" is a door, and
                "window NOTDEFINED" a window.
            panel_operation: How the sashes of a window move.
            x: Where the element's origin is.
            y: Likewise.
            z: Likewise.
            angle: How far it is turned about the vertical.
            parameters: Numbers under their IFC names, such as `width` and `lining_thickness`. NaN is unset.
        """
        names: Any = np.asarray(operation, dtype=object)
        if panel_operation is not None:
            names = np.asarray(names + ":" + np.asarray(panel_operation, dtype=object), dtype=object)
        numbers = [np.asarray(column, dtype=np.float64) for column in (x, y, z, angle, *parameters.values())]
        try:
            (count,) = np.broadcast_shapes((1,), names.shape, *(column.shape for column in numbers))
        except ValueError:
            raise JambError("the columns must be flat and of one length") from None
        if not all(np.isfinite(column).all() for column in numbers[:4]):
            raise JambError("x, y, z and angle must be finite")
        columns = [np.broadcast_to(column, count) for column in numbers]
        arrays, failures = self._native.mesh(
            np.broadcast_to(names, count).tolist(), list(zip(parameters, columns[4:], strict=True)), columns[:4]
        )
        return Mesh._of(arrays, dict(failures))
