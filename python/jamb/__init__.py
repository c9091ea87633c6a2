"""Doors and windows from IFC parameters: solids, meshes, swing symbols, plans and schedules.

Start from a file with `open`, or from parameters with `Door`, `Window` or `Batch`. Lengths are
metres or text such as "900 mm", angles are degrees, and z is up. Everything pickles.
"""

from ._batch import Batch
from ._element import Element
from ._model import Model, open
from ._native import JambError, __version__
from ._parametric import Door, Window
from ._results import Drawing, Finding, Fit, Joint, Mesh, Pane, Quantities, Stroke, Swing, Symbol

__all__ = [
    "Batch",
    "Door",
    "Drawing",
    "Element",
    "Finding",
    "Fit",
    "JambError",
    "Joint",
    "Mesh",
    "Model",
    "Pane",
    "Quantities",
    "Stroke",
    "Swing",
    "Symbol",
    "Window",
    "__version__",
    "open",
]
