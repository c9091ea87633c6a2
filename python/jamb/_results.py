"""What jamb gives back: plain data."""

from __future__ import annotations

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._native import JambError, save_bytes

if TYPE_CHECKING:
    from ._native import _Arrays


class _Writable(Protocol):
    def write(self, data: Any, /) -> object: ...


AnyPath: TypeAlias = str | PathLike[str]
Target: TypeAlias = AnyPath | _Writable


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles, counter-clockwise from outside.

    Attributes:
        origin: The world point that `positions` are measured from.
        positions: One row for each vertex.
        normals: One row for each vertex.
        triangles: Three vertex indices in each row.
        parts: One row for each part: its element, its index in `roles`, and its first and end triangle.
        roles: The names of the roles, such as "lining" and "leaf".
        failures: Why each row of a batch, or each failed element of a model, could not be built.
        uv: If they were asked for, each vertex's texture coordinates in metres, with u along its member.
    """

    origin: NDArray[np.float64]
    positions: NDArray[np.float32] = field(repr=False)
    normals: NDArray[np.float32] = field(repr=False)
    triangles: NDArray[np.uint32] = field(repr=False)
    parts: NDArray[np.uint32] = field(repr=False)
    roles: list[str] = field(repr=False)
    failures: dict[int, str]
    uv: NDArray[np.float32] | None = field(default=None, repr=False)

    @classmethod
    def _of(cls, arrays: _Arrays, failures: dict[int, str]) -> Mesh:
        return cls(origin=np.array(arrays.pop("origin")), failures=failures, **arrays)

    @property
    def vertices(self) -> NDArray[np.float64]:
        """The positions in world coordinates, as a new array."""
        return self.origin + self.positions

    def triangles_of(self, role: str) -> NDArray[np.uint32]:
        """The triangles of all parts with this role."""
        if role not in self.roles:
            raise JambError(f'there is no role "{role}"; there are {", ".join(self.roles)}')
        runs = self.parts[self.parts[:, 1] == self.roles.index(role), 2:]
        return np.concatenate([self.triangles[:0], *(self.triangles[first:end] for first, end in runs)])


@dataclass(frozen=True)
class Swing:
    """The quarter circle of a leaf's edge, in world x and y."""

    hinge: tuple[float, float]
    radius: float
    closed: tuple[float, float]
    open: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Stroke:
    """A chain of lines and arcs.

    Attributes:
        pen: What it stands for, such as "frame", "panel" or "swing".
        corners: Rows of x, y and the bulge of the side that leaves there: the tangent of a quarter of its angle.
    """

    pen: str
    corners: NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Symbol:
    """The plan or elevation of one element. It shows itself in a notebook."""

    strokes: list[Stroke] = field(repr=False)
    swings: list[Swing]
    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Drawing:
    """A plan or a sheet of elevations. It shows itself in a notebook."""

    name: str
    svg: str = field(repr=False)
    dxf: str = field(repr=False)

    def save(self, path: AnyPath) -> None:
        """Saves it as SVG or DXF, by the ending of `path`."""
        text = {".svg": self.svg, ".dxf": self.dxf}.get(Path(path).suffix.lower())
        if text is None:
            raise JambError(f"{path}: the name must end in .svg or .dxf")
        save_bytes(path, text.encode())

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Pane:
    """One sheet or insulating unit, as far as it shows, with its corners in the world."""

    area: float
    width: float
    height: float
    corners: list[list[float]] = field(repr=False)


@dataclass(frozen=True)
class Joint:
    """The motion of one leaf or sash from shut to fully open, in the world.

    It turns by `angle` about `axis` through `point`, by the right-hand rule, or slides by `travel`.
    A folding slat also moves with the joint whose index is `parent`.
    """

    kind: str
    parent: int | None
    point: tuple[float, float, float]
    axis: tuple[float, float, float]
    angle: float
    travel: tuple[float, float, float]


@dataclass(frozen=True)
class Fit:
    """The parameters nearest to an explicit body.

    Attributes:
        operation: The operation or partitioning, under its IFC name.
        parameters: The values of the whole element, under their names in a catalogue.
        panels: The operation and the values of each leaf or sash.
        has_grid: Whether a grid takes the place of `panels`. `Element.parameters` has it.
        deviation: The greatest distance between like parts of the two.
    """

    operation: str
    parameters: dict[str, float]
    panels: list[tuple[str, dict[str, float]]]
    has_grid: bool
    deviation: float


@dataclass(frozen=True)
class Quantities:
    """The measures of an element, in metres. What cannot be known is None.

    `basis` says where each figure is from, such as "measured", and `unknown` why each other is None.
    """

    leaf_widths: list[float] | None
    clear_width: float | None
    clear_height: float | None
    outline_area: float | None
    glass_area: float | None
    frame_area: float | None
    glazed_fraction: float | None
    volumes: dict[str, float]
    panes: list[Pane] | None = field(default=None, compare=False)
    basis: dict[str, str] = field(default_factory=dict, repr=False, compare=False)
    unknown: dict[str, str] = field(default_factory=dict, repr=False, compare=False)
    u_value_calculated: float | None = None
    clear_area: float | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Finding:
    """One thing that is said about an element. `severity` is "error", "warning" or "unknown"."""

    global_id: str
    code: str
    severity: str
    message: str
    mend: str
