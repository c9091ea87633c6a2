import pickle
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import ifcopenshell
import jamb
import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).parents[2]
HOUSE = ROOT / "examples/house.ifc"
PLAIN = {"width": 0.9, "height": 2.1, "lining_thickness": 0.05, "LiningDepth": "10 cm"}


def volume(mesh, role):
    return np.linalg.det(mesh.vertices[mesh.triangles_of(role)]).sum() / 6


def test_a_path_bytes_and_an_ifcopenshell_file_are_the_same_model():
    model = jamb.open(HOUSE)
    assert (len(model.doors), len(model.windows), len(model.types)) == (10, 15, 14)
    for source in str(HOUSE), HOUSE.read_bytes(), ifcopenshell.open(str(HOUSE)):
        assert jamb.open(source).schedule() == model.schedule()
    assert pd.DataFrame(model.schedule()).groupby("kind").width.count().to_dict() == {"door": 10, "window": 15}
    assert [plan.name for plan in model.plans()] == ["Ground floor", "Upper floor"]
    assert model.check() == [] and {finding.code for finding in model.check(min_clear_width=1)} == {"too-narrow"}


def test_a_door_has_its_worked_measures():
    door = jamb.Door("single swing left", **PLAIN)
    assert door.profile.tolist() == [[0, 0, 0], [0.9, 0, 0], [0.9, 0, 2.1], [0, 0, 2.1]]
    assert volume(door.mesh(), "lining") == pytest.approx(0.025, rel=1e-5)
    assert door.plan().swings == [jamb.Swing((0.05, 0.1), 0.8, (0.85, 0.1), (0.05, 0.9))]
    assert door.mesh(open=1).vertices[:, 1].max() == pytest.approx(0.9)
    assert (door.quantities.clear_width, door.defaults, door.findings) == (0.76, {"PanelDepth": 0.04}, [])
    assert all(shown._repr_svg_().startswith("<svg") for shown in (door, door.plan(), door.elevation()))


def test_outlines_and_grids_are_plain_python():
    window = jamb.Window(
        outline="round", width=1, height=1, grid={"across": [{"fill": "glazing", "repeat": 2}], "bar": 0}
    )
    assert window.quantities.glass_area == pytest.approx(0.636, abs=5e-4)


@pytest.mark.parametrize("ending", ["glb", "obj", "stl", "step", "ifc", "svg", "dxf", "csv", "json", "html"])
def test_each_thing_saves_to_each_format(ending, tmp_path):
    floor = jamb.open(HOUSE, storey="Upper floor")
    for thing in jamb.Window("single_panel", name="W1"), floor, floor.doors[0], floor.types[0]:
        thing.save(tmp_path / f"out.{ending}")
        assert (tmp_path / f"out.{ending}").stat().st_size > 300


def test_errors_carry_the_message_and_pickle():
    for attempt, message in [
        (
            lambda: jamb.Door("single_swing_left", **{**PLAIN, "lining_thickness": 0.48}),
            "^LiningThickness 480 mm leaves no",
        ),
        (lambda: jamb.Door(lining_dept=0.1), "^the key .* nearest valid name is LiningDepth"),
        (lambda: jamb.open(HOUSE.read_bytes()[:900]), "the file is truncated"),
        (lambda: jamb.open(HOUSE).plans(scale=0), "scale"),
        (lambda: jamb.Batch().mesh("SINGLE_PANL"), "nearest valid name is SINGLE_PANEL"),
        (lambda: jamb.Batch().mesh(["REVOLVING"] * 2, width=[1, 2, 3]), "one length"),
    ]:
        with pytest.raises(jamb.JambError, match=message) as caught:
            attempt()
        assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    with pytest.raises(FileNotFoundError):
        jamb.Door().save("no/such/folder/a.glb")


def test_specs_and_results_pickle():
    model = jamb.open(HOUSE)
    for element in jamb.Door("revolving", width=2), model.windows[3], model.types[2]:
        copy, mesh, plan, quantities = pickle.loads(
            pickle.dumps((element, element.mesh(), element.plan(), element.quantities))
        )
        assert np.array_equal(copy.mesh().vertices, mesh.vertices)
        assert (copy.plan().svg, copy.quantities) == (plan.svg, quantities)
    assert pickle.loads(pickle.dumps((model, jamb.Batch(open=1))))[0].plans() == model.plans()


