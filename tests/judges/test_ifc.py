"""Written IFC, validated by IfcOpenShell and meshed by it and by web-ifc."""

import collections
import json
import re

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
from conftest import EXAMPLES, bounds, corpus, jamb, node, obj_parts, volume


def errors(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger, express_rules=True)
    instance = lambda statement: re.match(r"#\d+|", str(statement.get("instance"))).group()
    return collections.Counter((instance(entry), str(entry.get("attribute"))) for entry in logger.statements)


def shown_by_ifcopenshell(path):
    model, settings = ifcopenshell.open(str(path)), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("weld-vertices", False)
    settings.set("mesher-linear-deflection", 1e-4)
    found = {}
    for element in model.by_type("IfcDoor") + model.by_type("IfcWindow"):
        (body,) = [
            shape for shape in element.Representation.Representations if shape.RepresentationIdentifier == "Body"
        ]
        shape = ifcopenshell.geom.create_shape(settings, element, body)
        found[element.GlobalId] = np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]
    return found


def assert_both_show(source, written, folder, count):
    """Both readers mesh each element that is built from parameters as jamb does."""
    jamb("build", source, "-o", folder / "ours.obj", "--tolerance", "0.1mm")
    ours = {
        key: np.concatenate(list(parts.values()))
        for key, parts in obj_parts(folder / "ours.obj").items()
        if "body.1" not in parts
    }
    assert len(ours) == count
    for theirs in shown_by_ifcopenshell(written), node("web_ifc.cjs", written):
        for key, mesh in ours.items():
            other = np.reshape(theirs[key], (-1, 3, 3))
            assert np.allclose(bounds(other), bounds(mesh), rtol=0, atol=0.002), key
            assert volume(other) == pytest.approx(volume(mesh), rel=0.01), key


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_a_library_is_valid_and_shown(schema, every_operation, tmp_path):
    for source in EXAMPLES / "catalogue.toml", EXAMPLES / "catalogue.csv", every_operation:
        jamb("build", source, "-o", tmp_path / "out.ifc", "--schema", schema)
        assert not errors(tmp_path / "out.ifc")
    assert_both_show(every_operation, tmp_path / "out.ifc", tmp_path, 72)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_joinery_is_valid_and_shown(schema, every_system, tmp_path):
    jamb(
        "build",
        EXAMPLES / "joinery.toml",
        "-o",
        tmp_path / "out.ifc",
        "--schema",
        schema,
        "--only",
        "W02",
        "--only",
        "D02",
    )
    assert not errors(tmp_path / "out.ifc")
    jamb("build", every_system, "-o", tmp_path / "out.ifc", "--schema", schema)
    assert_both_show(every_system, tmp_path / "out.ifc", tmp_path, 19)


def test_everyday_products_are_valid_and_shown(every_product, tmp_path):
    jamb("build", every_product, "-o", tmp_path / "out.ifc")
    assert not errors(tmp_path / "out.ifc")
    assert_both_show(every_product, tmp_path / "out.ifc", tmp_path, 24)


def test_shaped_types_are_shown(tmp_path):
    text = (EXAMPLES / "catalogue.toml").read_text().replace("\nName =", "\nX = 0\nName =")
    (tmp_path / "placed.toml").write_text(text)
    jamb("build", tmp_path / "placed.toml", "-o", tmp_path / "out.ifc")
    assert_both_show(tmp_path / "placed.toml", tmp_path / "out.ifc", tmp_path, 11)


def test_the_sample_house_is_valid_and_becomes_visible(tmp_path):
    jamb("build", EXAMPLES / "house.ifc", "-o", tmp_path / "out.ifc")
    assert not errors(EXAMPLES / "house.ifc") and not errors(tmp_path / "out.ifc")
    assert_both_show(EXAMPLES / "house.ifc", tmp_path / "out.ifc", tmp_path, 24)


@pytest.mark.parametrize(
    "name",
    [
        "archicad20-fzk-haus",
        "hand-basic-fm",
        "constructivity-door-standard-case",
        "revit2014-simple-glass-feet",
        "freecad-door",
    ],
)
def test_a_rewritten_model_has_no_new_error(name, tmp_path):
    (tmp_path / "in.ifc").write_bytes(corpus(f"{name}.ifc").read_bytes().removeprefix(b"\xef\xbb\xbf"))
    jamb("build", tmp_path / "in.ifc", "-o", tmp_path / "out.ifc")
    assert not errors(tmp_path / "out.ifc") - errors(tmp_path / "in.ifc")


def test_windows_that_had_no_body_are_shown(tmp_path):
    source, written = corpus("allplan-smiley-west.ifc"), tmp_path / "out.ifc"
    jamb("build", source, "-o", written)
    # Neither reader knows IFC2X, and these doors have no named body.
    text = written.read_bytes().replace(b"IFC2X_FINAL", b"IFC2X3")
    written.write_bytes(re.sub(rb"IFCDOOR ?\(", b"IFCFURNISHINGELEMENT(", text))
    assert_both_show(source, written, tmp_path, 40)


@pytest.mark.parametrize("name", ["archicad-office-cv2.ifc", "revit2023-chs-basic.ifc"])
def test_a_fitted_model_gains_parameters_and_no_error(name, tmp_path):
    jamb("build", corpus(name), "-o", tmp_path / "out.ifc", "--source", "fitted")
    assert not errors(tmp_path / "out.ifc") - errors(corpus(name))
    before = json.loads(jamb("schedule", corpus(name), "--source", "fitted", "--format", "json"))["elements"]
    after = json.loads(jamb("schedule", tmp_path / "out.ifc", "--source", "parameters", "--format", "json"))["elements"]
    doors = [
        (a, b) for a, b in zip(before, after, strict=True) if a["source"] == "fitted" and "SWING" in a["operation"]
    ]
    assert doors and all(b["source"] == "parameters" for _, b in doors)
