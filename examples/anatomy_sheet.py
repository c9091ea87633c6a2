"""Draws each distinct door and window type of some models: shut, open, and beside its fitted twin.

python examples/anatomy_sheet.py FILE... -o sheet.png

Parts are coloured by role. Further sheets are sheet-2.png and so on. It needs numpy, pillow and the jamb command.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor, ImageDraw, ImageFont

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

COLOURS = {
    "lining": "#8d99ae",
    "casing": "#d9dde3",
    "threshold": "#6d4c41",
    "sill": "#b5a48b",
    "mullion": "#7e57c2",
    "transom": "#3f6fb5",
    "leaf": "#f0a03c",
    "sash": "#56ab5b",
    "glazing": "#6fd0f0",
    "infill": "#e6d84f",
    "handle": "#222222",
    "body": "#e5397f",
}
PALETTE = np.array([ImageColor.getrgb(colour) for colour in COLOURS.values()], dtype=np.float64)
ROLES = {role: index for index, role in enumerate(COLOURS)}

# In pixels. Six cells make a sheet that a screen or a page shows unscaled.
CELL_WIDTH, CELL_HEIGHT, CAPTION, LEGEND, MARGIN = 192, 216, 32, 28, 6
COLUMNS = 2
# Each pixel is the mean of this many samples each way, so that thin bars do not break up.
SAMPLES = 2
# From here both leaves of an open pair show their faces, and the lining shows its depth.
AZIMUTH, ELEVATION = np.radians(42), np.radians(16)
# A shape whose middle moves less, in metres, has not moved: its coordinates are rounded.
STILL = 1e-4
LIGHT = np.array([-0.12, 0.45, 0.885])
# The share of its colour that a face keeps in shadow and along an edge, and how much glass covers.
SHADOW, EDGE, GLASS = 0.55, 0.55, 0.55
# Faces whose normals have a smaller cosine, about 30 degrees, meet in a drawn edge.
CREASE = 0.85
# A depth and a triangle's index share one integer, so that one maximum finds the nearest triangle.
INDEX_BITS, DEPTH_STEPS = 24, 256
# This many triangles are filled at once, which bounds the memory.
CHUNK = 4096


@dataclass
class Shape:
    """Triangles, each with its role and the number of its part."""

    corners: Floats
    roles: Integers
    parts: Integers


def jamb(command: str, *arguments: object) -> str:
    """What the command prints. It still has a result when single elements fail, and then exits with 1."""
    done = subprocess.run([command, *map(str, arguments), "--quiet"], check=False, capture_output=True, text=True)
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stderr.strip())
    return done.stdout


def schedule(command: str, path: Path, *flags: object) -> list[dict[str, Any]]:
    return list(json.loads(jamb(command, "schedule", path, "--format", "json", *flags))["elements"])


def build(command: str, path: Path, *flags: object) -> dict[str, Shape]:
    """The shape of each element, by its GlobalId."""
    with tempfile.TemporaryDirectory() as folder:
        jamb(command, "build", path, "-o", Path(folder, "x.obj"), *flags)
        lines = Path(folder, "x.obj").read_text().splitlines()
    points = np.array([line.split()[1:] for line in lines if line.startswith("v ")], dtype=np.float64)
    elements: dict[str, list[list[int]]] = {}
    faces: list[list[int]] = []
    role = part = 0
    for line in lines:
        key, _, rest = line.partition(" ")
        if key == "o":
            faces = []
            elements.setdefault(rest, faces)
        elif key == "g":
            role, part = ROLES.get(rest.split(".")[0], ROLES["body"]), part + 1
        elif key == "f":
            faces.append([*(int(corner.split("/")[0]) - 1 for corner in rest.split()), role, part])
    tables = {name: np.array(faces) for name, faces in elements.items() if faces}
    return {name: Shape(points[table[:, :3]], table[:, 3], table[:, 4]) for name, table in tables.items()}


def unit(vectors: Floats) -> Floats:
    result: Floats = vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), np.finfo(float).tiny)
    return result


def middle(shape: Shape) -> Floats:
    result: Floats = (shape.corners.min(axis=(0, 1)) + shape.corners.max(axis=(0, 1))) / 2
    return result


def camera(profile: Floats, shut: Shape, opened: Shape) -> Floats:
    """The directions right, up and towards the viewer, who stands where the panels open to."""
    front = np.array([0.0, 1.0, 0.0])
    if len(profile) > 2:
        front = -unit(np.cross(profile - profile[0], np.roll(profile, -1, axis=0) - profile[0]).sum(axis=0))
    motion = opened.corners.mean(axis=(0, 1)) - shut.corners.mean(axis=(0, 1))

    def along_motion(direction: Floats) -> Floats:
        return -direction if motion @ direction < -STILL else direction

    front = along_motion(front)
    # What lies nearer to flat than to upright is stood on its first edge.
    right = unit(np.cross([0.0, 0.0, 1.0], front) if abs(front[2]) < np.sqrt(0.5) else profile[1] - profile[0])
    up = np.cross(front, right)
    eye = np.cos(ELEVATION) * (np.cos(AZIMUTH) * front + np.sin(AZIMUTH) * along_motion(right)) + np.sin(ELEVATION) * up
    right = unit(np.cross(up, eye))
    return np.array([right, np.cross(eye, right), eye])


def runs(low: Floats, high: Floats, limit: int) -> tuple[Integers, Integers]:
    """Each pixel whose centre is in one of the ranges: the index of that range, and the pixel."""
    first, end = (np.ceil(np.clip(bound, 0, limit) - 0.5).astype(np.int64) for bound in (low, high))
    counts = np.maximum(end - first, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts - first)[owners]


def nearest(corners: Floats, normals: Floats, chosen: Integers) -> Integers:
    """For each sample, the depth and index of the nearest of the chosen triangles, or -1."""
    found = np.full((CELL_HEIGHT * SAMPLES, CELL_WIDTH * SAMPLES), -1, dtype=np.int64)
    for chunk in np.array_split(chosen, len(chosen) // CHUNK + 1):
        owners, rows = runs(corners[chunk, :, 1].min(axis=1), corners[chunk, :, 1].max(axis=1), found.shape[0])
        start, level = corners[chunk[owners]], rows[:, None] + 0.5
        step = np.roll(start, -1, axis=1) - start
        crosses = (start[..., 1] <= level) != (np.roll(start[..., 1], -1, axis=1) <= level)
        x = start[..., 0] + step[..., 0] * (level - start[..., 1]) / np.where(crosses, step[..., 1], 1)
        left, right = np.where(crosses, x, np.inf).min(axis=1), np.where(crosses, x, -np.inf).max(axis=1)
        spans, columns = runs(left, right, found.shape[1])
        index, rows = chunk[owners[spans]], rows[spans]
        origin, normal = corners[index, 0], normals[index]
        slope = (columns + 0.5 - origin[:, 0]) * normal[:, 0] + (rows + 0.5 - origin[:, 1]) * normal[:, 1]
        depth = np.maximum(origin[:, 2] - slope / normal[:, 2], 0)
        np.maximum.at(found, (rows, columns), (depth * DEPTH_STEPS).astype(np.int64) << INDEX_BITS | index)
    return found


def render(shape: Shape, corners: Floats) -> Image.Image:
    """`corners` are the shape's in samples: to the right, upward, and towards the viewer from zero on."""
    normals = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    normals *= np.sign(normals[:, 2:])
    is_glass, shows = shape.roles == ROLES["glazing"], normals[:, 2] > 0
    solid, glass = (nearest(corners, normals, np.flatnonzero(shows & kind)) for kind in (~is_glass, is_glass))
    colours = PALETTE[shape.roles] * (SHADOW + (1 - SHADOW) * np.maximum(normals @ LIGHT, 0))[:, None]
    index, pane = (np.maximum(found, 0) & ((1 << INDEX_BITS) - 1) for found in (solid, glass))
    image = np.where(solid[..., None] < 0, 255.0, colours[index])
    parts, facing = np.where(solid < 0, -1, shape.parts[index]), normals[index]
    for axis in 0, 1:
        is_crease = (solid >= 0) & ((facing * np.roll(facing, 1, axis)).sum(axis=-1) < CREASE)
        image[is_crease | (parts != np.roll(parts, 1, axis))] *= EDGE
    image = np.where((glass > solid)[..., None], GLASS * colours[pane] + (1 - GLASS) * image, image)
    return Image.fromarray(image[::-1].astype(np.uint8)).reduce(SAMPLES)


