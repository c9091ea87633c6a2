"""Generated tables of doors and windows."""

from pathlib import Path
from typing import Any

import numpy as np

# The operations that IfcOpenShell generates too.
OPERATIONS = """SINGLE_SWING_LEFT SINGLE_SWING_RIGHT DOUBLE_SWING_LEFT DOUBLE_SWING_RIGHT DOUBLE_DOOR_SINGLE_SWING
DOUBLE_DOOR_DOUBLE_SWING SLIDING_TO_LEFT SLIDING_TO_RIGHT DOUBLE_DOOR_SLIDING SINGLE_PANEL DOUBLE_PANEL_VERTICAL
DOUBLE_PANEL_HORIZONTAL TRIPLE_PANEL_VERTICAL TRIPLE_PANEL_HORIZONTAL TRIPLE_PANEL_BOTTOM TRIPLE_PANEL_TOP
TRIPLE_PANEL_LEFT TRIPLE_PANEL_RIGHT"""
DOORS = 9
# The least and the most of each, in millimetres.
DIMENSIONS = {
    "Width": (800, 1800),
    "Height": (2000, 2400),
    "LiningDepth": (90, 200),
    "LiningThickness": (30, 60),
    "PanelDepth": (35, 55),
    "ThresholdDepth": (60, 90),
    "ThresholdThickness": (10, 25),
    "CasingDepth": (12, 25),
    "CasingThickness": (50, 90),
}


def placed(path: Path, count: int, operations: int) -> tuple[Any, Any, Any, Any]:
    """Writes placed elements of the first `operations`, in all sizes. Returns their operations, sizes and x."""
    random = np.random.default_rng(1)
    names = np.array(OPERATIONS.split(), dtype=object)[random.integers(operations, size=count)]
    width, height, x = random.uniform(1.2, 2, count), random.uniform(2, 2.4, count), random.uniform(0, 100, count)
    with path.open("w") as out:
        out.write("unit: m\nName,Operation,Width,Height,X\n")
        out.writelines(f"E{i},{names[i]},{width[i]:.6f},{height[i]:.6f},{x[i]:.6f}\n" for i in range(count))
    return names, width, height, x


def ordinary(path: Path, count: int) -> Path:
    """Writes doors with nine dimensions each, and no place."""
    random = np.random.default_rng(1)
    names = random.choice(OPERATIONS.split()[:DOORS], count)
    sizes = np.column_stack([random.integers(least, most, count) for least, most in DIMENSIONS.values()])
    with path.open("w") as out:
        out.write(f"Name,Operation,{','.join(DIMENSIONS)}\n")
        out.writelines(f"D{i},{names[i]},{','.join(map(str, sizes[i]))}\n" for i in range(count))
    return path
