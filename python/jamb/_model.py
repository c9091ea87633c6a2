"""The doors and windows of one input."""

from __future__ import annotations

import io
import json
import operator
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias, overload

from . import _native
from ._arguments import Length, indoor_length, listed, openness, refusal, warn
from ._changes import Addition, Change, Difference, Edited, deliver
from ._element import Element
from ._frozen import Frozen
from ._native import JambError
from ._recipe import Recipe, Step, take
from ._results import AnyPath, Drawing, Finding, Mesh, Target

_Rules: TypeAlias = AnyPath | Iterable[AnyPath] | None


def _checking(min_clear_width: Length | None, ignore: str | Iterable[str], rules: _Rules) -> dict[str, object]:
    least = None if min_clear_width is None else indoor_length("min_clear_width", min_clear_width)
    return {"min_clear_width": least, "ignore": listed(ignore), "rules": rules}


def _name_of(target: Target) -> str:
    """The name whose ending tells the format."""
    name = target if isinstance(target, str | PathLike) else getattr(target, "name", None)
    if not isinstance(name, str | PathLike):
        raise refusal('a file object with no name needs a format, such as format="glb"', "format")
    return str(Path(name))


def _by_ending(target: Target, outputs: Mapping[str, str]) -> str:
    """The one of some outputs that the ending of a file's name stands for."""
    name = _name_of(target)
    if (ending := Path(name).suffix.lower()) not in outputs:
        *others, last = outputs
        raise JambError(f"{name}: the name must end in {', '.join(others)} or {last}")
    return outputs[ending]


def _indexed(keys: Iterable[Any], elements: Iterable[Element]) -> dict[Any, list[Element]]:
    index: dict[Any, list[Element]] = {}
    for key, element in zip(keys, elements, strict=True):
        index.setdefault(key, []).append(element)
    return index


def _only(found: list[Element], wanted: str) -> Element:
    if not found:
        raise KeyError(f"no door or window has {wanted}")
    if len(found) > 1:
        raise KeyError(f"{len(found)} elements have {wanted}: {', '.join(element.global_id for element in found)}")
    return found[0]


