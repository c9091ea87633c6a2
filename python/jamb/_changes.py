"""Changes to a model, what comes of them, and the differences between two models."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._arguments import Length
from ._element import Element
from ._results import Finding, Target

if TYPE_CHECKING:
    from ._model import Model


def deliver(data: bytes, target: Target) -> None:
    """Replaces a file whole or not at all, or writes to a file object."""
    if isinstance(target, str | PathLike):
        _native.save_bytes(target, data)
    else:
        writable: Any = target
        writable.write(data)


@dataclass(frozen=True)
class Change:
    """A change to some doors or windows. Its parts are made in this order: `type`, `move`, `flip`, `set`."""

    only: str | Element | Iterable[str | Element]
    """The elements, or their GlobalIds, labels, marks, type marks, names or type names."""
    flip: Literal["hand", "facing", "both"] | None = field(default=None, kw_only=True)
    set: Mapping[str, object] | None = field(default=None, kw_only=True)
    """Any keys that `Door` takes, "sill_height", and properties as "SET.NAME". None takes a value away."""
    keep: Literal["middle", "hinge", "latch"] | None = field(default=None, kw_only=True)
    """What stays in its place if the width changes. If None, the middle."""
    move: Length | None = field(default=None, kw_only=True)
    """How far they move along their walls, in the direction of their own x axis."""
    type: str | None = field(default=None, kw_only=True)
    """The name of a type of the catalogue, or of the model."""
    remove: bool = field(default=False, kw_only=True)

    def _keys(self) -> dict[str, object]:
        named = [self.only] if isinstance(self.only, str | Element) else self.only
        return {**vars(self), "only": [own.global_id if isinstance(own, Element) else own for own in named]}


@dataclass(frozen=True)
class Addition:
    """A new door or window, with its opening."""

    type: str
    """The name of a type of the catalogue, or of the model."""
    host: str
    """The GlobalId or the name of a wall, a slab or a roof."""
    at: Sequence[Length]
    """A point of the plan. The nearest point of the host becomes its middle."""
    towards: Sequence[Length] | None = field(default=None, kw_only=True)
    """A point on the side that it opens to."""
    sill: Length | None = field(default=None, kw_only=True)
    """The height of its bottom over the floor."""
    storey: str | None = field(default=None, kw_only=True)
    """Its storey, if that is not its host's."""
    set: Mapping[str, object] | None = field(default=None, kw_only=True)
    """Keys, as in a `Change`."""


@dataclass(frozen=True)
class Difference:
    """A door or window that was added, removed or changed."""

    global_id: str
    label: str
    change: Literal["added", "removed", "changed"]
    fields: dict[str, tuple[Any, Any]]
    """The old and the new value of each field of the schedule that differs. It is empty if only the shape does."""

    @classmethod
    def _all(cls, text: bytes) -> list[Difference]:
        changes = json.loads(text)["changes"]
        return [cls(**own | {"fields": {name: tuple(pair) for name, pair in own["fields"].items()}}) for own in changes]


@dataclass(frozen=True)
class Edited:
    """What `Model.edit` gives."""

    actions: list[str]
    """What was done, in words. It is empty if the model was as asked already."""
    notes: list[str]
    """What was assumed, and what could not follow a change."""
    findings: list[Finding]
    """What `check` finds now and did not before, such as a new clash."""
    data: bytes = field(repr=False)
    """The changed IFC file."""
    _before: Model = field(repr=False)

    @cached_property
    def model(self) -> Model:
        """The changed model, with all its doors and windows."""
        name, _, opening, _ = self._before._recipe
        return type(self._before)(name, self.data, {**opening, "only": [], "storey": None, "record": None})

    def save(self, path: Target) -> None:
        """Saves the changed IFC file, which may replace the one that was edited."""
        deliver(self.data, path)