def tile(shapes: list[Shape | None], view: Floats, captions: list[str]) -> Image.Image:
    """The shapes side by side, at one scale and in one place."""
    seen = np.concatenate([shape.corners.reshape(-1, 3) for shape in shapes if shape]) @ view.T
    low, high, room = seen.min(axis=0), seen.max(axis=0), np.array([CELL_WIDTH, CELL_HEIGHT])
    scale = ((room - 2 * MARGIN) / (high - low)[:2]).min()
    shift = np.append((room - scale * (high - low)[:2]) / 2, 0)
    image = Image.new("RGB", (CELL_WIDTH * len(shapes), CELL_HEIGHT + CAPTION), "white")
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(12)
    for left, shape in zip(itertools.count(0, CELL_WIDTH), shapes):
        if shape:
            image.paste(render(shape, ((shape.corners @ view.T - low) * scale + shift) * SAMPLES), (left, 0))
        else:
            draw.text((left + CELL_WIDTH / 2, CELL_HEIGHT / 2), "not fitted", "grey", font, anchor="mm")
    # The built-in font has no accents.
    plain = unicodedata.normalize("NFKD", "\n".join(captions)).encode("ascii", "ignore").decode()
    draw.text((MARGIN, CELL_HEIGHT), plain, "black", font, spacing=2)
    draw.rectangle((-1, -1, image.width - 1, image.height - 1), outline="lightgrey")
    return image


