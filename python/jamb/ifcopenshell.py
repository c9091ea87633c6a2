"""jamb's shapes in an open IfcOpenShell file.

`add_door_representation` and `add_window_representation` take the keywords, project units and defaults of the
functions of those names in `ifcopenshell.api.geometry`. IfcOpenShell is only imported when one is called.
"""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Mapping, Sequence
from typing import Any

from . import _native
from ._arguments import refusal, snake_case, warn
from ._element import Element
from ._native import JambError
from ._parametric import Door, Window

__all__ = ["add_door_representation", "add_representation", "add_window_representation"]

# IfcOpenShell's defaults, in millimetres.
_DOOR_SIZE = {"overall_width": 900, "overall_height": 2000}
_DOOR_LINING = {
    "LiningDepth": 50,
    "LiningThickness": 50,
    "LiningOffset": 0,
    "LiningToPanelOffsetX": 25,
    "LiningToPanelOffsetY": 25,
    "TransomThickness": 0,
    "TransomOffset": 1525,
    "CasingDepth": 5,
    "CasingThickness": 75,
    "ThresholdDepth": 100,
    "ThresholdThickness": 25,
    "ThresholdOffset": 0,
}
_SASH = {"FrameDepth": 35, "FrameThickness": 35}
_LEAF = {"PanelDepth": 35, **_SASH}
_WINDOW_SIZE = {"overall_width": 600, "overall_height": 900}
_WINDOW_LINING = {
    "LiningDepth": 50,
    "LiningThickness": 50,
    "LiningOffset": 50,
    "LiningToPanelOffsetX": 25,
    "LiningToPanelOffsetY": 25,
    "MullionThickness": 50,
    "FirstMullionOffset": 300,
    "SecondMullionOffset": 450,
    "TransomThickness": 50,
    "FirstTransomOffset": 300,
    "SecondTransomOffset": 600,
}
_HANDLE_HEIGHT = 1.0
"""How far IfcOpenShell's handles are above the threshold, in metres."""
_UNUSED = ("ShapeAspectStyle", "PanelPosition", "PanelOperation")
"""The fields that IfcOpenShell has and does not use."""
_MOST_SASHES = 3


def add_door_representation(
    file: Any,
    *,
    context: Any,
    overall_height: float | None = None,
    overall_width: float | None = None,
    operation_type: str = "SINGLE_SWING_LEFT",
    lining_properties: Any = None,
    panel_properties: Any = None,
    part_of_product: Any = None,
    unit_scale: float | None = None,
) -> Any:
    """Adds the `IfcShapeRepresentation` of a door that its `context` asks for. Lengths are in the project's unit.

    Args:
        file: An `ifcopenshell.file`.
        context: As for `add_representation`.
        overall_height: 2 m if None.
        overall_width: 0.9 m if None.
        operation_type: Any door operation of IFC4.3.
        lining_properties: A dict, or IfcOpenShell's `DoorLiningProperties`.
        panel_properties: A dict, or IfcOpenShell's `DoorPanelProperties`. `PanelWidth` is the left leaf's share.
        part_of_product: As for `add_representation`.
        unit_scale: The project's length unit in metres. If None, the file is asked.

    Raises:
        JambError: A name is not known, or the door cannot be built.
    """
    scale = _length_unit(file, unit_scale)
    leaf = _fields(panel_properties)
    share = leaf.pop("PanelWidth", 1.0)
    lining = _completed(_fields(lining_properties), _DOOR_LINING, scale)
    parameters = {
        **_size(overall_width, overall_height, _DOOR_SIZE, scale),
        "lining_properties": lining,
        "panel_properties": {**_completed(leaf, _LEAF, scale), "panel_width_ratio": share},
    }
    keys = json.loads(_native.ifcopenshell_keys(True, operation_type, parameters, scale))
    if share != 1 and len(keys.get("Panels", ())) < 2:
        warn(f"PanelWidth={share} has no effect, since a door's only leaf fills its width")
    handle = _HANDLE_HEIGHT + lining["threshold_thickness"] * scale
    door = Door(keys.pop("Operation", "NOTDEFINED"), **keys, handle_height=handle)
    return add_representation(file, door, context=context, part_of_product=part_of_product, unit_scale=scale)


def add_window_representation(
    file: Any,
    *,
    context: Any,
    overall_height: float | None = None,
    overall_width: float | None = None,
    partition_type: str = "SINGLE_PANEL",
    lining_properties: Any = None,
    panel_properties: Sequence[Any] | None = None,
    part_of_product: Any = None,
    unit_scale: float | None = None,
) -> Any:
    """Adds the `IfcShapeRepresentation` of a window that its `context` asks for. Lengths are in the project's unit.

    Args:
        file: An `ifcopenshell.file`.
        context: As for `add_representation`.
        overall_height: 0.9 m if None.
        overall_width: 0.6 m if None.
        partition_type: Any partitioning of IFC.
        lining_properties: A dict, or IfcOpenShell's `WindowLiningProperties`. The offsets of mullions and transoms
            are lengths, to the middle of the bar.
        panel_properties: A dict or a `WindowPanelProperties` for each sash, row by row from the top left. The last
            holds for the rest.
        part_of_product: As for `add_representation`.
        unit_scale: The project's length unit in metres. If None, the file is asked.

    Raises:
        JambError: A name is not known, or the window cannot be built.
    """
    scale = _length_unit(file, unit_scale)
    sashes = [_completed(_fields(sash), _SASH, scale) for sash in panel_properties or [None]]
    sashes += sashes[-1:] * (_MOST_SASHES - len(sashes))
    lining = _completed(_fields(lining_properties), _WINDOW_LINING, scale)
    size = _size(overall_width, overall_height, _WINDOW_SIZE, scale)
    parameters = {
        **size,
        "lining_properties": lining,
        "panel_properties": {name: [sash[name] for sash in sashes] for name in sashes[0]},
    }
    keys = json.loads(_native.ifcopenshell_keys(False, partition_type, parameters, scale))
    partitioning = keys.pop("Partitioning", "NOTDEFINED")
    for name in _bar_offsets(partitioning):
        if name not in keys:
            raise refusal(f"{name} {lining[snake_case(name)]:g} lies outside the window", name)
    window = Window(partitioning, **keys)
    return add_representation(file, window, context=context, part_of_product=part_of_product, unit_scale=scale)


