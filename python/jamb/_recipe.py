"""How a model was made, which is what it pickles as."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from . import _native

if TYPE_CHECKING:
    from ._element import Element

Step: TypeAlias = int | str | None
"""From one model to another: to the element with this index, to GlobalIds with this seed, or to the types."""

_THERMAL = ("ug", "uf", "psi", "upanel")
_OF_ENTRIES = ("tolerance", "threads", *_THERMAL)
_OWN = ("files", "record", "inputs", "seed", "thermal")
"""What `opening` holds besides the options of the library."""


class Recipe(NamedTuple):
    """The arguments of `Model`. Pickles of every release have this form."""

    name: str
    data: bytes | str | list[Element]
    """The bytes of a file, the keys of one element as JSON, or the elements that are joined."""
    opening: dict[str, Any]
    steps: tuple[Step, ...] = ()

    @property
    def options(self) -> dict[str, Any]:
        options = {name: value for name, value in self.opening.items() if name not in _OWN}
        # The second release has pickled the transmittances as a list, and the columns as pairs.
        options.update(zip(_THERMAL, self.opening.get("thermal", ()), strict=False))
        return {**options, "columns": dict(options.get("columns", ()))}

    @property
    def entry_options(self) -> dict[str, Any]:
        """The options that an element keeps when it is built again from its keys."""
        return {name: value for name, value in self.options.items() if name in _OF_ENTRIES}

    @property
    def inputs(self) -> list[Path]:
        """The files that it was read from, which it must not replace."""
        return list(self.opening.get("inputs", ()))

    def build(self, progress: object = None) -> _native.Model:
        if isinstance(self.data, list):
            native = _native.Model.of_elements([element._native for element in self.data])
        elif isinstance(self.data, str):
            native = _native.Model.of_keys(json.loads(self.data), self.options, self.opening["seed"])
        else:
            files, record = self.opening.get("files", []), self.opening.get("record")
            native = _native.Model.open(self.name, self.data, self.options, files, record, progress)
        for step in self.steps:
            native = take(native, step)
        return native


def take(native: _native.Model, step: Step) -> _native.Model:
    """The model that one step makes."""
    if isinstance(step, str):
        return native.reseeded(step)
    return native.types() if step is None else native.element(step).alone()