def facts(row: dict[str, Any]) -> str:
    def millimetres(key: str) -> str:
        return "?" if row[key] is None else f"{row[key] * 1000:.0f}"

    clear = f", clear {millimetres('clear_width')}" if row["kind"] == "door" else ""
    glass = "?" if row["glass_area"] is None else f"{row['glass_area']:.2f}"
    return f"{row['operation']}, {millimetres('width')} x {millimetres('height')}{clear}, glass {glass}"


def tiles(path: Path, options: argparse.Namespace) -> Iterator[Image.Image]:
    """One for each type of a file, and for each size that it comes in."""
    types: dict[object, dict[str, Any]] = {}
    for row in schedule(options.jamb, path):
        is_wanted = not options.only or {row["global_id"], f"#{row['id']}", row["type_name"]} & set(options.only)
        if is_wanted and row["source"] != "none" and (row["source"] in ("body", "map") or not options.bodies):
            types.setdefault((row["kind"], row["type_name"] or row["name"], row["width"], row["height"]), row)
    if not types:
        return
    only = [f"--only={row['global_id']}" for row in types.values()]
    # Types with no place are lined up anew for each selection, which the profiles must follow.
    profiles = {row["global_id"]: row["profile"] for row in schedule(options.jamb, path, *only)}
    states = [["--parts"], ["--parts", "--open", options.open], ["--source", "fitted"]]
    shut, opened, fitted = (build(options.jamb, path, *only, *flags) for flags in states)
    for row in types.values():
        if (key := row["global_id"]) in shut:
            twin = fitted.get(key)
            is_kept = twin is not None and (twin.roles == ROLES["body"]).all()
            if twin and row["is_type"]:
                twin.corners += middle(shut[key]) - middle(twin)
            view = camera(np.array(profiles[key] or [], dtype=np.float64), shut[key], opened[key])
            title = [path.stem, row["id"] and f"#{row['id']}", row["type_name"] or row["name"]]
            captions = ["  ".join(filter(None, title)), facts(row)]
            yield tile([shut[key], opened[key], None if is_kept else twin], view, captions)


def sheet(images: list[Image.Image]) -> Image.Image:
    (width, height), rows = images[0].size, -(-len(images) // COLUMNS)
    page = Image.new("RGB", (width * COLUMNS, LEGEND + height * rows), "white")
    draw, font, pitch = ImageDraw.Draw(page), ImageFont.load_default(13), page.width // len(COLOURS)
    for left, (role, colour) in zip(itertools.count(MARGIN, pitch), COLOURS.items()):
        draw.rectangle((left, MARGIN, left + LEGEND - 2 * MARGIN, LEGEND - MARGIN), colour, "grey")
        draw.text((left + LEGEND - MARGIN, LEGEND / 2), role, "black", font, anchor="lm")
    for index, image in enumerate(images):
        page.paste(image, (index % COLUMNS * width, LEGEND + index // COLUMNS * height))
    return page


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path, help="models or catalogues")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the first sheet")
    parser.add_argument("--rows", type=int, default=6, help="rows of two types on a sheet (6)")
    parser.add_argument("--open", type=float, default=0.7, help="how far the middle cell is open (0.7)")
    parser.add_argument("--only", action="append", help="a GlobalId, #id or type name; can be repeated")
    parser.add_argument("--bodies", action="store_true", help="leave out what is built from parameters")
    parser.add_argument("--jamb", default=os.environ.get("JAMB", "jamb"), help="the command ($JAMB, or jamb)")
    options = parser.parse_args()

    def every_tile() -> Iterator[Image.Image]:
        for path in options.files:
            try:
                yield from tiles(path, options)
            except (OSError, RuntimeError, ValueError) as error:
                print(f"{path}: {error}", file=sys.stderr)

    images = every_tile()
    for number, batch in enumerate(iter(lambda: list(itertools.islice(images, options.rows * COLUMNS)), []), 1):
        path = options.output.with_stem(options.output.stem + (f"-{number}" if number > 1 else ""))
        sheet(batch).save(path)
        print(path)


if __name__ == "__main__":
    main()