def add_representation(
    file: Any, element: Element, *, context: Any, part_of_product: Any = None, unit_scale: float | None = None
) -> Any:
    """Adds an `IfcShapeRepresentation` of any element, in the element's own coordinates and with no styles.

    Args:
        file: An `ifcopenshell.file`.
        element: A `Door`, a `Window`, or an element of a model, which may be an explicit body.
        context: A plan view or a `FootPrint` gets the plan symbol. An elevation view or a `Profile` gets the
            outline. Any other gets the body.
        part_of_product: A product's shape or a type's map. It gets the shape aspects `Lining`, `Framing` and
            `Glazing`, by which material constituents style the body.
        unit_scale: The project's length unit in metres. If None, the file is asked.
    """
    import ifcopenshell
    import ifcopenshell.api.geometry
    import ifcopenshell.util.unit

    angle = ifcopenshell.util.unit.calculate_unit_scale(file, "PLANEANGLEUNIT")
    fragment = element._native.fragment(_view(context), file.schema, _length_unit(file, unit_scale), angle)
    if not fragment["items"]:
        raise JambError(f"{element!r} has nothing to show in the context {context.ContextIdentifier}")
    source = ifcopenshell.file.from_string(fragment["text"])
    copies: dict[int, Any] = {}
    items = {number: _copied(source.by_id(number), file, copies) for number, _ in fragment["items"]}
    representation = file.create_entity(
        "IfcShapeRepresentation", context, context.ContextIdentifier, fragment["kind"], list(items.values())
    )
    constituents = dict.fromkeys(name for _, name in fragment["items"] if name and part_of_product is not None)
    for name in constituents:
        own = [items[number] for number, constituent in fragment["items"] if constituent == name]
        ifcopenshell.api.geometry.add_shape_aspect(
            file, name, items=own, representation=representation, part_of_product=part_of_product
        )
    return representation


def _view(context: Any) -> str:
    target = getattr(context, "TargetView", None)
    if target in ("PLAN_VIEW", "REFLECTED_PLAN_VIEW") or context.ContextIdentifier == "FootPrint":
        return "plan"
    return "outline" if target == "ELEVATION_VIEW" or context.ContextIdentifier == "Profile" else "body"


def _copied(value: Any, file: Any, copies: dict[int, Any]) -> Any:
    """A value of another file in this one. `file.add` would convert lengths that are in its unit already."""
    if isinstance(value, tuple):
        return tuple(_copied(item, file, copies) for item in value)
    if not hasattr(value, "is_a"):
        return value
    if not value.id():
        return file.create_entity(value.is_a(), value.wrappedValue)
    if value.id() not in copies:
        attributes = [_copied(value[index], file, copies) for index in range(len(value))]
        copies[value.id()] = file.create_entity(value.is_a(), *attributes)
    return copies[value.id()]


def _length_unit(file: Any, unit_scale: float | None) -> float:
    import ifcopenshell.util.unit

    scale = float(ifcopenshell.util.unit.calculate_unit_scale(file) if unit_scale is None else unit_scale)
    if not 0 < scale < float("inf"):
        raise refusal(f"unit_scale {scale:g} must be a length above zero", "unit_scale")
    return scale


def _fields(properties: Any) -> dict[str, Any]:
    """The values that a dict or a dataclass sets."""
    if dataclasses.is_dataclass(properties):
        properties = {field.name: getattr(properties, field.name) for field in dataclasses.fields(properties)}
    return {name: value for name, value in dict(properties or {}).items() if value is not None}


def _completed(given: Mapping[str, Any], defaults: Mapping[str, float], scale: float) -> dict[str, float]:
    """Lengths in the project's unit, with the defaults, under the names that Bonsai stores them by."""
    lengths = {name: millimetres / 1000 / scale for name, millimetres in defaults.items()}
    for name, value in given.items():
        if name in _UNUSED:
            warn(f"{name} has no effect on a representation")
        elif name not in defaults:
            raise refusal(f'the key "{name}" is not known; the valid names are {", ".join(defaults)}', name)
        else:
            lengths[name] = _number(name, value)
    return {snake_case(name): length for name, length in lengths.items()}


def _number(name: str, value: Any) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = float("nan")
    if not abs(number) < float("inf"):
        raise refusal(f'{name} "{value}" is no number', name)
    return number


def _size(width: float | None, height: float | None, defaults: Mapping[str, float], scale: float) -> dict[str, float]:
    size = _completed(_fields({"overall_width": width, "overall_height": height}), defaults, scale)
    for name, length in size.items():
        if length <= 0:
            raise refusal(f"{name} {length:g} must be above zero", name)
    return size


def _bar_offsets(partitioning: str) -> list[str]:
    """The offsets that a partitioning uses."""
    count = {"DOUBLE": 1, "TRIPLE": 2}.get(partitioning.partition("_")[0], 0)
    if count == 2 and not partitioning.endswith(("VERTICAL", "HORIZONTAL")):
        return ["FirstMullionOffset", "FirstTransomOffset"]
    bar = "Mullion" if partitioning.endswith("VERTICAL") else "Transom"
    return [f"{order}{bar}Offset" for order in ("First", "Second")[:count]]
