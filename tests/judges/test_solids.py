"""GLB, STEP and STL, read by the Khronos validator and by OpenCASCADE."""

import json
import struct

import numpy as np
import pytest
from conftest import EXAMPLES, bounds, corpus, jamb, node, obj_parts, volume
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_ItemsByEntity, IFSelect_RetDone
from OCP.RWStl import RWStl
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator, TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

MODELS = ["archicad20-fzk-haus.ifc", "archicad11-institute.ifc", "renga48-apartment.ifc", "revit2011-duplex.ifc"]
MODELS += ["revit2021-mad-scientist.ifc", "cobie-duplex-handover.ifc", "bricscad-roof.ifc", "homemaker-library.ifc"]


def glb_points(path):
    """The world positions under each element's node, with z up."""
    data = path.read_bytes()
    (length,) = struct.unpack_from("<I", data, 12)
    document, binary, found = json.loads(data[20 : 20 + length]), data[28 + length :], {}

    def visit(node, matrix, owner):
        x, y, z, w = node.get("rotation", [0, 0, 0, 1])
        skew, own = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]), np.eye(4)
        own[:3, :3], own[:3, 3] = np.eye(3) + 2 * w * skew + 2 * skew @ skew, node.get("translation", 0)
        matrix = matrix @ (np.reshape(node["matrix"], (4, 4)).T if "matrix" in node else own)
        owner = node.get("extras", {}).get("GlobalId", owner)
        for primitive in document["meshes"][node["mesh"]]["primitives"] if "mesh" in node and owner else []:
            accessor = document["accessors"][primitive["attributes"]["POSITION"]]
            points = np.frombuffer(binary, "<f4", 3 * accessor["count"], accessor["byteOffset"]).reshape(-1, 3)
            found.setdefault(owner, []).extend((points @ matrix[:3, :3].T + matrix[:3, 3])[:, [0, 2, 1]] * [1, -1, 1])
        for child in node.get("children", []):
            visit(document["nodes"][child], matrix, owner)

    visit(document["nodes"][document["scenes"][0]["nodes"][0]], np.eye(4), None)
    return found


def assert_valid_glb(source, folder, *flags):
    for name in "out.glb", "out.obj":
        jamb("build", source, "-o", folder / name, *flags)
    report = node("validate_glb.cjs", folder / "out.glb")
    assert report["issues"] == []
    points, elements = glb_points(folder / "out.glb"), obj_parts(folder / "out.obj")
    assert points.keys() == elements.keys()
    for key, parts in elements.items():
        assert np.allclose(
            bounds(np.array([points[key]])), bounds(np.concatenate(list(parts.values()))), rtol=0, atol=1e-4
        )
    return report


@pytest.mark.parametrize("flags", [["--swings"], ["--open", "0.6", "--uv"]])
def test_the_glb_of_everyday_products_is_valid(flags, tmp_path):
    assert_valid_glb(EXAMPLES / "products.toml", tmp_path, *flags)


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("flags", [["--swings"], ["--open", "0.8"], ["--source", "fitted"]])
def test_the_glb_of_a_real_model_is_valid(name, flags, tmp_path):
    assert_valid_glb(corpus(name), tmp_path, *flags)


@pytest.mark.parametrize("flags", [["--swings"], ["--open", "0.6"], ["--open", "1", "--tilt"]])
def test_an_animated_glb_is_valid_and_posed_as_the_obj(flags, every_operation, tmp_path):
    for source in every_operation, EXAMPLES / "catalogue.toml", EXAMPLES / "joinery.toml", EXAMPLES / "house.ifc":
        assert assert_valid_glb(source, tmp_path, *flags)["animations"] == 1


def components(label):
    """The name, the shape, the placement and the label of each part of an assembly."""
    children = TDF_ChildIterator(label)
    while children.More():
        child, referred, name = children.Value(), TDF_Label(), TDataStd_Name()
        children.Next()
        if XCAFDoc_ShapeTool.GetReferredShape_s(child, referred):
            assert referred.FindAttribute(TDataStd_Name.GetID_s(), name)
            yield (
                name.Get().ToExtString(),
                XCAFDoc_ShapeTool.GetShape_s(child),
                XCAFDoc_ShapeTool.GetLocation_s(child),
                referred,
            )


