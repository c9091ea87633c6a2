"""Models that are authored with IfcOpenShell's API."""

import inspect
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.api.aggregate
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.owner
import ifcopenshell.api.project
import ifcopenshell.api.root
import ifcopenshell.api.spatial
import ifcopenshell.api.type
import ifcopenshell.api.unit
import ifcopenshell.geom
import ifcopenshell.util.unit
import ifcopenshell.validate
import jamb
import jamb.ifcopenshell
import numpy as np
import pytest
from ifcopenshell import api
from ifcopenshell.api.geometry.add_door_representation import SUPPORTED_DOOR_TYPES, DoorLiningProperties

HOUSE = Path(__file__).parents[2] / "examples/house.ifc"
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def named_values(enumeration):
    declaration = ifcopenshell.ifcopenshell_wrapper.schema_by_name("IFC4X3_ADD2").declaration_by_name(enumeration)
    return [name for name in declaration.enumeration_items() if not name.endswith("DEFINED")]


OPERATIONS = named_values("IfcDoorTypeOperationEnum")
PARTITIONINGS = named_values("IfcWindowTypePartitioningEnum")


class Project:
    def __init__(self, schema="IFC4", unit="MILLIMETERS"):
        self.file = file = api.project.create_file(schema)
        if schema == "IFC2X3":
            api.owner.add_application(file)
            api.owner.add_person_and_organisation(file, api.owner.add_person(file), api.owner.add_organisation(file))
        project = api.root.create_entity(file, "IfcProject", name="Project")
        api.unit.assign_unit(file, length={"is_metric": unit != "FEET", "raw": unit})
        self.metre = 1 / ifcopenshell.util.unit.calculate_unit_scale(file)
        model, plan = (api.context.add_context(file, kind) for kind in ("Model", "Plan"))
        self.body = api.context.add_context(file, "Model", "Body", "MODEL_VIEW", parent=model)
        self.profile = api.context.add_context(file, "Model", "Profile", "ELEVATION_VIEW", parent=model)
        self.plan = api.context.add_context(file, "Plan", "Annotation", "PLAN_VIEW", parent=plan)
        self.storey = api.root.create_entity(file, "IfcBuildingStorey", name="Ground")
        api.aggregate.assign_object(file, [self.storey], project)

    def add(self, ifc_class, name, function, **keywords):
        product = api.root.create_entity(self.file, ifc_class, name=name)
        api.geometry.edit_object_placement(self.file, product)
        api.spatial.assign_container(self.file, [product], self.storey)
        for context in self.body, self.profile, self.plan:
            representation = function(self.file, context=context, **keywords)
            assert representation.ContextOfItems == context
            api.geometry.assign_representation(self.file, product, representation)
        return product

    def errors(self):
        logger = ifcopenshell.validate.json_logger()
        ifcopenshell.validate.validate(self.file, logger, express_rules=True)
        return logger.statements


def bounds(shape):
    """In metres, as IfcOpenShell meshes a representation or an item."""
    mesh = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), shape)
    points = np.reshape(mesh.verts, (-1, 3))
    return np.array([points.min(axis=0), points.max(axis=0)])


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "METERS"), ("IFC4", "MILLIMETERS"), ("IFC4X3", "FEET")])
def test_an_authored_model_validates_and_has_every_operation(schema, unit):
    project = Project(schema, unit)
    size = {"overall_width": 1.6 * project.metre, "overall_height": 2.2 * project.metre}
    for name in OPERATIONS:
        project.add("IfcDoor", name, jamb.ifcopenshell.add_door_representation, operation_type=name, **size)
    for name in PARTITIONINGS:
        project.add("IfcWindow", name, jamb.ifcopenshell.add_window_representation, partition_type=name, **size)
    assert len(OPERATIONS) == 23 and not project.errors()
    model = jamb.open(project.file)
    assert [(own.width, own.height) for own in model] == [(1.6, 2.2)] * 32
    assert model.doors[OPERATIONS.index("SINGLE_SWING_LEFT")].plan().swings[0].radius == pytest.approx(1.55)
    for window in project.file.by_type("IfcWindow"):
        assert np.allclose(bounds(window.Representation.Representations[0])[:, ::2], [[0, 0], [1.6, 2.2]], atol=1e-6)


@pytest.mark.parametrize("name", ["add_door_representation", "add_window_representation"])
def test_they_take_what_ifcopenshell_takes(name):
    ours = inspect.signature(getattr(jamb.ifcopenshell, name)).parameters.values()
    theirs = inspect.signature(getattr(sys.modules[f"ifcopenshell.api.geometry.{name}"], name)).parameters.values()
    assert [(own.name, own.kind, own.default) for own in ours] == [(own.name, own.kind, own.default) for own in theirs]


@pytest.mark.parametrize("operation", SUPPORTED_DOOR_TYPES)
def test_a_door_stands_where_ifcopenshell_has_it(operation):
    project = Project()
    for lining in None, DoorLiningProperties(LiningOffset=40, LiningDepth=120, TransomThickness=60):
        keywords = {"context": project.body, "operation_type": operation, "lining_properties": lining}
        # IfcOpenShell 0.9 fails on its own default sizes.
        keywords |= {"overall_width": 900.0, "overall_height": 2000.0}
        ours, theirs = (
            bounds(own.add_door_representation(project.file, **keywords)) for own in (jamb.ifcopenshell, api.geometry)
        )
        # Only the handles differ, and jamb's sliding leaves keep clear of the casing.
        assert np.allclose(ours[:, ::2], theirs[:, ::2], atol=1e-6) and np.allclose(ours, theirs, atol=0.025)


