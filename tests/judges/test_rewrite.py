"""Writing a model back harms nothing: every real model, before and after, as IfcOpenShell reads it."""

import collections
import os
import re
import zipfile
from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import pytest
from conftest import jamb

CORPUS = Path(os.environ["JAMB_CORPUS"])
OURS = "IfcDoor", "IfcWindow", "IfcDoorStyle", "IfcWindowStyle", "IfcDoorType", "IfcWindowType"
GEOMETRY = "IfcRepresentationItem", "IfcRepresentation", "IfcRepresentationMap", "IfcProductRepresentation"
GEOMETRY += "IfcProfileDef", "IfcShapeAspect", "IfcPresentationStyleAssignment", "IfcCartesianPointList"
GEOMETRY += "IfcIndexedColourMap", "IfcColourRgbList", "IfcPresentationLayerAssignment"
PARAMETERS = "IfcDoorLiningProperties", "IfcDoorPanelProperties", "IfcWindowLiningProperties"
PARAMETERS += "IfcWindowPanelProperties", "IfcPermeableCoveringProperties"


def is_xml(path):
    """ifcXML, bare or zipped, cannot be written back."""
    if not zipfile.is_zipfile(path):
        return path.suffix == ".ifcxml"
    with zipfile.ZipFile(path) as archive:
        return not any(name.lower().endswith(".ifc") for name in archive.namelist())


FILES = sorted(path for path in [*CORPUS.glob("files/*"), *CORPUS.glob("more/files/*")] if not is_xml(path))


def text_of(path):
    """The file as IfcOpenShell can read it. A double header stands once, and a foot mark is escaped.

    It lacks the oldest schemas and the drafts, so they take the nearest name.
    """
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            data = archive.read(next(name for name in archive.namelist() if name.lower().endswith(".ifc")))
    else:
        data = path.read_bytes()
    text = data.decode("utf-16") if data[:2] in (b"\xff\xfe", b"\xfe\xff") else data.decode("latin-1")
    text = text.removeprefix("\xef\xbb\xbf")
    text = re.sub(r"(?<=\d)'(?=[ -]\w)", "''", text)
    text = re.sub(r"HEADER;\s*ISO-10303-21;(.*?ENDSEC;)\s*ENDSEC;", r"\1", text, count=1, flags=re.DOTALL)
    text = re.sub(r"(FILE_SCHEMA\s*\(\s*\(\s*')IFC2X\w*", r"\1IFC2X3", text, flags=re.IGNORECASE)
    return re.sub(r"(FILE_SCHEMA\s*\(\s*\(\s*')IFC4X\d\w*", r"\1IFC4X3_ADD2", text, flags=re.IGNORECASE)


def read(path, folder):
    copy = folder / f"read-{path.stem}.ifc"
    copy.write_text(text_of(path), "latin-1", "replace")
    return ifcopenshell.open(str(copy))


def is_any(entity, classes):
    return any(entity.is_a(name) for name in classes)


def errors(model, entities):
    """What these records break of the schema's types and inverse counts, by class and attribute."""
    schema = ifcopenshell.ifcopenshell_wrapper.schema_by_name(model.schema_identifier)
    found = collections.Counter()
    for entity in entities:
        declaration = schema.declaration_by_name(entity.is_a())
        for attribute, value, derived in zip(declaration.all_attributes(), entity, declaration.derived(), strict=False):
            is_missing = value is None and not attribute.optional() and not derived
            if (
                is_missing
                or value is not None
                and not ifcopenshell.validate.assert_valid(attribute.type_of_attribute(), value, schema, True)
            ):
                found[entity.is_a().removesuffix("StandardCase"), attribute.name()] += 1
        for inverse in declaration.all_inverse_attributes():
            try:
                ifcopenshell.validate.assert_valid_inverse(inverse, getattr(entity, inverse.name()), schema)
            except ifcopenshell.validate.ValidationError:
                found[entity.is_a().removesuffix("StandardCase"), inverse.name()] += 1
        if entity.is_a("IfcShapeModel"):
            uses = entity.OfProductRepresentation, entity.RepresentationMap, entity.OfShapeAspect
            found[entity.is_a(), "WR11"] += sum(map(bool, uses)) != 1
    return +found