def test_a_batch_is_its_rows_one_by_one_and_a_bad_row_fails_alone():
    table = pd.DataFrame(
        {"operation": ["SINGLE_SWING_LEFT", "SINGLE_PANEL", "REVOLVING"], "width": [0.9, np.nan, -1], "x": [0, 5, 9]}
    )
    batch = jamb.Batch(open=0.5)
    mesh = batch.mesh(**table, angle=30, panel_operation="TOPHUNG")
    rows = (
        jamb.Door("SINGLE_SWING_LEFT", width=0.9, angle=30),
        jamb.Window("SINGLE_PANEL", x=5, angle=30, panel_operation="TOPHUNG"),
    )
    batch.mesh("REVOLVING")
    assert np.allclose(mesh.vertices, np.concatenate([row.mesh(0.5).vertices for row in rows]), atol=1e-5)
    assert mesh.parts[:, 0].tolist() == [0, 0, 1, 1, 1] and mesh.failures == {2: "OverallWidth -1000 mm is negative"}


def test_a_batch_lets_other_threads_run():
    widths, ran, go = np.linspace(0.8, 1.2, 50_000), [], threading.Lock()
    go.acquire()
    other = threading.Thread(target=lambda: go.acquire() and ran.append(True))
    other.start()
    native, zeros, interval = jamb.Batch()._native, np.zeros(len(widths)), sys.getswitchinterval()
    # With so long an interval, the other thread runs only where this one lets go of the GIL.
    sys.setswitchinterval(1000)
    try:
        go.release()
        native.mesh(["REVOLVING"] * len(widths), [("width", widths)], [zeros] * 4)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_the_portfolio_example_survives_a_broken_file(tmp_path):
    for name in "a.ifc", "b.IFC":
        shutil.copy(HOUSE, tmp_path / name)
    (tmp_path / "cut.ifc").write_bytes(HOUSE.read_bytes()[:900])
    run = subprocess.run(
        [sys.executable, ROOT / "examples/portfolio.py", tmp_path, tmp_path / "all.csv"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 1 and "cut.ifc: the file is truncated" in run.stderr
    assert len(pd.read_csv(tmp_path / "all.csv")) == 50


@pytest.mark.parametrize("page", ["README.md", "python/README.md", "docs/python.md"])
def test_the_samples_in_the_manual_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    samples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert samples
    subprocess.run([sys.executable, "-c", "\n".join(samples)], check=True)


def test_a_body_has_parts_joints_panes_and_a_fit(tmp_path):
    body = next(door for door in jamb.open(HOUSE).doors if door.mark == "D05")
    assert body.quantities.clear_width == pytest.approx(0.75)
    assert (body.quantities.basis["clear_width"], body.quantities.panes) == ("measured", [])
    assert len(body.mesh(1, parts=True).triangles_of("leaf")) > 0 == len(body.mesh(1).triangles_of("leaf"))
    assert [(joint.kind, abs(joint.angle)) for joint in body.joints] == [("hinge", 90)]
    assert body.fit().operation == body.operation

    fitted = jamb.open(HOUSE, source="fitted")
    twin = next(door for door in fitted.doors if door.mark == "D05")
    assert (twin.source, twin.deviation) == ("fitted", pytest.approx(body.fit().deviation, abs=1e-4))
    assert sum(pane.area for pane in fitted.windows[0].quantities.panes) == pytest.approx(
        fitted.windows[0].quantities.glass_area, abs=1e-3
    )
    fitted.save(tmp_path / "types.toml")
    assert twin.quantities.leaf_widths in [
        own.quantities.leaf_widths for own in jamb.open(tmp_path / "types.toml").doors
    ]
    with pytest.raises(jamb.JambError, match="not made of an explicit body"):
        jamb.Door("SINGLE_SWING_LEFT").fit()


def test_a_table_is_read_with_the_callers_columns_and_kind():
    (door,) = jamb.open(
        b"Ref,Across,Height\nD1,800,2100\n", columns={"Across": "Width", "Ref": "Mark"}, kind="door"
    ).doors
    assert (door.mark, door.width) == ("D1", 0.8)
