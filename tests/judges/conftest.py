"""Outside programs read what jamb writes.

`JAMB` names the command, `JAMB_CORPUS` the corpus folder, and `NODE_PATH` the folder with the npm judges.
"""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

HERE = Path(__file__).parent
EXAMPLES = HERE.parent.parent / "examples"
DOORS = """SINGLE_SWING_LEFT SINGLE_SWING_RIGHT DOUBLE_SWING_LEFT DOUBLE_SWING_RIGHT DOUBLE_DOOR_SINGLE_SWING
DOUBLE_DOOR_DOUBLE_SWING DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_LEFT DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_RIGHT
SWING_FIXED_LEFT SWING_FIXED_RIGHT SLIDING_TO_LEFT SLIDING_TO_RIGHT DOUBLE_DOOR_SLIDING FOLDING_TO_LEFT
FOLDING_TO_RIGHT DOUBLE_DOOR_FOLDING REVOLVING REVOLVING_VERTICAL ROLLINGUP LIFTING_HORIZONTAL LIFTING_VERTICAL_LEFT
LIFTING_VERTICAL_RIGHT DOUBLE_DOOR_LIFTING_VERTICAL USERDEFINED NOTDEFINED"""
WINDOWS = """SINGLE_PANEL DOUBLE_PANEL_VERTICAL DOUBLE_PANEL_HORIZONTAL TRIPLE_PANEL_VERTICAL TRIPLE_PANEL_HORIZONTAL
TRIPLE_PANEL_BOTTOM TRIPLE_PANEL_TOP TRIPLE_PANEL_LEFT TRIPLE_PANEL_RIGHT USERDEFINED NOTDEFINED"""


def jamb(*arguments):
    return subprocess.run(
        [os.environ["JAMB"], *map(str, arguments), "--quiet"], check=True, stdout=subprocess.PIPE
    ).stdout


def node(script, *arguments):
    return json.loads(subprocess.run(["node", HERE / script, *arguments], check=True, stdout=subprocess.PIPE).stdout)


def corpus(name):
    return Path(os.environ["JAMB_CORPUS"]) / "files" / name


def obj_parts(path):
    """The triangles of each part, as an array of corners, by GlobalId and part name."""
    points, elements = [], {}
    for kind, *rest in (line.split() for line in path.read_text().splitlines()):
        if kind == "o":
            parts = elements[rest[0]] = {}
        elif kind == "g":
            triangles = parts[rest[0]] = []
        elif kind == "v":
            points.append([float(number) for number in rest])
        elif kind == "f":
            triangles.append([points[int(corner.split("/")[0]) - 1] for corner in rest])
    return {key: {name: np.array(part) for name, part in parts.items()} for key, parts in elements.items()}


def volume(triangles):
    return np.linalg.det(triangles - triangles[0, 0]).sum() / 6


def bounds(triangles):
    return np.array([triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))])


@pytest.fixture
def every_system(tmp_path):
    """A catalogue with windows and doors in each system of the library, straight and arched, all placed."""
    kinds = [
        '[[window]]\nHeight = 1400\nPartitioning = "TRIPLE_PANEL_TOP"\nPanelOperation = "SIDEHUNGLEFTHAND"',
        '[[window]]\nHeight = 1800\nOutline = "half-round"\nGrid = {fill = "glazing", GlazingColumns = 3}',
        '[[door]]\nHeight = 2100\nOperation = "DOUBLE_DOOR_SINGLE_SWING"\nCasingSection = "{casing}"',
    ]
    systems = ["timber-68", "timber-door", "pvc-70", "aluminium-65", "steel-door"]
    entries = [
        kind.replace("{casing}", ["ogee", "ovolo", "chamfered"][row % 3])
        + f'\nName = "{system} {column}"\nWidth = 1300\nLiningSection = "{system}"\nX = {2000 * column}\nY = {2000 * row}'
        for row, system in enumerate(systems)
        for column, kind in enumerate(kinds)
    ]
    path = tmp_path / "systems.toml"
    path.write_text(
        "\n".join([(EXAMPLES / "joinery.toml").read_text().replace("\nName =", "\nX = 0\nName ="), *entries])
    )
    return path


@pytest.fixture
def every_product(tmp_path):
    """The example of everyday products, all placed."""
    path = tmp_path / "products.toml"
    path.write_text((EXAMPLES / "products.toml").read_text().replace("\nName =", "\nX = 0\nName ="))
    return path


@pytest.fixture
def every_operation(tmp_path):
    """A catalogue with each operation and partitioning, plain and rebated, all placed."""
    header = "Name,Kind,Operation,Width,Height,LiningThickness,LiningDepth,LiningToPanelOffsetX,X,Angle,"
    header += "ThresholdThickness,TransomOffset,CasingThickness,CasingDepth,PanelOperation"
    rows = [("door", name, "20,2100,80,15,") for name in DOORS.split()]
    rows += [("window", name, ",,,,SIDEHUNGLEFTHAND") for name in WINDOWS.split()]
    lines = [
        f"{kind} {name} {lap},{kind},{name},1600,2600,50,120,{lap},{4000 * index + 2000 * bool(lap)},{index * 10},{rest}"
        for index, (kind, name, rest) in enumerate(rows)
        for lap in ("", 35)
    ]
    path = tmp_path / "all.csv"
    path.write_text("\n".join([header, *lines]))
    return path
