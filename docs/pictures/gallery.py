"""Renders each entry of a catalogue in daylight, from where its panels open to, on one sheet.

python docs/pictures/gallery.py examples/products.toml docs/pictures/products.jpg

It needs mitsuba, numpy, pillow, trimesh and the jamb command.
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import mitsuba
import numpy as np
import trimesh
from PIL import Image, ImageDraw, ImageFont

# In pixels.
CELL, CAPTION, COLUMNS = 300, 22, 6
# The way to the eye from an element's middle, and to the sun, for an element that is seen from +y.
EYE, SUN = np.array([0.62, 1.0, 0.42]), np.array([-0.35, 0.75, 1.0])
# The angle of the lens, in degrees.
FIELD = 20


def surface(material: Any) -> dict[str, Any]:
    *colour, opacity = np.array(material.baseColorFactor) / 255
    paint = {"type": "roughplastic", "alpha": 0.25, "diffuse_reflectance": {"type": "rgb", "value": colour}}
    if opacity == 1:
        return paint
    return {"type": "mask", "opacity": 0.14, "paint": {"type": "twosided", "paint": paint}}


def render(model: Path, folder: Path, side: float, samples: int) -> Image.Image:
    """`side` is 1 to look from +y, and -1 from -y."""
    parts = trimesh.load_scene(model).dump()
    scene: dict[str, Any] = {"type": "scene", "integrator": {"type": "path", "max_depth": 14}}
    for index, part in enumerate(parts):
        # glTF has y up.
        part.apply_transform(trimesh.transformations.rotation_matrix(np.pi / 2, [1, 0, 0]))
        path = folder / f"{index}.ply"
        trimesh.Trimesh(part.vertices, part.faces, process=False).export(path)
        look = surface(part.visual.material)
        scene[f"part{index}"] = {"type": "ply", "filename": str(path), "face_normals": True, "look": look}
    points = np.concatenate([part.vertices for part in parts])
    low, high = points.min(axis=0), points.max(axis=0)
    middle, turn = (low + high) / 2, np.array([side, side, 1])
    way = EYE * turn / np.linalg.norm(EYE)
    reach = np.linalg.norm(np.cross(points - middle, way), axis=1).max()
    place = mitsuba.ScalarTransform4f()
    scene["sensor"] = {
        "type": "perspective",
        "fov": FIELD,
        "to_world": place.look_at(middle + way * reach / np.tan(np.radians(FIELD / 2)), middle, [0, 0, 1]),
        "film": {"type": "hdrfilm", "width": CELL, "height": CELL},
        "sampler": {"type": "multijitter"},
    }
    ground = {"type": "diffuse", "reflectance": {"type": "rgb", "value": [0.42, 0.43, 0.44]}}
    scene["ground"] = {"type": "disk", "to_world": place.translate([0, 0, low[2] - 1e-3]).scale(200), "look": ground}
    scene["sky"] = {"type": "constant", "radiance": {"type": "rgb", "value": [0.72, 0.75, 0.8]}}
    light = {"type": "rgb", "value": [1.75, 1.65, 1.5]}
    scene["sun"] = {"type": "directional", "direction": list(-SUN * turn), "irradiance": light}
    linear = np.array(mitsuba.render(mitsuba.load_dict(scene), spp=samples))
    return Image.fromarray((255 * linear.clip(0, 1) ** (1 / 2.2)).astype(np.uint8))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalogue")
    parser.add_argument("output")
    parser.add_argument("--jamb", default="jamb", help="the command")
    parser.add_argument("--open", default="0.55", help="how far panels are open, from 0 to 1")
    parser.add_argument("--behind", action="store_true", help="look from the other side")
    parser.add_argument("--samples", type=int, default=64, help="rays for each pixel")
    given = parser.parse_args()
    mitsuba.set_variant("scalar_rgb")

    def jamb(command: str, *flags: str) -> bytes:
        return subprocess.check_output([given.jamb, command, given.catalogue, "--quiet", *flags])

    entries = json.loads(jamb("schedule", "--format", "json"))["elements"]
    rows = -(-len(entries) // COLUMNS)
    sheet = Image.new("RGB", (COLUMNS * CELL, rows * (CELL + CAPTION)), "white")
    draw, font = ImageDraw.Draw(sheet), ImageFont.load_default(15)
    for index, entry in enumerate(entries):
        left, top = index % COLUMNS * CELL, index // COLUMNS * (CELL + CAPTION)
        # Shutters are best seen from the outside.
        side = -1 if ("shutter" in entry["volumes"]) != given.behind else 1
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder, "one.glb")
            jamb("build", "--only", entry["global_id"], "--open", given.open, "-o", str(model))
            sheet.paste(render(model, Path(folder), side, given.samples), (left, top))
        draw.text((left + CELL / 2, top + CELL + CAPTION / 2), entry["name"], "#333333", font, anchor="mm")
    sheet.save(given.output, quality=88)


if __name__ == "__main__":
    main()
