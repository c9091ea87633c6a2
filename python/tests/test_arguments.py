"""What users pass in and assign, by mistake too."""

import io
import pickle
import zipfile
from pathlib import Path

import ifcopenshell
import jamb
import numpy as np
import pandas as pd
import pytest

HOUSE = Path(__file__).parents[2] / "examples/house.ifc"
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_assignment_raises():
    door, model = jamb.Door("single_swing_left", width=0.9), jamb.open(HOUSE)
    for thing, name in [
        (door, "width"),
        (door, "lining_thickness"),
        (model.doors[0], "name"),
        (model, "doors"),
        (jamb.Batch(), "open"),
    ]:
        with pytest.raises(AttributeError, match=f"{name} cannot be changed; "):
            setattr(thing, name, 1)
    assert door.width == 0.9


def test_a_subclass_may_have_attributes_of_its_own():
    class Priced(jamb.Door):
        pass

    door = Priced()
    door.price = 100
    with pytest.raises(AttributeError):
        door.width = 1


def test_unnamed_elements_have_distinct_global_ids(tmp_path):
    elements = [jamb.Door(), jamb.Door(), jamb.Door(width=1), jamb.Door(x=1), jamb.Door(x=1), jamb.Window()]
    written = set()
    for element in elements:
        assert pickle.loads(pickle.dumps(element)).global_id == element.global_id
        element.save(tmp_path / "one.ifc")
        file = ifcopenshell.open(str(tmp_path / "one.ifc"))
        written.add(file.by_guid(element.global_id).GlobalId)
    assert len(written) == len(elements)
    assert jamb.Door(name="A").global_id == jamb.Door(name="A", width=1).global_id


def test_numbers_in_the_wrong_unit_warn_at_the_callers_line(tmp_path):
    door, model = jamb.Door("single_swing_left"), jamb.open(HOUSE)
    for attempt, hint in [
        (lambda: door.mesh(open=45), "write open=0.5"),
        (lambda: model.mesh(45), "write open=0.5"),
        (lambda: door.save(tmp_path / "a.glb", open=45), "write open=0.5"),
        (lambda: jamb.Batch(open=-1), "read as 0"),
        (lambda: model.plans(cut_height=1200), 'write "1200 mm" or 1.2'),
        (lambda: model.check(min_clear_width=850), 'write "850 mm" or 0.85'),
    ]:
        with pytest.warns(UserWarning, match=hint) as caught:
            attempt()
        assert [warning.filename for warning in caught] == [__file__]
    model.plans(cut_height="20 m")


def test_every_length_takes_a_unit():
    model = jamb.open(HOUSE, tolerance="0.5 mm")
    assert model.plans(cut_height="1200 mm") == jamb.open(HOUSE).plans()
    assert model.check(min_clear_width="100 cm") == model.check(min_clear_width=1) != []
    coarse = [jamb.Window(outline="round", tolerance=tolerance).mesh() for tolerance in ("1 cm", 0.01)]
    assert np.array_equal(coarse[0].vertices, coarse[1].vertices)
    texts = jamb.Batch(tolerance="1mm").mesh("single_swing_left", width=["900 mm", 1.0, "3'"], x="2 m", height="2")
    numbers = jamb.Batch().mesh("single_swing_left", width=[0.9, 1.0, 0.9144], x=2, height=2)
    assert np.allclose(texts.vertices, numbers.vertices)
    with pytest.raises(jamb.JambError, match='cut_height "high" is no length'):
        model.plans(cut_height="high")
    with pytest.raises(jamb.JambError, match='angle "3 m" is no number'):
        jamb.Batch().mesh("revolving", angle="3 m")


def test_numpy_scalars_are_numbers():
    door = jamb.Door(
        np.str_("single_swing_left"),
        width=np.float32(0.9),
        height=np.array(2),
        x=np.int64(1),
        is_external=np.True_,
        lining_thickness=np.nan,
        tolerance=np.float32(0.001),
    )
    assert (door.width, door.height, door.profile[0, 0]) == (0.9, 2, 1)
    assert len(door.mesh(np.float32(0.5), parts=np.True_).triangles)
    model = jamb.open(HOUSE, types=np.False_, threads=np.int8(1))
    assert model.plans(scale=np.int64(100), cut_height=np.float32(1.2), tags=np.False_) == model.plans()
    assert model.schedule(group=np.True_) == model.schedule(group=True)
    assert model[np.int64(1)] is model.elements[1]


@pytest.mark.parametrize("gap", [np.nan, None, pd.NA])
def test_a_gap_in_any_column_is_unset(gap):
    table = pd.DataFrame(
        {
            "operation": ["single_panel", "single_panel", gap],
            "panel_operation": ["tophung", gap, gap],
            "width": [gap, "1.5 m", 1.0],
            "x": [gap, 5, 9],
            "angle": [gap, 30, gap],
        }
    )
    mesh = jamb.Batch(open=1).mesh(**table)
    rows = (
        jamb.Window("single_panel", panel_operation="tophung", width=gap),
        jamb.Window("single_panel", width=1.5, x=5, angle=30),
        jamb.Door(width=1, x=9),
    )
    assert np.allclose(mesh.vertices, np.concatenate([row.mesh(1).vertices for row in rows]), atol=1e-5)


def test_file_objects_are_read():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.write(HOUSE, "house.ifc")
    with HOUSE.open("rb") as binary, HOUSE.open() as text, zipfile.ZipFile(archive).open("house.ifc") as member:
        for file in binary, text, member, io.BytesIO(HOUSE.read_bytes()):
            assert jamb.open(file).schedule() == jamb.open(HOUSE).schedule() and not file.closed
    assert len(jamb.open(io.StringIO("Operation,Width\nrevolving,2000\n"))) == 1
