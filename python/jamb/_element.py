"""One door or window."""

from __future__ import annotations

from dataclasses import fields
from typing import TYPE_CHECKING, Any, Generic, SupportsFloat, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._arguments import openness
from ._frozen import Frozen
from ._results import AnyPath, Finding, Fit, Joint, Mesh, Pane, Quantities, Stroke, Swing, Symbol

if TYPE_CHECKING:
    from ._model import Model

T = TypeVar("T")


class _Fact(Generic[T]):
    """An attribute that is the field of its name in the element's row of the schedule."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, element: Element | None, owner: type) -> T:
        value: Any = self if element is None else element._row[self._name]
        return value  # type: ignore[no-any-return]


class Element(Frozen):
    """A door or window of a `Model`. It cannot be changed."""

    _INSTEAD = "make another with jamb.Door(...) or jamb.Window(...)"

    global_id = _Fact[str]("Its GlobalId.")
    id = _Fact[int | None]("The number of its IFC record, or its line in a catalogue.")
    kind = _Fact[str]('"door" or "window".')
    name = _Fact[str | None]("Its name.")
    mark = _Fact[str | None]("Its `Mark` property, or else its tag.")
    label = _Fact[str]("The name that drawings show, which no other element has.")
    type_mark = _Fact[str]("The mark that it shares with all that are the same.")
    from_room = _Fact[dict[str, str | None] | None]('The "global_id", "number" and "name" of the room behind it.')
    to_room = _Fact[dict[str, str | None] | None]("The same for the room that it opens to.")
    sill_height = _Fact[float | None]("The height of its bottom over its storey's floor.")
    type_name = _Fact[str | None]("The name of its type.")
    storey = _Fact[str | None]("The name of its storey.")
    operation = _Fact[str]("Its operation or partitioning, under its IFC name.")
    hand = _Fact[str | None]('"left" or "right", as IFC counts it.')
    width = _Fact[float | None]("Its nominal width.")
    height = _Fact[float | None]("Its nominal height.")
    source = _Fact[str]('Where its geometry is from: "parameters", "map", "body", "fitted", "stand-in" or "none".')
    reason = _Fact[str]("Why that is its source.")
    deviation = _Fact[float | None]("If it is fitted, the greatest distance between its parts and those of its body.")
    defaults = _Fact[dict[str, float]]("The defaults that filled gaps in its parameters.")

    def __init__(self, model: Model, index: int) -> None:
        self._model = model
        self._index = index

    @property
    def _row(self) -> dict[str, Any]:
        return self._model._rows[self._index]

    @property
    def profile(self) -> NDArray[np.float64]:
        """The corners of its outline in the world, one in each row."""
        return np.reshape(np.array(self._row["profile"], dtype=np.float64), (-1, 3))

    @property
    def quantities(self) -> Quantities:
        """Its measures."""
        values = {field.name: self._row[field.name] for field in fields(Quantities)}
        values["panes"] = values["panes"] and [Pane(**pane) for pane in values["panes"]]
        return Quantities(**values)

    @property
    def joints(self) -> list[Joint]:
        """The joint of each leaf and sash that is known to move."""
        return [Joint(**joint) for joint in self._model._native.joints(self._index)]

    def fit(self) -> Fit:
        """The parameters nearest to its explicit body. Raises `JambError`, with the reason, if there are none."""
        return Fit(**self._model._native.fit(self._index))

    @property
    def findings(self) -> list[Finding]:
        """What was found while it was read. `Model.check` finds more."""
        return [Finding(self.global_id, **finding) for finding in self._row["findings"]]

    def mesh(self, open: SupportsFloat = 0.0, *, parts: bool = False) -> Mesh:
        """Its triangles in the world, with its panels this far open (0 to 1). With `parts`, a body has roles too."""
        return Mesh._of(self._model._native.mesh(self._index, openness(open), bool(parts)), {})

    def plan(self) -> Symbol:
        """Its plan symbol, in world x and y."""
        swings = [
            Swing(tuple(s["hinge"]), s["radius"], tuple(s["closed"]), tuple(s["open"])) for s in self._row["swings"]
        ]
        return self._symbol(None, swings)

    def elevation(self, apex: str = "latch") -> Symbol:
        """Its elevation, with opening triangles that point to the "latch" or the "hinge"."""
        return self._symbol(apex, [])

    def _symbol(self, apex: str | None, swings: list[Swing]) -> Symbol:
        strokes, svg = self._model._native.symbol(self._index, apex)
        return Symbol([Stroke(pen, np.array(corners)) for pen, corners in strokes], swings, svg)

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
        """Saves it alone, as `Model.save` does."""
        self._model._derived(self._index).save(path, open=open, parts=parts, swings=swings, schema=schema, tilt=tilt)

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name or self.global_id!r}: {self.operation}, {self.width} x {self.height}, {self.source}>"

    def _repr_svg_(self) -> str:
        return self.elevation().svg
