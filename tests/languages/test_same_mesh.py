"""Rust, Python, JavaScript and C give the same mesh for the same keys.

`JAMB` names the command, `JAMB_C` the C library, and `JAMB_NPM` a folder in which the npm package is installed.
"""

import ctypes
import json
import os
import random
import subprocess

import jamb
import numpy as np
import pytest

DOORS = ["SINGLE_SWING_LEFT", "DOUBLE_DOOR_SINGLE_SWING", "SWING_FIXED_RIGHT", "SLIDING_TO_LEFT", "FOLDING_TO_RIGHT"]
WINDOWS = ["SINGLE_PANEL", "DOUBLE_PANEL_VERTICAL", "TRIPLE_PANEL_TOP"]
SASHES = ["TILTANDTURNLEFTHAND", "TOPHUNG", "FIXEDCASEMENT"]
SCRIPT = """
import { batch, fromEntries } from "jamb-ifc";
import { readFileSync } from "node:fs";
const entries = JSON.parse(readFileSync(0, "utf8"));
const keys = [...new Set(entries.flatMap(Object.keys))];
const { origin, positions, indices } = await batch(Object.fromEntries(keys.map((key) => [key, entries.map((own) => own[key])])));
const obj = new TextDecoder().decode((await fromEntries(entries)).obj());
console.log(JSON.stringify({ obj, origin, positions: [...positions], indices: [...indices] }));
"""


def random_keys(dice, number):
    is_door = dice.random() < 0.5
    keys = {"Kind": "door" if is_door else "window", "Name": f"E{number}", "Width": dice.randint(1300, 1900)}
    keys |= {"Height": f"{dice.randint(200, 240)} cm", "X": dice.randint(0, 9000), "Angle": dice.randint(0, 359)}
    if is_door:
        keys["Operation"] = dice.choice(DOORS)
    elif dice.random() < 0.3:
        keys["Grid"] = {"across": [{"fill": "glazing", "length": dice.randint(300, 500)}, dice.choice(SASHES)]}
    else:
        keys |= {"Partitioning": dice.choice(WINDOWS), "PanelOperation": dice.choice(SASHES)}
    if dice.random() < 0.4:
        keys["LiningSection"] = dice.choice(["timber-door", "steel-door"] if is_door else ["timber-68", "pvc-70"])
    else:
        keys |= {"LiningThickness": dice.randint(40, 70), "HandleHeight": dice.choice([None, 1050])}
        keys["Outline"] = dice.choice([None, None, "gable", "segmental"])
    return {name: value for name, value in keys.items() if value is not None}


def as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name} = {as_toml(item)}" for name, item in value.items()) + "}"
    return "[" + ", ".join(map(as_toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


def triangles_of_obj(text):
    lines = [line.split() for line in text.splitlines()]
    points = np.array([line[1:] for line in lines if line[0] == "v"], dtype=float)
    return points[[[int(corner.split("/")[0]) - 1 for corner in line[1:]] for line in lines if line[0] == "f"]]


def triangles_from_c(keys):
    library = ctypes.CDLL(os.environ["JAMB_C"])

    def call(name, result, *arguments):
        function = getattr(library, f"jamb_{name}")
        function.restype = result
        return function(*arguments)

    def array(name, number, count):
        return np.ctypeslib.as_array(call(name, ctypes.POINTER(number), mesh), (count, 3)).copy()

    model = ctypes.c_void_p(call("model_from_keys", ctypes.c_void_p, json.dumps(keys).encode(), None, None))
    mesh = ctypes.c_void_p(call("element_mesh", ctypes.c_void_p, model, ctypes.c_size_t(0), ctypes.c_double(0), None))
    positions = array("mesh_positions", ctypes.c_float, call("mesh_vertex_count", ctypes.c_size_t, mesh))
    triangles = array("mesh_triangles", ctypes.c_uint32, call("mesh_triangle_count", ctypes.c_size_t, mesh))
    found = (array("mesh_origin", ctypes.c_double, 1) + positions)[triangles]
    call("mesh_free", None, mesh)
    call("model_free", None, model)
    return found


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_all_give_the_same_triangles(seed, tmp_path):
    dice = random.Random(seed)
    entries = [random_keys(dice, number) for number in range(30)]
    (tmp_path / "all.toml").write_text(f"format = 1\ntype = {as_toml(entries)}")
    subprocess.run([os.environ["JAMB"], "build", tmp_path / "all.toml", "-o", tmp_path / "all.obj", "-q"], check=True)
    rust = triangles_of_obj((tmp_path / "all.obj").read_text())

    node = ["node", "--input-type=module", "--eval", SCRIPT]
    printed = subprocess.check_output(node, input=json.dumps(entries).encode(), cwd=os.environ["JAMB_NPM"])
    web = json.loads(printed)
    web_points = np.reshape(web["positions"], (-1, 3)) + web["origin"]
    made = [(jamb.Door if keys["Kind"] == "door" else jamb.Window)(**keys, unit="mm").mesh() for keys in entries]
    columns = {name: [keys.get(name) for keys in entries] for keys in entries for name in keys}
    named = {"operation": columns.pop("Operation"), "panel_operation": columns.pop("PanelOperation")}
    batch = jamb.Batch().mesh(**named, x=columns.pop("X"), angle=columns.pop("Angle"), unit="mm", **columns)
    others = {
        "Python": np.concatenate([mesh.vertices[mesh.triangles] for mesh in made]),
        "Python's batch": batch.vertices[batch.triangles],
        "JavaScript": triangles_of_obj(web["obj"]),
        "JavaScript's batch": web_points[np.reshape(web["indices"], (-1, 3))],
        "C": np.concatenate([triangles_from_c(keys) for keys in entries]),
    }
    for language, triangles in others.items():
        assert triangles.shape == rust.shape and np.allclose(triangles, rust, rtol=0, atol=2e-5), language
