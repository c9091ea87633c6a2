"""Doors and windows from keyword parameters, which are the keys of a catalogue's entry."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from typing import Any

from . import _native
from ._arguments import Length, metres
from ._element import Element
from ._model import Model

_UNNAMED = itertools.count()
"""Tells apart the elements of this process that have no name to give them a GlobalId."""


def _model_of(
    make: Callable[[dict[str, Any], str], _native.Model], given: Mapping[str, object], opening: dict[str, Any]
) -> Model:
    """The model of one element, which `make` builds with some options and the seed of its GlobalId."""
    seed = f"{given!r} {next(_UNNAMED)}"
    options = {name: value for name, value in opening.items() if name != "inputs"}
    native = make({**options, "unit": "m", "folder": "."}, seed)
    return Model("model", native.element(0).keys(), {**opening, "seed": seed}, (), native)


def _with_operation(key: str, operation: str, parameters: Mapping[str, object]) -> Mapping[str, object]:
    """The default gives way to the same key in another spelling, such as `Operation`."""
    is_given = any(name.lower() == key for name in parameters)
    return parameters if is_given and operation == "NOTDEFINED" else {key: operation, **parameters}


def _built(kind: str, tolerance: Length, parameters: Mapping[str, object]) -> Model:
    keys = {"Kind": kind, **parameters}
    opening = {"tolerance": metres("tolerance", tolerance)}
    return _model_of(lambda options, seed: _native.Model.of_keys(keys, options, seed), keys, opening)


def replaced(element: Element, changes: dict[str, object]) -> Door | Window:
    """What `Element.replace` gives."""
    recipe = element._model._recipe
    opening = {**recipe.entry_options, "inputs": recipe.inputs}
    if (tolerance := changes.pop("tolerance", None)) is not None:
        opening["tolerance"] = tolerance
    model = _model_of(lambda options, seed: element._native.replaced(changes, options, seed), changes, opening)
    made: Door | Window = object.__new__(Door) if element.kind == "door" else object.__new__(Window)
    Element.__init__(made, model, 0)
    return made


class Door(Element):
    """A door from parameters, such as `Door("single_swing_left", width=0.9, lining_thickness=0.05)`.

    The keywords are those of a catalogue: the IFC names in any letter case, with or without
    underscores, and `outline`, `grid`, `panels`, `material`, `x`, `y`, `z` and `angle`. A length is
    a number of metres, or text such as "36in". None and NaN mean unset. A section is a name of the
    library, the path of a DXF drawing, or a dict with its `contour` and `holes`.

    Its GlobalId follows from its `name` and `mark`. With neither, it differs from every other door's.

    Raises:
        JambError: A name is not known, or the door cannot be built.
    """

    def __init__(self, operation: str = "NOTDEFINED", *, tolerance: Length = 0.0005, **parameters: object) -> None:
        super().__init__(_built("door", tolerance, _with_operation("operation", operation, parameters)), 0)


class Window(Element):
    """A window from parameters, such as `Window("double_panel_vertical", width=2, height=1.2)`.

    The keywords are those of `Door`.

    Raises:
        JambError: A name is not known, or the window cannot be built.
    """

    def __init__(self, partitioning: str = "NOTDEFINED", *, tolerance: Length = 0.0005, **parameters: object) -> None:
        super().__init__(_built("window", tolerance, _with_operation("partitioning", partitioning, parameters)), 0)
