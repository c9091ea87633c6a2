"""Parameters in and out: `parameters`, `replace`, `Model.of`, and batches of any keys."""

import json
import pickle
from pathlib import Path

import jamb
import numpy as np
import pandas as pd
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
HOUSE = EXAMPLES / "house.ifc"
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def rebuilt(element):
    return (jamb.Door if element.kind == "door" else jamb.Window)(**element.parameters)


def assert_same_mesh(mesh, elements, open=0.0):
    assert not mesh.failures
    assert np.allclose(mesh.vertices, np.concatenate([own.mesh(open).vertices for own in elements]), atol=1e-5)


def test_parameters_are_what_was_given():
    door = jamb.Door("single swing left", width="900 mm", lining_thickness=0.05, mark="D1", properties={"RoomNo": "1"})
    assert door.parameters == {
        "kind": "door",
        "mark": "D1",
        "operation": "SINGLE_SWING_LEFT",
        "width": 0.9,
        "lining_thickness": 0.05,
        "properties": {"RoomNo": "1"},
        "x": 0,
    }
    assert rebuilt(door).global_id == door.global_id != door.replace(mark="D2").global_id


def rounded(parameters):
    return json.loads(json.dumps(parameters), parse_float=lambda text: round(float(text), 12))


@pytest.mark.parametrize("name", ["house.ifc", "catalogue.toml", "joinery.toml"])
def test_every_element_is_built_again_from_its_parameters(name):
    for element in jamb.open(EXAMPLES / name):
        again = rebuilt(element)
        assert rounded({**element.parameters, "x": 0}) == rounded({**again.parameters, "x": 0})
        assert again.quantities.clear_width == element.quantities.clear_width
        if not element.is_type:
            assert np.allclose(again.mesh().vertices.min(axis=0), element.mesh().vertices.min(axis=0), atol=0.06)
        assert_same_mesh(jamb.Batch().mesh(**again.parameters), [again])


def test_replace_changes_one_thing_also_of_a_body():
    house = jamb.open(HOUSE)
    for door in house["D01"], house["D05"]:
        wider = door.replace(width=door.width + 0.1)
        assert type(wider) is jamb.Door and (wider.global_id, wider.hand) == (door.global_id, door.hand)
        assert wider.quantities.clear_width == pytest.approx(door.quantities.clear_width + 0.1)
        assert np.array_equal(pickle.loads(pickle.dumps(wider)).mesh().vertices, wider.mesh().vertices)
    assert house["D05"].source == "map"
    assert "mark" not in house["D01"].replace(mark=None).parameters
    # Its transom is above the default height, so this type can be built only at a size of its own.
    entrance = house.types[0].replace(height=2.65, angle=90)
    assert entrance.global_id != house.types[0].global_id and entrance.parameters["angle"] == 90


def test_an_unnamed_element_keeps_its_global_id_in_a_pickle():
    door = jamb.Door(outline=[(0, 0), (1, 0), (1, 2, 90), (0, 2)]).replace(width=1.2)
    assert (pickle.loads(pickle.dumps(door)).global_id, door.width) == (door.global_id, 1.2)