def is_orphan(model, entity):
    """Whether it is geometry that nothing shows. A style or a layer is no use of an item."""
    roots = "IfcStyledItem", "IfcPresentationLayerAssignment", "IfcShapeAspect", "IfcIndexedColourMap"
    idle = roots[:2] if entity.is_a("IfcRepresentationItem") else roots[1:2]
    uses = [user for user in model.get_inverse(entity) if not is_any(user, idle)]
    return is_any(entity, GEOMETRY) and not is_any(entity, roots) and not uses


def body_of(model, product):
    """The records of a product's shape."""
    shapes = [product.Representation] if product.Representation else []
    return [entity for shape in shapes for entity in model.traverse(shape)]


def layers_of(model, product):
    users = (
        user for entity in body_of(model, product) if is_any(entity, GEOMETRY[:2]) for user in model.get_inverse(entity)
    )
    return {user.Name for user in users if user.is_a("IfcPresentationLayerAssignment")}


def assert_unharmed(before, after, is_fitted):
    old = {entity.id(): entity for entity in before}
    new = {entity.id(): entity for entity in after}
    gone = [old[key] for key in old.keys() - new.keys()]
    added = [new[key] for key in new.keys() - old.keys()]
    changed = [key for key in old.keys() & new.keys() if str(old[key]) != str(new[key])]
    # Only geometry goes, and with fitted parameters the ones that they replace. Styles and layers stay.
    replaced = (*PARAMETERS, "IfcRelDefines") if is_fitted else ()
    assert [entity for entity in gone if not is_any(entity, GEOMETRY[:-1] + replaced)] == []
    lists = "IfcProductRepresentation", "IfcPresentationLayerAssignment"
    relations = ("IfcRelDefines", "IfcRelAssociates", "IfcRelDeclares") if is_fitted else ()
    assert [old[key] for key in changed if not is_any(old[key], OURS + lists + relations)] == []
    for key in changed:
        free = "type", "Representation", "RepresentationMaps", "Representations", "AssignedItems"
        a, b = (
            {name: str(value) for name, value in own[key].get_info().items() if name not in free} for own in (old, new)
        )
        assert a == b or is_fitted, new[key]
    # No other product's shape, nor a style or a layer of that, is touched.
    touched = {entity.id() for entity in gone} | set(changed)
    for entity in (old[key] for key in touched if is_any(old[key], GEOMETRY[:-1])):
        for user in before.get_inverse(entity):
            is_ours = is_any(user, OURS) or user.is_a("IfcShapeAspect") and entity.id() in new
            assert is_ours or user.id() in touched and not user.is_a("IfcProduct"), (entity, user)
        if entity.is_a("IfcStyledItem") and entity.Item:
            assert entity.Item.id() not in new, entity
    for product in before.by_type("IfcDoor") + before.by_type("IfcWindow"):
        if product.id() in touched or product.Representation and product.Representation.id() in touched:
            assert layers_of(before, product) <= layers_of(after, new[product.id()]), product
    # What is new or has lost a user is valid, and is used.
    near = {used.id() for key in touched for used in before.traverse(old[key], max_levels=1)} - {0}
    suspects = added + [new[key] for key in near if key in new]
    assert not set(errors(after, suspects)) - set(errors(before, [old[key] for key in near]))
    assert [
        entity
        for entity in suspects
        if is_orphan(after, entity) and not (entity.id() in old and is_orphan(before, old[entity.id()]))
    ] == []


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_rewrite_harms_nothing_and_a_second_changes_nothing(path, tmp_path):
    before, seen = read(path, tmp_path), set()
    for source in "auto", "parameters", "fitted":
        once, twice = tmp_path / "once.ifc", tmp_path / "twice.ifc"
        jamb("build", path, "-o", once, "--source", source)
        written = once.read_bytes()
        if written not in seen:
            seen.add(written)
            jamb("build", once, "-o", twice, "--source", source)
            assert not written.startswith(b"\xef\xbb\xbf") and twice.read_bytes() == written, source
            assert_unharmed(before, read(once, tmp_path), source == "fitted")
