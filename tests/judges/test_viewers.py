"""Each layout of a GLB's nodes, read by the Khronos validator and by three.js."""

import json
import os
import shutil
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import EXAMPLES, bounds, corpus, jamb, node, obj_parts

LAYOUTS = ["parts", "elements", "instanced", "merged"]


def document_of(path):
    data = path.read_bytes()
    return json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])


def assert_is_the_obj(source, folder, layout, *flags):
    """The file is valid, and three.js has each element where the OBJ has it, with its faces outward."""
    jamb("build", source, "-o", folder / "out.obj", *flags)
    jamb("build", source, "-o", folder / "out.glb", "--nodes", layout, *flags)
    assert node("validate_glb.cjs", folder / "out.glb")["issues"] == []
    seen, elements = node("three_elements.cjs", folder / "out.glb"), obj_parts(folder / "out.obj")
    assert seen.keys() == elements.keys()
    for key, parts in elements.items():
        triangles = np.concatenate(list(parts.values()))
        assert seen[key]["triangles"] == len(triangles)
        assert np.allclose(seen[key]["bounds"], bounds(triangles), rtol=0, atol=1e-4)
        assert seen[key]["inward"] == 0
        assert seen[key]["has_uv"] == ("--uv" in flags)
    return document_of(folder / "out.glb")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_has_the_elements_of_the_obj(layout, tmp_path):
    assert_is_the_obj(EXAMPLES / "joinery.toml", tmp_path, layout, "--uv", "--open", "0.5", "--tilt")
    assert_is_the_obj(corpus("archicad20-fzk-haus.ifc"), tmp_path, layout, "--detail", "simple")
    assert_is_the_obj(corpus("revit2011-duplex.ifc"), tmp_path, layout, "--uv", "--open", "0.7")
    jamb("build", EXAMPLES / "house.ifc", "-o", tmp_path / "swings.glb", "--nodes", layout, "--swings", "--uv")
    assert node("validate_glb.cjs", tmp_path / "swings.glb")["issues"] == []


@pytest.mark.parametrize(("layout", "nodes"), [("elements", 2300), ("instanced", 2101), ("merged", 2)])
def test_a_large_table_has_few_nodes(layout, nodes, tmp_path):
    rows = (f"D{row},SINGLE_SWING_LEFT,{800 + min(row, 2100) / 4},{row * 100},L{row % 2}" for row in range(2300))
    (tmp_path / "many.csv").write_text("\n".join(["Name,Operation,Width,X,Storey", *rows]))
    assert len(assert_is_the_obj(tmp_path / "many.csv", tmp_path, layout, "--uv")["nodes"]) == 1 + nodes


def test_mirrored_and_scaled_maps_are_instances(tmp_path):
    document = assert_is_the_obj(corpus("archicad11-institute.ifc"), tmp_path, "instanced")
    assert document["extensionsRequired"] == ["EXT_mesh_gpu_instancing"]
    assert len(document["nodes"]) < len(obj_parts(tmp_path / "out.obj")) / 4


def test_the_example_finds_what_a_ray_hits(tmp_path):
    rows = [f"D{row},SINGLE_SWING_LEFT,{900 if row < 3 else 800},{2000 * row}" for row in range(4)]
    (tmp_path / "row.csv").write_text("\n".join(["Name,Operation,Width,X", *rows]))
    ids = [
        row["global_id"] for row in json.loads(jamb("schedule", tmp_path / "row.csv", "--format", "json"))["elements"]
    ]
    # A module finds its packages only beside it.
    (tmp_path / "node_modules").symlink_to(Path(os.environ["NODE_PATH"]))
    example = shutil.copy(EXAMPLES / "global_id.mjs", tmp_path)
    rays = [str(number) for x in (0.4, 2.4, 4.4, 6.4, 8.4) for number in (x, 1, 5, 0, 0, -1)]
    for layout in LAYOUTS:
        jamb("build", tmp_path / "row.csv", "-o", tmp_path / "row.glb", "--nodes", layout)
        found = subprocess.check_output(["node", example, tmp_path / "row.glb", *rays], text=True)
        assert found.split() == [*ids, "nothing"]


def test_glass_is_clear_and_a_handle_is_metal(tmp_path):
    jamb("build", EXAMPLES / "joinery.toml", "-o", tmp_path / "out.glb")
    materials = {material["name"]: material for material in document_of(tmp_path / "out.glb")["materials"]}
    assert materials["Glass"]["extensions"]["KHR_materials_transmission"]["transmissionFactor"] > 0.5
    assert [materials[name]["pbrMetallicRoughness"]["metallicFactor"] for name in ("Metal", "Glass")] == [1, 0]
