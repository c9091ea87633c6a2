"""Doors and windows from IFC parameters: solids, meshes, swing symbols, plans and schedules.

Start from a file with `open` or `from_ifc`, or from parameters with `Door`, `Window` or `Batch`.
`jamb.ifcopenshell` puts shapes into an open IfcOpenShell file. Lengths are metres or text such as
"900 mm", angles are degrees, and z is up. Everything pickles.
"""

from . import ifcopenshell
from ._batch import Batch
from ._changes import Addition, Change, Difference, Edited
from ._element import Element
from ._model import Model
from ._native import JambError, __version__
from ._opening import from_ifc, open
from ._parametric import Door, Window
from ._results import Drawing, Finding, Fit, Joint, Mesh, Pane, Quantities, Stroke, Swing, Symbol

__all__ = [
    "Addition",
    "Batch",
    "Change",
    "Difference",
    "Door",
    "Drawing",
    "Edited",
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
    "from_ifc",
    "ifcopenshell",
    "open",
]