class Model(Frozen):
    """The doors and windows of one input. Get one from `jamb.open` or `Model.of`. It pickles as what it is made from.

    It is a sequence of its `elements`, and `model["D01"]` finds one by its GlobalId, mark or label.
    """

    _INSTEAD = "open the file again with other options"

    def __init__(
        self,
        name: str,
        data: bytes | str | list[Element],
        opening: dict[str, Any],
        steps: tuple[Step, ...] = (),
        native: _native.Model | None = None,
    ) -> None:
        self._recipe = Recipe(name, data, opening, steps)
        self._native = self._recipe.build() if native is None else native

    @classmethod
    def of(cls, elements: Iterable[Element]) -> Model:
        """One model of any doors and windows, with no walls or rooms.

        Each keeps its place, its GlobalId and its geometry, an explicit body too.
        """
        given = list(elements)
        for element in given:
            if not isinstance(element, Element):
                raise TypeError(f"Model.of takes doors and windows, not {type(element).__name__}")
        inputs = {path for element in given for path in element._model._recipe.inputs}
        return cls("model", given, {"inputs": sorted(inputs)})

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, tuple(self._recipe)

    def _derived(self, step: Step) -> Model:
        name, data, opening, steps = self._recipe
        return Model(name, data, opening, (*steps, step), take(self._native, step))

    @cached_property
    def elements(self) -> list[Element]:
        """Every door and window once, and then the types that were built."""
        return [Element(self, index) for index in range(len(self._native))]

    def __len__(self) -> int:
        return len(self.elements)

    def __bool__(self) -> bool:
        """True, even with no elements."""
        return True

    def __iter__(self) -> Iterator[Element]:
        return iter(self.elements)

    def __contains__(self, key: object) -> bool:
        return bool(self._named(key)) if isinstance(key, str) else key in self.elements

    @overload
    def __getitem__(self, key: str | SupportsIndex) -> Element: ...
    @overload
    def __getitem__(self, key: slice) -> list[Element]: ...
    def __getitem__(self, key: str | SupportsIndex | slice) -> Element | list[Element]:
        """The element with this GlobalId or mark, or at this place. `KeyError` if none has it, or several do."""
        if not isinstance(key, str):
            return self.elements[key]
        return _only(self._named(key), f"the GlobalId or mark {key!r}")

    def by_id(self, id: SupportsIndex) -> Element:
        """The element with this `id`: the number of its IFC record, or its line in a catalogue."""
        return _only(self._by_id.get(operator.index(id), []), f"the id {id}")

    @cached_property
    def _by_label(self) -> dict[str, list[Element]]:
        by_mark = _indexed((element.mark for element in self), self)
        return {**by_mark, **_indexed((element.global_id for element in self), self)}

    @cached_property
    def _by_made_label(self) -> dict[str, list[Element]]:
        return _indexed((element.label for element in self), self)

    def _named(self, key: str) -> list[Element]:
        return self._by_label.get(key) or self._by_made_label.get(key, [])

    @cached_property
    def _by_id(self) -> dict[int, list[Element]]:
        return _indexed((element.id for element in self), self)

    def mesh(self, open: SupportsFloat = 0.0, *, parts: bool = False, uv: bool = False) -> Mesh:
        """All its elements as one mesh, each as `Element.mesh` gives it. A part names its element by its place."""
        arrays = self._native.whole(openness(open), bool(parts), bool(uv))
        return Mesh._of(arrays, dict(self._native.failures()))

    def _of_kind(self, wanted: str) -> list[Element]:
        is_library = all(element.is_type for element in self)
        return [element for element in self if element.kind == wanted and (is_library or not element.is_type)]

    @cached_property
    def doors(self) -> list[Element]:
        """The doors. In a file that has only types, the door types."""
        return self._of_kind("door")

    @cached_property
    def windows(self) -> list[Element]:
        """The windows. In a file that has only types, the window types."""
        return self._of_kind("window")

    @cached_property
    def types(self) -> list[Element]:
        """The door and window types, used or not, built side by side."""
        return self._derived(None).elements

    @property
    def notes(self) -> list[str]:
        """What was repaired or passed over in the file as a whole."""
        return self._native.notes()

    def schedule(self, *, group: bool = False, properties: str | Iterable[str] = ()) -> list[dict[str, Any]]:
        """One row for each element, or with `group` for each type name, ready for `pandas.DataFrame`.

        `properties` names more to list, each as "SET.NAME".
        """
        schedule = json.loads(self.to_bytes("schedule.json", group=bool(group), properties=listed(properties)))
        rows: list[dict[str, Any]] = schedule["groups" if group else "elements"]
        return rows

    def cut_list(self) -> dict[str, list[dict[str, Any]]]:
        """The "pieces" and "panes" to make, their "totals" and "glazing_totals", and the elements "left_out"."""
        lists = json.loads(self.to_bytes("cutlist.json"))
        return {name: rows for name, rows in lists.items() if isinstance(rows, list)}

    def check(
        self, *, min_clear_width: Length | None = None, ignore: str | Iterable[str] = (), rules: _Rules = None
    ) -> list[Finding]:
        """Broken rules, contradictions and doors that cannot be used, gravest first.

        `rules` is "ada", the path or the text of a TOML file with those of another building code, or a list of such.
        To check unused types too, as `jamb check` does, open the model with `types=True`.
        """
        groups = json.loads(self.to_bytes("findings.json", **_checking(min_clear_width, ignore, rules)))["findings"]
        return [
            Finding(member["global_id"], group["code"], group["severity"], member["message"], group["mend"])
            for group in groups
            for member in group["elements"]
        ]

    def plans(
        self,
        *,
        scale: float = 100,
        cut_height: Length = 1.2,
        walls: bool = True,
        tags: bool = False,
        title: bool = False,
        unit: str = "mm",
        layers: Mapping[str, str] | None = None,
        square: bool = False,
        map_coordinates: bool = False,
        swing_angle: float = 90,
        straight_swings: bool = False,
        findings: bool = False,
        min_clear_width: Length | None = None,
        ignore: str | Iterable[str] = (),
        rules: _Rules = None,
        against: Model | None = None,
    ) -> list[Drawing]:
        """One plan for each storey that has something on it, from the lowest up. `layers` renames DXF layers.

        With `findings`, or with any option of `check`, the plans show the clashes that `check` finds.
        With an older model as `against`, they have a cloud round each door and window that differs from it.
        """
        flags = {"walls": walls, "tags": tags, "title": title, "square": square, "map_coordinates": map_coordinates}
        options = {"scale": scale, "unit": unit, "layers": layers, **_checking(min_clear_width, ignore, rules)}
        options["cut_height"] = indoor_length("cut_height", cut_height)
        options["swing_angle"] = swing_angle
        flags |= {"straight_swings": straight_swings, "findings": findings}
        if against is None:
            return self._drawings(True, flags, options)
        drawings, _ = against._compare(self, "plans.json", options | {name: bool(own) for name, own in flags.items()})
        return [Drawing(**drawing) for drawing in json.loads(drawings)]

    def elevations(
        self,
        *,
        scale: float = 50,
        apex: str = "latch",
        sections: bool = False,
        title: bool = False,
        unit: str = "mm",
        layers: Mapping[str, str] | None = None,
    ) -> Drawing:
        """A sheet with each type once. Its `sections` are best drawn at a `scale` of 10."""
        options = {"scale": scale, "apex": apex, "unit": unit, "layers": layers}
        return self._drawings(False, {"sections": sections, "title": title}, options)[0]

    def _drawings(self, plans: bool, flags: Mapping[str, bool], options: Mapping[str, object]) -> list[Drawing]:
        drawings = self._native.drawings(plans, {**options, **{name: bool(flag) for name, flag in flags.items()}})
        return [Drawing(**drawing) for drawing in json.loads(drawings)]

    def catalogue(self) -> str:
        """Each distinct parametric element as TOML. In a model opened with `source="fitted"`, the bodies too.

        A model that no file gave has every element written, with its names and its place.
        """
        return self.to_bytes("catalogue.toml").decode()

    def to_bytes(self, format: str, **options: object) -> bytes:
        """One output, such as "glb", "ifc", "schedule.xlsx", "cutlist.csv" or "plans.pdf".

        The manual's page on options lists the outputs and their `options`. What had to be left out is a warning.
        """
        data, warnings = self._native.to_bytes(format, options)
        for warning in warnings:
            warn(warning)
        return data

    def _save(self, target: Target, output: str, options: dict[str, object]) -> list[str]:
        """Gives the warnings."""
        if isinstance(target, str | PathLike):
            return self._native.save(target, output, options, self._recipe.inputs)
        if not hasattr(target, "write"):
            raise TypeError(f"a path or a file object is needed, not {type(target).__name__}")
        data, warnings = self._native.to_bytes(output, options)
        if isinstance(target, io.TextIOBase):
            try:
                text = data.decode()
            except UnicodeDecodeError:
                raise TypeError(f"{output} is no text, so its file must be opened in binary mode") from None
            target.write(text)
        else:
            target.write(data)
        return warnings

    def save(
        self,
        path: Target,
        *,
        open: SupportsFloat = 0.0,
        parts: bool = False,
        swings: bool = False,
        schema: str | None = None,
        tilt: bool = False,
        nodes: str = "parts",
        uv: bool = False,
        detail: str = "full",
        format: str | None = None,
    ) -> None:
        """Saves it in the format that `path` ends in. A file is replaced whole or not at all, also after Ctrl-C.

        Solids go to .glb, .obj, .stl, .step or .ifc, the schedule to .csv or .xlsx (in millimetres) or .json,
        the plans to .pdf, the report to .html, the findings to .bcf, the `catalogue` to .toml,
        and a lone plan to .svg or .dxf.

        Args:
            path: A path, or a file object, which is left open. Only the model's own IFC may replace its input.
            open: How far leaves and sashes are open, from 0 to 1.
            parts: Whether explicit bodies are written in named parts, as they are anyway when open.
            swings: Whether a GLB has the plan symbols of doors on its floor.
            schema: "IFC2X3", "IFC4" or "IFC4X3_ADD2", for IFC that is written from parameters alone.
            tilt: Whether tilt-and-turn sashes open by tilting.
            nodes: What the nodes of a GLB stand for: "parts", "elements", "instanced" or "merged".
            uv: Whether a GLB or an OBJ has texture coordinates.
            detail: "full", or "simple" for plain blocks in the place of sections, and fits in the place of bodies.
            format: Any output of `to_bytes`, in the place of the one that the name ends in.
        """
        output, names = _native.output(format, _name_of(path) if format is None else "")
        options = {"open": openness(open), "parts": bool(parts), "swings": bool(swings), "tilt": bool(tilt)}
        more = {"schema": schema, "nodes": nodes, "uv": bool(uv), "detail": detail}
        self._save(path, output, {**options, **more} if "open" in names else {})

    def save_schedule(
        self,
        path: Target,
        *,
        unit: str = "mm",
        group: bool = False,
        properties: str | Iterable[str] = (),
        paper: str | None = None,
        number: str | None = None,
        revision: str | None = None,
        date: str | None = None,
    ) -> None:
        """Saves the `schedule` as .csv, .xlsx or .pdf in this `unit`, or as .json in metres.

        The last four options are those of `save_sheets`, for a PDF.
        """
        output = _by_ending(path, {ending: f"schedule{ending}" for ending in (".csv", ".xlsx", ".json", ".pdf")})
        options = {"group": bool(group), "properties": listed(properties)}
        sheet = {"paper": paper, "number": number, "revision": revision, "date": date}
        self._save(path, output, {**options, **sheet, "unit": None if output.endswith(".json") else unit})

    def save_cut_list(self, path: Target, *, unit: str = "mm") -> None:
        """Saves the `cut_list` as .csv or .xlsx in this `unit`, or as .json in metres."""
        output = _by_ending(path, {ending: f"cutlist{ending}" for ending in (".csv", ".xlsx", ".json")})
        self._save(path, output, {"unit": None if output.endswith(".json") else unit})

    def save_findings(
        self,
        path: Target,
        *,
        min_clear_width: Length | None = None,
        ignore: str | Iterable[str] = (),
        rules: _Rules = None,
    ) -> None:
        """Saves what `check` finds as .bcf or .json, or within the report as .html."""
        output = _by_ending(path, {".bcf": "findings.bcf", ".json": "findings.json", ".html": "report.html"})
        self._save(path, output, _checking(min_clear_width, ignore, rules))

    def save_sheets(
        self,
        path: Target,
        *,
        types: bool = False,
        paper: str = "A3",
        scale: float | None = None,
        square: bool = False,
        swing_angle: float = 90,
        straight_swings: bool = False,
        unit: str = "mm",
        findings: bool = False,
        min_clear_width: Length | None = None,
        ignore: str | Iterable[str] = (),
        rules: _Rules = None,
        against: Model | None = None,
        number: str | None = None,
        revision: str | None = None,
        date: str | None = None,
    ) -> list[str]:
        """Saves the tagged plans, or with `types` the type sheets, as one PDF. Returns what had to be left out.

        The plans show findings and changes as those of `plans` do. The title block states the `revision` and the issue
        `date`, and a drawing `number` whose last digits count up from sheet to sheet.
        """
        options: dict[str, object] = {"paper": paper, "scale": scale, "square": bool(square), "unit": unit}
        options |= {"number": number, "revision": revision, "date": date}
        if not types:
            options |= {"swing_angle": swing_angle, "straight_swings": bool(straight_swings)}
            options |= {"findings": bool(findings), **_checking(min_clear_width, ignore, rules)}
        if against is not None and not types:
            data, warnings = against._compare(self, "plans.pdf", options)
            deliver(data, path)
            return warnings
        return self._save(path, "types.pdf" if types else "plans.pdf", options)

    def edit(
        self,
        *changes: Change | Addition,
        file: AnyPath | None = None,
        catalogue: Model | Iterable[Element] | None = None,
        write: str | Iterable[str] = (),
        overwrite: bool = False,
    ) -> Edited:
        """Makes all of the changes to its IFC file, or none. The model itself stays as it is.

        Args:
            changes: What is to be changed and added. Bare lengths are metres.
            file: A file of changes in TOML, or a schedule that has been edited, as CSV or .xlsx.
            catalogue: Types to choose from by name: an open catalogue, or some doors and windows.
            write: What to write into the model for other programs: "marks", "quantities", "symbols",
                "clear-width=SET.NAME" or "clear-height=SET.NAME".
            overwrite: Whether that replaces the values and symbols that the model has.

        Raises:
            JambError: A change cannot be made. The message names each element, and the cause.
        """
        for change in changes:
            if not isinstance(change, Change | Addition):
                raise TypeError(f"edit takes Change and Addition, not {type(change).__name__}; give a path as file=")
        keys = {
            "unit": "m",
            "change": [change._keys() for change in changes if isinstance(change, Change)],
            "add": [vars(change) for change in changes if isinstance(change, Addition)],
            "write": listed(write),
            "overwrite": bool(overwrite),
        }
        if isinstance(catalogue, str | PathLike):
            raise TypeError("catalogue takes a model; open its file with jamb.open")
        types = catalogue if catalogue is None or isinstance(catalogue, Model) else Model.of(catalogue)
        content = None if file is None else (str(file), Path(file).read_bytes())
        folder = None if file is None else Path(file).parent
        data, text = self._native.edit(keys, content, None if types is None else types._native, folder)
        report = json.loads(text)
        return Edited(report["actions"], report["notes"], [Finding(**own) for own in report["findings"]], data, self)

    def _compare(self, new: Model, output: str, options: Mapping[str, object]) -> tuple[bytes, list[str]]:
        if not isinstance(new, Model):
            raise TypeError(f"a model is needed to compare with, not {type(new).__name__}")
        return self._native.compare(new._native, output, {name: own for name, own in options.items() if own != []})

    def diff(self, new: Model) -> list[Difference]:
        """How a newer revision differs from this one. Elements are matched by GlobalId, and then by place."""
        return Difference._all(self._compare(new, "diff.json", {})[0])

    def save_diff(self, new: Model, path: Target) -> None:
        """Saves the `diff` as .xlsx or .json."""
        deliver(self._compare(new, _by_ending(path, {".xlsx": "diff.xlsx", ".json": "diff.json"}), {})[0], path)

    def __repr__(self) -> str:
        return f"<Model {self._recipe.name!r}: {len(self.doors)} doors, {len(self.windows)} windows>"