@pytest.mark.parametrize("partitioning", PARTITIONINGS)
def test_a_window_has_the_panes_that_ifcopenshell_gives_it(partitioning):
    project = Project()
    lining = {
        "FirstMullionOffset": 500.0,
        "SecondMullionOffset": 1100.0,
        "FirstTransomOffset": 400.0,
        "SecondTransomOffset": 900.0,
    }

    def panes(module):
        shape = project.file.createIfcProductDefinitionShape()
        sashes = [{"FrameThickness": thickness} for thickness in (30.0, 40.0, 50.0)]
        keywords = {
            "overall_width": 1800.0,
            "overall_height": 1500.0,
            "lining_properties": lining,
            "panel_properties": sashes,
        }
        module.add_window_representation(
            project.file, context=project.body, partition_type=partitioning, part_of_product=shape, **keywords
        )
        aspects = {aspect.Name: aspect.ShapeRepresentations[0] for aspect in shape.HasShapeAspects}
        assert aspects.keys() == {"Lining", "Framing", "Glazing"}
        return sorted(np.round(bounds(item)[:, ::2], 4).tolist() for item in aspects["Glazing"].Items)

    assert np.allclose(panes(jamb.ifcopenshell), panes(api.geometry), atol=1e-4)


def test_a_bad_value_names_its_key_and_adds_nothing():
    project = Project()
    count = len(list(project.file))
    door, window = jamb.ifcopenshell.add_door_representation, jamb.ifcopenshell.add_window_representation
    for function, keywords, key in [
        (door, {"operation_type": "FOLDING"}, "operation_type"),
        (door, {"overall_width": 0}, "overall_width"),
        (door, {"lining_properties": {"LiningThickness": 480}}, "LiningThickness"),
        (door, {"lining_properties": {"LiningDept": 80}}, "LiningDept"),
        (door, {"panel_properties": {"PanelDepth": "thick"}}, "PanelDepth"),
        (window, {"partition_type": "DOUBLE_PANEL_HORIZONTAL", "overall_height": 280}, "FirstTransomOffset"),
    ]:
        with pytest.raises(jamb.JambError, match=key) as caught:
            function(project.file, context=project.body, **keywords)
        assert caught.value.key == key and len(list(project.file)) == count


def test_any_element_becomes_a_representation():
    project = Project()
    arched = jamb.Window("single_panel", width=1, height=1.5, outline="half-round", lining_section="timber-68")
    for element in arched, jamb.open(HOUSE)["D05"]:
        product = project.add(f"Ifc{element.kind.title()}", "A", jamb.ifcopenshell.add_representation, element=element)
        assert np.allclose(bounds(product.Representation.Representations[0])[1, 2], element.height, atol=1e-3)
    assert not project.errors()


def test_a_type_of_an_open_file_is_built_at_a_size():
    project = Project()
    door_type = api.root.create_entity(project.file, "IfcDoorType", name="Tall")
    door_type.OperationType = "SINGLE_SWING_RIGHT"
    # Its transom lies above a door of the default height.
    lining = {"LiningThickness": 60, "LiningDepth": 120, "TransomOffset": 2200, "TransomThickness": 50}
    door_type.HasPropertySets = [
        project.file.create_entity("IfcDoorLiningProperties", ifcopenshell.guid.new(), **lining)
    ]
    door = jamb.from_ifc(door_type, width=1.1, height="2.8 m")
    assert (type(door), door.source, door.name, door.hand) == (jamb.Door, "parameters", "Tall", "right")
    assert (door.quantities.leaf_widths, door.quantities.clear_height) == ([0.98], 2.2)
    door_type.HasPropertySets[0].LiningThickness = 50
    assert jamb.from_ifc(door_type, width=1.1, height=2.8).quantities.leaf_widths == [1.0]
    with pytest.raises(jamb.JambError, match="is no door, window or type"):
        jamb.from_ifc(project.storey)


def test_each_product_of_an_open_file_is_as_in_its_model():
    file, model = ifcopenshell.open(str(HOUSE)), jamb.open(HOUSE)
    for entity in file.by_type("IfcDoor"):
        element = jamb.from_ifc(entity)
        assert (element.source, element.label) == (model[entity.GlobalId].source, model[entity.GlobalId].label)
        assert np.array_equal(element.mesh().vertices, model[entity.GlobalId].mesh().vertices)
        assert jamb.from_ifc(entity, height=2.3).height == 2.3
    for entity in file.by_type("IfcDoorType") + file.by_type("IfcWindowType"):
        assert jamb.from_ifc(entity, width=1.7, height=2.9).profile.max(axis=0) == pytest.approx([1.7, 0, 2.9])


def test_a_type_keeps_its_design_in_another_project_until_its_shape_is_changed():
    window = jamb.Window("single_panel", name="W", lining_section="timber-68", panel_operation="tiltandturnlefthand")
    library = ifcopenshell.file.from_string(window.to_bytes("ifc").decode())
    project = Project(unit="METERS")
    own_type = api.project.append_asset(project.file, library, library.by_type("IfcWindowType")[0])
    product = api.root.create_entity(project.file, "IfcWindow")
    api.type.assign_type(project.file, [product], own_type)
    assert jamb.from_ifc(product).parameters["lining_section"] == "timber-68"
    points = project.file.by_type("IfcCartesianPointList3D")[0]
    points.CoordList = [(x, y - 0.002, z) for x, y, z in points.CoordList]
    assert jamb.from_ifc(product).source == "map"


def test_ifcopenshell_is_optional():
    code = "import sys; sys.modules['ifcopenshell'] = None; import jamb.ifcopenshell; jamb.Door().mesh()"
    subprocess.run([sys.executable, "-c", code], check=True)
