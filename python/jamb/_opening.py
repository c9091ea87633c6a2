"""Reading files."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Protocol, SupportsIndex

from ._arguments import Length, listed, metres
from ._element import Element
from ._model import Model
from ._recipe import Recipe
from ._results import AnyPath


class _IfcFile(Protocol):
    def to_string(self) -> str: ...


class _Entity(Protocol):
    @property
    def file(self) -> Any: ...
    def id(self) -> int: ...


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
    files: Mapping[str, bytes | str] | None = None,
    progress: Callable[[int, int], object] | None = None,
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
        files: The content of such DXF sections, by the names that the catalogue has for them.
        progress: Is called on this thread, now and then, with how many elements of an IFC file are read, and of how many.

    Raises:
        JambError: The content cannot be read. An element that fails alone has a finding instead.
        OSError: The file cannot be read.
    """
    path = _path_of(file)
    drawings = (files or {}).items()
    opening = {
        "source": source,
        "symbols": symbols,
        "tolerance": metres("tolerance", tolerance),
        "types": bool(types),
        "storey": storey,
        "only": listed(only),
        "unit": unit,
        "sheet": sheet,
        "columns": dict(columns),
        "kind": kind,
        "threads": None if threads is None else operator.index(threads),
        "folder": Path(file).parent if folder is None and isinstance(file, str | PathLike) else folder,
        "ug": ug,
        "uf": uf,
        "psi": psi,
        "upanel": upanel,
        "files": [(name, text.encode() if isinstance(text, str) else bytes(text)) for name, text in drawings],
        "inputs": [] if path is None else [Path(path).absolute()],
    }
    recipe = Recipe(path or "model", _content(file), opening)
    native = recipe.build(progress)
    return Model(recipe.name, recipe.data, {**opening, "folder": None, "files": native.files()}, (), native)


def from_ifc(entity: _Entity, *, source: str = "auto", tolerance: Length = 0.0005, **changes: object) -> Element:
    """A door, a window or a type of an open `ifcopenshell.file`, as that file is now.

    It reads the whole file, so for many elements use `jamb.open(file)` and `Element.replace`.

    Args:
        entity: An `IfcDoor` or an `IfcWindow`, or a type or a style of either.
        source: As for `jamb.open`.
        tolerance: How far a chord may stray from its curve.
        changes: Keys that are to have other values, such as `width` and `height`, as `Element.replace` takes them.
            With none, an explicit body stays as it is.

    Raises:
        JambError: The entity is of another class, or cannot be built with the changes.
    """
    if getattr(entity, "file", None) is None:
        raise TypeError(f"an entity of an ifcopenshell.file is needed, not {type(entity).__name__}")
    opening = {"source": source, "tolerance": metres("tolerance", tolerance), "record": entity.id()}
    element = Model("model", _content(entity.file), opening).elements[0]
    return element.replace(**changes) if changes else element


def _path_of(file: object) -> str | None:
    """The path of a file, or the name of a file object."""
    if isinstance(file, str | PathLike):
        return str(fspath(file))
    # An `ifcopenshell.file` answers to many names, so it is asked first.
    name = None if hasattr(file, "to_string") else getattr(file, "name", None)
    return name if name and isinstance(name, str) else None


def _content(file: Any) -> bytes:
    if isinstance(file, str | PathLike):
        return Path(file).read_bytes()
    if isinstance(file, bytes | bytearray | memoryview):
        return bytes(file)
    if hasattr(file, "to_string") or hasattr(file, "read"):
        data = file.to_string() if hasattr(file, "to_string") else file.read()
        return data.encode() if isinstance(data, str) else bytes(data)
    raise TypeError(f"a path, bytes, a file object or an ifcopenshell.file is needed, not {type(file).__name__}")
