"""Written IFC keeps to the header policy and the agreements of buildingSMART's validation service.

The service is not on a package index, so its rules for what jamb writes are tested here, each under its code.
"""

import re

import ifcopenshell
import ifcopenshell.util.pset
import pytest
from conftest import EXAMPLES, jamb
from test_ifc import errors

VIEWS = {"IFC2X3": "CoordinationView_V2.0", "IFC4": "ReferenceView_V1.2", "IFC4X3_ADD2": "ReferenceView"}
PARAMETERS = ["DoorLining", "DoorPanel", "WindowLining", "WindowPanel", "PermeableCovering"]
DEPRECATED = {"IFC4": ["IfcMaterialList", "IfcPresentationStyleAssignment", "IfcFaceBasedSurfaceModel"], "IFC2X3": []}
DEPRECATED["IFC4X3_ADD2"] = DEPRECATED["IFC4"] + [f"Ifc{name}Properties" for name in PARAMETERS]
# The Reference View has arbitrary profiles and indexed poly curves in the place of these.
NOT_IN_REFERENCE_VIEW = ["IfcParameterizedProfileDef", "IfcCompositeCurve", "IfcTrimmedCurve", "IfcPolyline"]
LOUVRED = """format = 1
[[door]]
Operation = "DOUBLE_DOOR_SINGLE_SWING"
Width = 1600
Height = 2600
LiningThickness = 50
TransomOffset = 2100
panel = [{ Operation = "LOUVER", Position = "TOP" }, { Width = 0.6 }, { Operation = "USERDEFINED" }]
FireRating = "EI 30"
IsExternal = true
Uf = 1.4
Upanel = 1
placement = { X = 0, Z = 3000, Storey = "Upper" }
"""


def has(model, entity):
    return any(own.is_a(entity) for own in model)


def assert_standard_sets_follow_their_templates(model):
    """PSE001 and PSE002."""
    templates = ifcopenshell.util.pset.get_template(model.schema)
    for own in model.by_type("IfcPropertySet"):
        if not own.Name.lower().startswith("pset"):
            continue
        template = templates.get_by_name(own.Name)
        fields = {field.Name: field for field in template.HasPropertyTemplates}
        for owner in own.DefinesType:
            assert re.sub("Type|Style", "", owner.is_a()) in template.ApplicableEntity.split(",")
        for given in own.HasProperties:
            field = fields[given.Name]
            if field.TemplateType == "P_ENUMERATEDVALUE":
                allowed = {value.wrappedValue for value in field.Enumerators.EnumerationValues}
                assert {value.wrappedValue for value in given.EnumerationValues} <= allowed
            else:
                assert given.NominalValue.is_a() == field.PrimaryMeasureType, given


def assert_every_record_is_used(model):
    """IFC105. A style, an aspect and a material's look refer to their owners."""
    leads = ["IfcRoot", "IfcStyledItem", "IfcShapeAspect", "IfcMaterialDefinitionRepresentation"]
    used = {own.id() for lead in leads for start in model.by_type(lead) for own in model.traverse(start)}
    assert [own for own in model if own.id() not in used] == []


def assert_no_curve_repeats_a_point(model):
    """GEM111 and GEM112."""
    for curve in model.by_type("IfcPolyline"):
        points = list(curve.Points[1:] if curve.Points[0] == curve.Points[-1] else curve.Points)
        assert len({point.Coordinates for point in points}) == len(points), curve
    for curve in model.by_type("IfcIndexedPolyCurve") if model.schema != "IFC2X3" else ():
        assert len(set(curve.Points.CoordList)) == len(curve.Points.CoordList), curve


@pytest.mark.parametrize("schema", VIEWS)
def test_a_library_keeps_to_them(schema, every_operation, tmp_path):
    (tmp_path / "louvred.toml").write_text(LOUVRED)
    for source in EXAMPLES / "catalogue.toml", EXAMPLES / "schedule.csv", every_operation, tmp_path / "louvred.toml":
        jamb("build", source, "-o", tmp_path / "out.ifc", "--schema", schema)
        model = ifcopenshell.open(str(tmp_path / "out.ifc"))
        assert model.header.file_description.description == (f"ViewDefinition [{VIEWS[schema]}]",)
        assert re.fullmatch(r"[^-]+ - [^-]+ - \d+(\.\d+)*", model.header.file_name.originating_system)
        # IFC102
        assert not [entity for entity in DEPRECATED[schema] if has(model, entity)]
        assert schema != "IFC4X3_ADD2" or all(own.Elevation is None for own in model.by_type("IfcBuildingStorey"))
        if schema == "IFC2X3":
            # SPS001
            (building,) = model.by_type("IfcBuilding")
            assert building.Decomposes[0].RelatingObject.is_a("IfcProject")
        else:
            assert not [entity for entity in NOT_IN_REFERENCE_VIEW if has(model, entity)]
        assert_standard_sets_follow_their_templates(model)
        assert_every_record_is_used(model)
        assert_no_curve_repeats_a_point(model)
    assert not errors(tmp_path / "out.ifc")


def test_a_fitted_ifc4x3_model_gains_property_sets(tmp_path):
    jamb("build", EXAMPLES / "catalogue.csv", "-o", tmp_path / "in.ifc", "--schema", "IFC4X3_ADD2")
    bare = re.sub("'(Pset|Jamb)_", "'Old_", (tmp_path / "in.ifc").read_text()).replace(",.T.,$);", ",.F.,$);")
    (tmp_path / "in.ifc").write_text(bare)
    jamb("build", tmp_path / "in.ifc", "-o", tmp_path / "out.ifc", "--source", "fitted")
    model = ifcopenshell.open(str(tmp_path / "out.ifc"))
    assert "Pset_DoorPanelProperties" in [own.Name for own in model.by_type("IfcPropertySet")]
    assert not [entity for entity in DEPRECATED["IFC4X3_ADD2"] + NOT_IN_REFERENCE_VIEW if has(model, entity)]
    assert_standard_sets_follow_their_templates(model)
    assert not errors(tmp_path / "out.ifc")
