"""A file's doors and windows."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Protocol, SupportsFloat, SupportsIndex, TypeAlias, overload

from . import _native
from ._arguments import Length, indoor_metres, metres, openness, thread_count
from ._element import Element
from ._frozen import Frozen
from ._native import JambError
from ._results import AnyPath, Drawing, Finding, Mesh

_DRAFTING = {"cut_height": 1.2, "walls": True, "tags": False, "title": False, "apex": "latch", "sections": False}
_DRAFTING |= {"square": False, "map_coordinates": False, "paper": "A3", "layers": []}
_OPENING: dict[str, Any] = {"threads": None, "folder": None, "files": [], "thermal": [None] * 4}
"""The choices that the pickles of earlier releases lack."""

_Step: TypeAlias = int | str | None
"""From one model to another: to the element with this index, to GlobalIds with this seed, or to the types."""


class _IfcFile(Protocol):
    def to_string(self) -> str: ...


class _Readable(Protocol):
    def read(self) -> bytes | str: ...


def open(
    file: AnyPath | bytes | _Readable | _IfcFile,
    *,
    source: str = "auto",
    symbols: str = "auto",
    tolerance: Length = 0.0005,
    types: bool = False,
    storey: str | None = None,
    only: str | Iterable[str] = (),
    unit: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | Iterable[tuple[str, str]] = (),
    kind: str | None = None,
    threads: SupportsIndex | None = None,
    folder: AnyPath | None = None,
    ug: float | None = None,
    uf: float | None = None,
    psi: float | None = None,
    upanel: float | None = None,
) -> Model:
    """Opens an IFC file (STEP, ifcXML or zipped) or a catalogue (TOML, CSV or .xlsx).

    Args:
        file: A path, the file's bytes, a file object (which is read to its end and left open), or an `ifcopenshell.file`.
        source: "auto" follows ParameterTakesPrecedence; "parameters" and "explicit" override it, and
            "fitted" puts the nearest parameters in the place of each explicit body.
        symbols: Where plan symbols come from: "auto", "generated" or "stored".
        tolerance: How far a chord may stray from its curve.
        types: Whether types that have no occurrence are among the elements.
        storey: Only this storey.
        only: Only the elements with these GlobalIds, marks, names or type names.
        unit: The unit of bare numbers in a catalogue that names none.
        sheet: The one sheet of a workbook to read. If None, each visible sheet that has a table.
        columns: What a table's columns hold, such as `{"Opening": "Width"}`.
        kind: "door" or "window", for the rows of a table that do not state theirs.
        threads: How many threads all work on this model uses. If None, one for each processor.
        folder: Where the DXF sections are that a catalogue names. If None, beside the file, if that is a path.
        ug: The U-value of glass, for elements that state none.
        uf: That of frames.
        psi: The linear transmittance of the glass's edge.
        upanel: The U-value of solid leaves and panels.

    Raises:
        JambError: The content cannot be read. An element that fails alone has a finding instead.
        OSError: The file cannot be read.
    """
    opening = {
        "source": source,
        "symbols": symbols,
        "tolerance": metres("tolerance", tolerance),
        "types": bool(types),
        "storey": storey,
        "only": _listed(only),
        "unit": unit,
        "sheet": sheet,
        "columns": list(dict(columns).items()),
        "kind": kind,
        "threads": thread_count(threads),
        "folder": Path(file).parent if folder is None and isinstance(file, str | PathLike) else folder,
        "thermal": [ug, uf, psi, upanel],
    }
    return Model(*_content(file), opening)


def _content(file: object) -> tuple[str, bytes]:
    """The name for messages, and the bytes."""
    if isinstance(file, str | PathLike):
        return fspath(file), Path(file).read_bytes()
    if isinstance(file, bytes | bytearray | memoryview):
        return "model", bytes(file)
    # An `ifcopenshell.file` answers to many names, so it is asked first.
    if hasattr(file, "to_string"):
        return "model", file.to_string().encode()
    if hasattr(file, "read"):
        name, data = getattr(file, "name", None), file.read()
        return name if name and isinstance(name, str) else "model", data.encode() if isinstance(data, str) else bytes(
            data
        )
    raise TypeError(f"a path, bytes, a file object or an ifcopenshell.file is needed, not {type(file).__name__}")


def _listed(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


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
    """The doors and windows of one file. Get one from `jamb.open`. It pickles as that file's bytes.

    It is a sequence of its `elements`, and `model["D01"]` finds one by its GlobalId, mark or label.
    """

    _INSTEAD = "open the file again with other options"

    def __init__(
        self,
        name: str,
        data: bytes,
        opening: dict[str, Any],
        steps: tuple[_Step, ...] = (),
        native: _native.Model | None = None,
    ) -> None:
        if native is None:
            native = _native.Model(name, data, {**_OPENING, **opening})
            opening = {**opening, "folder": None, "files": native.files()}
            for step in steps:
                native = _take(native, step)
        self._recipe = (name, data, opening, steps)
        self._native = native

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, self._recipe

    def _derived(self, step: _Step) -> Model:
        name, data, opening, steps = self._recipe
        return Model(name, data, opening, (*steps, step), _take(self._native, step))

    @cached_property
    def _rows(self) -> list[dict[str, Any]]:
        return self.schedule()

    @cached_property
    def elements(self) -> list[Element]:
        """Every door and window once, and then the types that were built."""
        return [Element(self, index) for index in range(len(self._native.listing()))]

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
        global_ids = (global_id for global_id, _, _ in self._native.listing())
        return {**_indexed(self._native.marks(), self), **_indexed(global_ids, self)}

    @cached_property
    def _by_made_label(self) -> dict[str, list[Element]]:
        return _indexed((row["label"] for row in self._rows), self)

    def _named(self, key: str) -> list[Element]:
        return self._by_label.get(key) or self._by_made_label.get(key, [])

    @cached_property
    def _by_id(self) -> dict[int, list[Element]]:
        return _indexed((row["id"] for row in self._rows), self)

    def mesh(self, open: SupportsFloat = 0.0, *, parts: bool = False) -> Mesh:
        """All its elements as one mesh, each as `Element.mesh` gives it. A part names its element by its place."""
        arrays = self._native.whole(openness(open), bool(parts))
        return Mesh._of(arrays, dict(self._native.failures()))

    def _of_kind(self, wanted: str) -> list[Element]:
        is_library = all(is_type for _, _, is_type in self._native.listing())
        pairs = zip(self.elements, self._native.listing(), strict=True)
        return [element for element, (_, kind, is_type) in pairs if kind == wanted and (is_library or not is_type)]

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
        rows: list[dict[str, Any]] = json.loads(self._native.schedule("json", "m", group, _listed(properties)))[
            "groups" if group else "elements"
        ]
        return rows

    def cut_list(self) -> dict[str, list[dict[str, Any]]]:
        """The "pieces" and "panes" to make, their "totals" and "glazing_totals", and the elements "left_out"."""
        lists = json.loads(self._native.cut_list())
        return {name: rows for name, rows in lists.items() if isinstance(rows, list)}

    def _checked(self, form: str, width: Length | None, ignore: str | Iterable[str], rules: AnyPath | None) -> bytes:
        least = None if width is None else indoor_metres("min_clear_width", width)
        return self._native.check(form, {"min_clear_width": least, "ignore": _listed(ignore), "rules": rules})

    def save_findings(
        self,
        path: AnyPath,
        *,
        min_clear_width: Length | None = None,
        ignore: str | Iterable[str] = (),
        rules: AnyPath | None = None,
    ) -> None:
        """Saves what `check` finds as .bcf or .json, or within the report as .html."""
        ending = Path(path).suffix.lower()
        if ending not in (".bcf", ".json", ".html"):
            raise JambError(f"{path}: the name must end in .bcf, .json or .html")
        _native.save_bytes(path, self._checked(ending[1:], min_clear_width, ignore, rules))

    def check(
        self, *, min_clear_width: Length | None = None, ignore: str | Iterable[str] = (), rules: AnyPath | None = None
    ) -> list[Finding]:
        """Broken rules, contradictions and doors that cannot be used, gravest first.

        `rules` is "ada", or a TOML file with those of another building code.
        To check unused types too, as `jamb check` does, open the model with `types=True`.
        """
        groups = json.loads(self._checked("json", min_clear_width, ignore, rules))["findings"]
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
    ) -> list[Drawing]:
        """One plan for each storey that has something on it, from the lowest up. `layers` renames DXF layers."""
        height = indoor_metres("cut_height", cut_height)
        choices = {"walls": walls, "tags": tags, "title": title, "square": square, "map_coordinates": map_coordinates}
        return self._drawings(True, scale, layers, cut_height=height, unit=unit, **choices)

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
        return self._drawings(False, scale, layers, apex=apex, sections=sections, title=title, unit=unit)[0]

    def save_sheets(
        self,
        path: AnyPath,
        *,
        types: bool = False,
        paper: str = "A3",
        scale: float | None = None,
        square: bool = False,
        unit: str = "mm",
    ) -> list[str]:
        """Saves the tagged plans, or with `types` the type sheets, as one PDF. Returns what had to be left out."""
        drafting = {**_DRAFTING, "paper": paper, "scale": scale, "square": square, "unit": unit}
        pdf, warnings = self._native.sheets(not types, drafting)
        _native.save_bytes(path, pdf)
        return warnings

    def _drawings(
        self, plans: bool, scale: float, layers: Mapping[str, str] | None, **choices: object
    ) -> list[Drawing]:
        if not 1 <= scale <= 10_000:
            raise JambError("the scale must be from 1 to 10000, where 100 is 1:100")
        drafting = {**_DRAFTING, **choices, "scale": scale, "layers": list((layers or {}).items())}
        return [Drawing(*drawing) for drawing in self._native.drawings(plans, drafting)]

    def catalogue(self) -> str:
        """Each distinct parametric element as TOML. In a model opened with `source="fitted"`, the bodies too."""
        return self._native.catalogue()

    def save(
        self,
        path: AnyPath,
        *,
        open: SupportsFloat = 0.0,
        parts: bool = False,
        swings: bool = False,
        schema: str | None = None,
        tilt: bool = False,
    ) -> None:
        """Saves it in the format that `path` ends in. The file is replaced whole or not at all.

        Solids go to .glb, .obj, .stl, .step or .ifc, the schedule to .csv or .xlsx (in millimetres) or .json,
        the plans to .pdf, the report to .html, the findings to .bcf, the `catalogue` to .toml,
        and a lone plan to .svg or .dxf.

        Args:
            path: Where to.
            open: How far leaves and sashes are open, from 0 to 1.
            parts: Whether explicit bodies are written in named parts, as they are anyway when open.
            swings: Whether a GLB has the plan symbols of doors on its floor.
            schema: "IFC2X3", "IFC4" or "IFC4X3_ADD2", for IFC that is written from parameters alone.
            tilt: Whether tilt-and-turn sashes open by tilting.
        """
        ending = Path(path).suffix.lower()
        if ending in (".svg", ".dxf"):
            plan, *others = self.plans()
            if others:
                raise JambError(f"{path}: there are {len(others) + 1} storeys; save each of plans() by itself")
            plan.save(path)
        elif ending in (".csv", ".json", ".xlsx"):
            _native.save_bytes(path, self._native.schedule(ending[1:], "mm", False, []))
        elif ending == ".pdf":
            self.save_sheets(path)
        elif ending == ".toml":
            _native.save_bytes(path, self.catalogue().encode())
        elif ending in (".html", ".bcf"):
            self.save_findings(path)
        else:
            self._native.save(path, openness(open), [bool(parts), bool(swings), bool(tilt)], schema)

    def __repr__(self) -> str:
        return f"<Model {self._recipe[0]!r}: {len(self.doors)} doors, {len(self.windows)} windows>"


def _take(native: _native.Model, step: _Step) -> _native.Model:
    if isinstance(step, str):
        return native.reseeded(step)
    return native.types() if step is None else native.alone(step)