@pytest.mark.parametrize(
    "source", ["every operation", "every system", "catalogue.toml", "products.toml", "house.ifc", "fitted"]
)
def test_opencascade_finds_every_solid_valid_named_and_placed(source, every_operation, every_system, tmp_path, capfd):
    flags = ["--source", "fitted" if source == "fitted" else "auto", "--tolerance", "0.01mm", "--open", "0.3"]
    made = {"every operation": every_operation, "every system": every_system, "fitted": corpus(MODELS[0])}
    source = made.get(source, EXAMPLES / source)
    for name in "out.step", "out.obj":
        jamb("build", source, "-o", tmp_path / name, *flags)
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XCAF"))
    assert reader.ReadFile(str(tmp_path / "out.step")) == IFSelect_RetDone
    reader.Reader().PrintCheckLoad(False, IFSelect_ItemsByEntity)
    assert reader.Transfer(document)
    assert not any(word in capfd.readouterr().out for word in ("ERR", "Fail", "Warning"))
    assert "B_SPLINE_SURFACE" not in (tmp_path / "out.step").read_text()
    root = XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()).FindChild(1)
    rows = json.loads(jamb("schedule", source, "--format", "json"))["elements"]
    meshes = obj_parts(tmp_path / "out.obj")
    for row, (name, _, location, label) in zip(rows, components(root), strict=True):
        assert name == row["name"]
        for (part, mesh), (part_name, shape, _, _) in zip(
            meshes[row["global_id"]].items(), components(label), strict=True
        ):
            properties = GProp_GProps()
            BRepGProp.VolumeProperties_s(shape.Moved(location), properties, 1e-7)
            assert part_name == part and BRepCheck_Analyzer(shape).IsValid(), (name, part)
            assert properties.Mass() / 1e9 == pytest.approx(volume(mesh), rel=1e-3), (name, part)
            centre, (low, high) = np.array(properties.CentreOfMass().Coord()) / 1e3, bounds(mesh)
            assert (low < centre).all() and (centre < high).all(), (name, part)


def test_opencascade_reads_the_stl(tmp_path):
    for name in "out.stl", "out.obj":
        jamb("build", EXAMPLES / "house.ifc", "-o", tmp_path / name)
    mesh = RWStl.ReadFile_s(str(tmp_path / "out.stl"))
    read = np.array([[mesh.Node(i).Coord() for i in mesh.Triangle(t + 1).Get()] for t in range(mesh.NbTriangles())])
    ours = np.concatenate([part for parts in obj_parts(tmp_path / "out.obj").values() for part in parts.values()])
    assert len(read) == len(ours) and volume(read) == pytest.approx(volume(ours), rel=1e-4)


def test_a_table_that_is_streamed_is_valid_and_in_its_places(tmp_path):
    kinds = ["SINGLE_SWING_LEFT", "DOUBLE_DOOR_SLIDING", "DOUBLE_PANEL_VERTICAL"]
    rows = (f"E{row},{kinds[row % 3]},{1200 + row / 4},2100,{100 * row}" for row in range(2100))
    (tmp_path / "many.csv").write_text("\n".join(["Name,Operation,Width,Height,X", *rows]))
    for ending in "glb", "obj":
        jamb("build", tmp_path / "many.csv", "-o", tmp_path / f"many.{ending}")
    assert node("validate_glb.cjs", tmp_path / "many.glb") == {"issues": [], "animations": 1}
    points, elements = glb_points(tmp_path / "many.glb"), obj_parts(tmp_path / "many.obj")
    assert len(points) == len(elements) == 2100
    for key, parts in elements.items():
        assert bounds(np.array([points[key]])) == pytest.approx(bounds(np.concatenate(list(parts.values()))), abs=1e-4)
