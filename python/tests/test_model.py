"""A model as a collection, and its threads."""

import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path

import jamb
import numpy as np
import pytest

HOUSE = Path(__file__).parents[2] / "examples/house.ifc"
HANG = 120
"""Seconds: far longer than any of these takes on a busy machine."""


def test_a_model_is_a_sequence_with_lookup():
    model = jamb.open(HOUSE)
    door = model["D05"]
    assert len(model) == 25 and list(model) == model.elements == model[:] and model[-1] is model.elements[-1]
    assert door.mark == "D05" and model[door.global_id] is door is model.by_id(door.id)
    assert "D05" in model and door in model and "D99" not in model
    with pytest.raises(KeyError, match="no door or window has the GlobalId or mark 'D99'"):
        model["D99"]
    with pytest.raises(KeyError, match="2 elements have"):
        jamb.open(b"Mark,Operation\nA,revolving\nA,revolving\n")["A"]


def test_one_mesh_holds_every_element():
    model = jamb.open(HOUSE)
    whole, each = model.mesh(0.5, parts=True), [element.mesh(0.5, parts=True) for element in model]
    corners = np.concatenate([mesh.vertices[mesh.triangles] for mesh in each])
    assert np.allclose(whole.vertices[whole.triangles], corners, atol=1e-5)
    assert np.bincount(whole.parts[:, 0]).tolist() == [len(mesh.parts) for mesh in each]

    mesh = jamb.open(b"Operation,Width,X\nrevolving,-1,0\nrevolving,2000,0\n").mesh()
    assert set(mesh.parts[:, 0]) == {1} and list(mesh.failures) == [0] and "negative" in mesh.failures[0]


def run(script):
    """Runs it in a process group of its own, so that a child that hangs ends with it."""
    process = subprocess.Popen([sys.executable, "-c", script, HOUSE], start_new_session=True)
    try:
        assert process.wait(HANG) == 0
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        raise


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
def test_meshes_can_have_texture_coordinates_and_less_detail():
    model = jamb.open(HOUSE)
    assert model.mesh().uv is None
    for mesh in model.mesh(uv=True), model[0].mesh(uv=True), jamb.Batch(uv=True).mesh("single_panel", width=[1, 2]):
        edges = [np.linalg.norm(np.diff(own[mesh.triangles], axis=1), axis=2) for own in (mesh.uv, mesh.positions)]
        assert np.median(abs(edges[0] - edges[1])) < 1e-5
    full, simple = (jamb.Batch(detail=own).mesh("single_panel", lining_section="pvc-70") for own in ("full", "simple"))
    assert len(simple.triangles) < len(full.triangles)
    assert b'"GlobalIds"' in model.to_bytes("glb", nodes="merged")


def test_threads_says_how_many_are_started():
    run("""
import jamb, os, sys
before = len(os.listdir("/proc/self/task"))
model = jamb.open(sys.argv[1], threads=3)
model.plans(), model.check(), model.mesh(1, parts=True), model.types[0].plan(), model["D05"].joints
assert len(os.listdir("/proc/self/task")) == before + 3
""")
    with pytest.raises(jamb.JambError, match="threads must be from 1"):
        jamb.open(HOUSE, threads=0)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_forked_child_works_with_old_models_and_new_ones():
    run("""
import jamb, multiprocessing, os, sys, tempfile

def work(model):
    door = model["D05"]
    with tempfile.TemporaryDirectory() as folder:
        for ending in "glb", "obj", "stl", "ifc", "csv", "html", "toml":
            model.save(f"{folder}/a.{ending}")
        door.save(f"{folder}/a.step")
    meshes = model.mesh(1, parts=True), door.mesh(1), jamb.Door().mesh(), batch.mesh(["revolving"] * 99)
    drawings = model.plans(), model.elevations(), door.plan().svg, model.types[0].elevation().svg
    return model.schedule(), model.check(), door.joints, door.fit(), drawings, [len(m.triangles) for m in meshes]

def child(index):
    return work(models.pop(index) if index < 2 else jamb.open(sys.argv[1]))

batch, models = jamb.Batch(), [jamb.open(sys.argv[1]), jamb.open(sys.argv[1], threads=2)]
expected = work(jamb.open(sys.argv[1]))
with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
    assert pool.map(child, range(3), chunksize=1) == [expected] * 3
""")


def test_sections_come_by_name_as_contours_and_from_drawings(tmp_path):
    corners = [(0, 0), (70, 0), (70, 20), (50, 20), (50, 68), (0, 68)]
    pairs = "".join(f"10\n{u}\n20\n{v}\n" for u, v in corners)
    drawing = tmp_path / "frame.dxf"
    drawing.write_text(f"0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n70\n1\n{pairs}0\nENDSEC\n0\nEOF\n")
    sections = [drawing, {"contour": np.array(corners) / 1000}]
    drawn, given = (jamb.Window(width=1, height=1, lining_section=section) for section in sections)
    drawing.unlink()
    assert pickle.loads(pickle.dumps(drawn)).quantities.volumes == pytest.approx(given.quantities.volumes)
    named = jamb.Window(width=1.23, height=1.48, lining_section="timber-68", ug=1.1, uf=1.4, psi=0.06)
    assert 1.1 < named.quantities.u_value_calculated < 1.5


def test_a_model_has_a_cut_list_and_sections():
    model = jamb.open(HOUSE.with_name("joinery.toml"))
    assert {"section": "timber-68", "length": 5.42, "count": 4} in model.cut_list()["totals"]
    assert len(model.elevations(scale=10, sections=True).svg) > len(model.elevations(scale=10).svg)


def test_documents_carry_the_marks(tmp_path):
    model = jamb.open(HOUSE)
    assert model["D04"].label == "D04" and len({element.type_mark for element in model}) == 15
    rated = model.schedule(properties="Pset_DoorCommon.FireRating")
    assert "EI30" in [row["properties"]["Pset_DoorCommon.FireRating"] for row in rated]
    model.save(tmp_path / "house.xlsx")
    assert {element.label for element in jamb.open(tmp_path / "house.xlsx")} == {element.label for element in model}
    assert model.save_sheets(tmp_path / "types.pdf", types=True, paper="arch d") == []
    assert (tmp_path / "types.pdf").read_bytes().startswith(b"%PDF")
