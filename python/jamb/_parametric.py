"""Doors and windows from keyword parameters, which are the keys of a catalogue's entry."""

from __future__ import annotations

import itertools
import json
import re
from collections.abc import Iterable, Mapping
from numbers import Real
from os import PathLike, fspath

from . import _model
from ._arguments import Length, is_unset, plain
from ._element import Element
from ._native import JambError

_UNNAMED = itertools.count()
"""Tells apart the elements of this process that have no name to give them a GlobalId."""


def _toml(value: object) -> str:
    value = fspath(value) if isinstance(value, PathLike) else plain(value)
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Real):
        return repr(float(value))
    if isinstance(value, Mapping):
        return (
            "{"
            + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items() if not is_unset(plain(item)))
            + "}"
        )
    if isinstance(value, Iterable):
        return "[" + ", ".join(map(_toml, value)) + "]"
    raise TypeError(f"{value!r} is no number, text, list or dict")


def _built(kind: str, tolerance: Length, parameters: Mapping[str, object]) -> _model.Model:
    # An entry with no placement would be moved to make room for its symbol.
    is_placed = any(
        name.lower() in ("x", "y", "z", "placement") and not is_unset(plain(value))
        for name, value in parameters.items()
    )
    entry = _toml(parameters if is_placed else {**parameters, "x": 0})
    try:
        model = _model.open(f'format = 1\nunit = "m"\n{kind} = [{entry}]'.encode(), tolerance=tolerance, folder=".")
    except JambError as error:
        raise JambError(re.sub(r"^model: line \d+: ", "", str(error))) from None
    for finding in model.elements[0].findings:
        if finding.code == "broken":
            raise JambError(re.sub(r" or use --unit \w+", "", finding.message))
    return model._derived(f"{entry} {next(_UNNAMED)}") if model.elements[0].name is None else model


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
        super().__init__(_built("door", tolerance, {"operation": operation, **parameters}), 0)


class Window(Element):
    """A window from parameters, such as `Window("double_panel_vertical", width=2, height=1.2)`.

    The keywords are those of `Door`.

    Raises:
        JambError: A name is not known, or the window cannot be built.
    """

    def __init__(self, partitioning: str = "NOTDEFINED", *, tolerance: Length = 0.0005, **parameters: object) -> None:
        super().__init__(_built("window", tolerance, {"partitioning": partitioning, **parameters}), 0)