def test_a_bad_value_names_its_key():
    door, model = jamb.Door("single_swing_left"), jamb.open(HOUSE)
    loop = {}
    loop["across"] = [loop]
    for attempt, key, cause in [
        (lambda: door.replace(lining_thickness=0.48), "LiningThickness", "leaves no opening"),
        (lambda: door.replace(widht=1), "widht", "nearest valid name is OverallWidth"),
        (lambda: jamb.Door(width=900), "OverallWidth", 'if "900 mm" is meant'),
        (lambda: jamb.Window(**door.parameters), "Kind", "stands twice"),
        (lambda: jamb.Window(grid=loop), "grid", "nests too deep"),
        (lambda: jamb.Window(ug=101), "Ug", "limit of 100"),
        (lambda: jamb.open(HOUSE, ug=101), "ug", "from 0 to 100"),
        (lambda: jamb.open(HOUSE, source="best"), "source", "not known"),
        (lambda: jamb.open(HOUSE, threads=0), "threads", "from 1 to 1024"),
        (lambda: jamb.Batch(tolerance=0), "tolerance", "must be from"),
        (lambda: jamb.Batch().mesh("single_panel", lining_section="pvc-7"), "LiningSection", "pvc-70"),
        (lambda: model.to_bytes("glb", open=2), "open", "from 0 to 1"),
        (lambda: model.to_bytes("gltf"), "format", "not known"),
        (lambda: model.plans(cut_height=-1), "cut_height", "from 0 to 100"),
    ]:
        with pytest.raises(jamb.JambError, match=cause) as caught:
            attempt()
        assert pickle.loads(pickle.dumps(caught.value)).key == key and "--" not in str(caught.value)
    with pytest.raises(TypeError, match="^width: .* is no number"):
        jamb.Door(width=object())


def test_a_model_of_any_elements_keeps_them_as_they_are():
    house = jamb.open(HOUSE)
    elements = [jamb.Door("single_swing_left", x=20), jamb.Window("single_panel", x=25), house["D05"], house["W01"]]
    model = jamb.Model.of(iter(elements))
    for each in model, pickle.loads(pickle.dumps(model)), jamb.open(model.to_bytes("ifc")):
        assert [(own.global_id, own.source) for own in each] == [(own.global_id, own.source) for own in elements]
        for own, given in zip(each, elements, strict=True):
            assert np.allclose(own.mesh().vertices.max(axis=0), given.mesh().vertices.max(axis=0), atol=1e-5)
    assert [own.width for own in jamb.open(model.catalogue().encode())] == [own.width for own in elements]
    assert len(jamb.Model.of([])) == 0
    with pytest.raises(TypeError, match="not str"):
        jamb.Model.of("D05")


def test_a_batch_takes_every_key():
    arch = [[0, 0], [1.2, 0], [1.2, 1.4, 180], [0, 1.4]]
    rows = [
        {"lining_section": "pvc-70", "glazing": "4-16-4", "outline": "segmental", "width": 1.0},
        {"lining_section": "timber-68", "grid": {"across": ["glazing", "TOPHUNG"]}, "width": 1.4, "mark": "W2"},
        {"outline": arch, "panels": [{"operation": "bottomhung"}], "panel1_frame_depth": 0.07},
        {"lining_section": "pvc-70", "glazing": "4-16-4", "outline": "segmental", "width": 1.1, "hinge_count": 2},
    ]
    batch = jamb.Batch(open=0.5)
    assert_same_mesh(
        batch.mesh("single_panel", **pd.DataFrame(rows)), [jamb.Window("single_panel", **r) for r in rows], 0.5
    )
    for row in rows:
        twins = [jamb.Window("single_panel", x=x, **row) for x in (0, 3)]
        assert_same_mesh(batch.mesh("single_panel", x=[0, 3], **row), twins, 0.5)
    tilted = {"z_axis": [0, -0.6, 0.8], "angle": 30, "x": 2, "unit": "cm", "width": 80}
    assert_same_mesh(batch.mesh("window NOTDEFINED", **tilted), [jamb.Window(**tilted)], 0.5)
    assert len(batch.mesh([]).parts) == 0


def test_reading_a_name_computes_no_schedule():
    door = jamb.open(HOUSE).doors[0]
    assert (door.name, door.mark, door.kind, door.storey) == ("D01", "D01", "door", "Ground floor")
    assert not {"_row", "_own_row"} & vars(door).keys()
    assert repr(door) and "_row" not in vars(door)
    row = next(row for row in door._model.schedule() if row["id"] == door.id)
    facts = [name for name in row if hasattr(door, name) and name not in ("profile", "findings")]
    assert len(facts) == 21 and all(getattr(door, name) == row[name] for name in facts)
