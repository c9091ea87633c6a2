"""One door or window."""

from __future__ import annotations

import json
from dataclasses import fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, SupportsFloat, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import openness, snake_case
from ._frozen import Frozen
from ._results import Finding, Fit, Joint, Mesh, Pane, Quantities, Stroke, Swing, Symbol, Target

if TYPE_CHECKING:
    from ._model import Model
    from ._parametric import Door, Window

T = TypeVar("T")


class _Fact(Generic[T]):
    """An attribute that is the field of its name in the element's row of the schedule.

    It is taken from the cheapest part of the row that has it: what reading gave, what measuring this
    element gives, or what needs all elements.
    """

    def __init__(self, doc: str, part: Literal["_heading", "_own_row", "_row"]) -> None:
        self.__doc__ = doc
        self._part = part

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, element: Element | None, owner: type) -> T:
        value: Any = self if element is None else getattr(element, self._part)[self._name]
        return value  # type: ignore[no-any-return]


def _as_keywords(value: Any) -> Any:
    """With the names of keys in snake case. Those of properties are the user's own."""
    if isinstance(value, list):
        return [_as_keywords(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {snake_case(name): item if name == "Properties" else _as_keywords(item) for name, item in value.items()}


class Element(Frozen):
    """A door or window of a `Model`. It cannot be changed."""

    _INSTEAD = "make another with its replace(...)"

    global_id = _Fact[str]("Its GlobalId.", "_heading")
    id = _Fact[int | None]("The number of its IFC record, or its line in a catalogue.", "_heading")
    kind = _Fact[str]('"door" or "window".', "_heading")
    name = _Fact[str | None]("Its name.", "_heading")
    label = _Fact[str]("The name that drawings show, which no other element has.", "_row")
    type_mark = _Fact[str]("The mark that it shares with all that are the same.", "_row")
    from_room = _Fact[dict[str, str | None] | None](
        'The "global_id", "number" and "name" of the room behind it.', "_row"
    )
    to_room = _Fact[dict[str, str | None] | None]("The same for the room that it opens to.", "_row")
    sill_height = _Fact[float | None]("The height of its bottom over its storey's floor.", "_row")
    is_type = _Fact[bool]("Whether it is a type, which has no place of its own.", "_heading")
    type_name = _Fact[str | None]("The name of its type.", "_heading")
    storey = _Fact[str | None]("The name of its storey.", "_heading")
    operation = _Fact[str]("Its operation or partitioning, under its IFC name.", "_heading")
    hand = _Fact[str | None]('"left" or "right", as IFC counts it.', "_own_row")
    width = _Fact[float | None]("Its nominal width.", "_own_row")
    height = _Fact[float | None]("Its nominal height.", "_own_row")
    source = _Fact[str](
        'Where its geometry is from: "parameters", "map", "body", "fitted", "stand-in" or "none".', "_heading"
    )
    reason = _Fact[str]("Why that is its source.", "_heading")
    deviation = _Fact[float | None](
        "If it is fitted, the greatest distance between its parts and those of its body.", "_own_row"
    )
    defaults = _Fact[dict[str, float]]("The defaults that filled gaps in its parameters.", "_own_row")

    def __init__(self, model: Model, index: int) -> None:
        self._model = model
        self._index = index

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("_heading", "_own_row", "_row")}

    @property
    def _native(self) -> _native.Element:
        return self._model._native.element(self._index)

    @cached_property
    def _heading(self) -> dict[str, Any]:
        return self._native.heading()

    @cached_property
    def _own_row(self) -> dict[str, Any]:
        return dict(json.loads(self._native.row(False)))

    @cached_property
    def _row(self) -> dict[str, Any]:
        return dict(json.loads(self._native.row(True)))

    @property
    def mark(self) -> str | None:
        """Its `Mark` property, or else its tag."""
        return self._native.mark()

    @property
    def parameters(self) -> dict[str, Any]:
        """The keywords with which `Door` or `Window` builds it, in a new dict. Those of an explicit body are its fit.

        Raises:
            JambError: It has neither parameters nor a fit.
        """
        keys = json.loads(self._native.keys())
        del keys["Unit"]
        return dict(_as_keywords(keys))

    def replace(self, **changes: object) -> Door | Window:
        """A new element with its `parameters`, but for these. None takes one away.

        A key for all panels replaces the value that each has. Another operation gets its own leaves, with the
        dimensions of the old ones. Another size stretches an outline of corners.

        Raises:
            JambError: It has neither parameters nor a fit, or cannot be built with the changes.
        """
        from ._parametric import replaced

        return replaced(self, changes)

    @property
    def profile(self) -> NDArray[np.float64]:
        """The corners of its outline in the world, one in each row."""
        return np.reshape(np.array(self._own_row["profile"], dtype=np.float64), (-1, 3))

    @property
    def quantities(self) -> Quantities:
        """Its measures."""
        values = {field.name: self._row[field.name] for field in fields(Quantities)}
        values["panes"] = values["panes"] and [Pane(**pane) for pane in values["panes"]]
        return Quantities(**values)

    @property
    def joints(self) -> list[Joint]:
        """The joint of each leaf and sash that is known to move."""
        return [Joint(**joint) for joint in self._native.joints()]

    def fit(self) -> Fit:
        """The parameters nearest to its explicit body. Raises `JambError`, with the reason, if there are none."""
        fit = json.loads(self._native.fit())
        return Fit(**{**fit, "panels": [tuple(panel) for panel in fit["panels"]]})

    @property
    def findings(self) -> list[Finding]:
        """What was found while it was read. `Model.check` finds more."""
        return [Finding(self.global_id, **finding) for finding in self._own_row["findings"]]

    def mesh(self, open: SupportsFloat = 0.0, *, parts: bool = False, uv: bool = False) -> Mesh:
        """Its triangles in the world, with its panels this far open (0 to 1). With `parts`, a body has roles too."""
        return Mesh._of(self._native.mesh(openness(open), bool(parts), bool(uv)), {})

    def plan(self) -> Symbol:
        """Its plan symbol, in world x and y."""
        swings = [
            Swing(tuple(s["hinge"]), s["radius"], tuple(s["closed"]), tuple(s["open"])) for s in self._own_row["swings"]
        ]
        return self._symbol(None, swings)

    def elevation(self, apex: str = "latch") -> Symbol:
        """Its elevation, with opening triangles that point to the "latch" or the "hinge"."""
        return self._symbol(apex, [])

    def _symbol(self, apex: str | None, swings: list[Swing]) -> Symbol:
        strokes, svg = self._native.symbol(apex)
        return Symbol([Stroke(pen, np.array(corners)) for pen, corners in strokes], swings, svg)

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
        """Saves it alone, as `Model.save` does."""
        alone = self._model._derived(self._index)
        shape: dict[str, Any] = {"open": open, "parts": parts, "tilt": tilt, "uv": uv, "detail": detail}
        alone.save(path, swings=swings, schema=schema, nodes=nodes, format=format, **shape)

    def to_bytes(self, format: str, **options: object) -> bytes:
        """One output of it alone, as `Model.to_bytes` gives it."""
        return self._model._derived(self._index).to_bytes(format, **options)

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name or self.global_id!r}: {self.operation}, {self.width} x {self.height}, {self.source}>"

    def _repr_svg_(self) -> str:
        return self.elevation().svg
