"""Each kind of change, on a door and a window of every real model, as IfcOpenShell reads the result.

`JAMB_SAMPLES` asks for more elements of each model.
"""

import collections
import json
import os
import re
import subprocess
from dataclasses import dataclass, field

import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.util.representation
import ifcopenshell.util.unit
import numpy as np
import pytest
from conftest import jamb, volume
from test_rewrite import FILES, GEOMETRY, errors, is_any, read, text_of

SAMPLES = int(os.environ.get("JAMB_SAMPLES", "1"))
STEP = 0.06
UP = np.array([0.0, 0.0, 1.0])
TALLY = collections.Counter()
SETTINGS = ifcopenshell.geom.settings()
SETTINGS.set("use-world-coords", True)
UNCUT = ifcopenshell.geom.settings()
UNCUT.set("use-world-coords", True)
UNCUT.set("disable-opening-subtractions", True)
SMALL = """format = 1
[[window]]
Name = "Hatch"
Partitioning = "SINGLE_PANEL"
Width = 300
Height = 300
LiningThickness = 40
"""


def mesh(product, settings=SETTINGS):
    """The triangles of its body and of its parts, in the world. None if IfcOpenShell cannot make any."""
    shapes = product.Representation.Representations if product.Representation else ()
    bodies = [own for own in shapes if own.RepresentationIdentifier in ("Body", "Reference", "Facetation", None)]
    bodies = [own for own in bodies if getattr(own.ContextOfItems, "TargetView", None) != "PLAN_VIEW"]
    found = []
    for body in bodies[:1]:
        try:
            shape = ifcopenshell.geom.create_shape(settings, product, body)
        except RuntimeError:
            return None
        # It finds no unit in a file that has a library beside its project.
        is_unscaled = product.file.schema != "IFC2X3" and len(product.file.by_type("IfcContext")) > 1
        scale = ifcopenshell.util.unit.calculate_unit_scale(product.file) if is_unscaled else 1
        found.append(
            np.reshape(shape.geometry.verts, (-1, 3))[np.array(shape.geometry.faces, int).reshape(-1, 3)] * scale
        )
    if not bodies:
        found = [mesh(part, settings) for relation in product.IsDecomposedBy for part in relation.RelatedObjects]
    found = [own for own in found if own is not None and len(own)]
    return np.concatenate(found) if found else None


def opening_of(product):
    return product.FillsVoids[0].RelatingOpeningElement if product.FillsVoids else None


def host_of(product):
    opening = opening_of(product)
    return opening.VoidsElements[0].RelatingBuildingElement if opening and opening.VoidsElements else None


def hole_volume(opening):
    """The volume of its host without it, and what it takes from that."""
    host, shape = opening.VoidsElements[0].RelatingBuildingElement, opening.Representation
    cut = mesh(host)
    opening.Representation = None
    whole = mesh(host)
    opening.Representation = shape
    return (None, None) if cut is None or whole is None else (volume(whole), volume(whole) - volume(cut))


def centre(triangles):
    areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1)
    return areas @ triangles.mean(axis=1) / areas.sum()


def span(points):
    points = np.reshape(points, (-1, 3))
    return np.array([points.min(axis=0), points.max(axis=0)])


def depths(triangles, x, z):
    """Where a line along y meets some triangles."""
    corners = triangles[:, :, [0, 2]] - [x, z]
    following = np.roll(corners, -1, axis=1)
    weights = corners[:, :, 0] * following[:, :, 1] - corners[:, :, 1] * following[:, :, 0]
    hit = ((weights >= 0).all(axis=1) | (weights <= 0).all(axis=1)) & (np.abs(weights.sum(axis=1)) > 1e-9)
    found = (np.roll(weights[hit], -1, axis=1) * triangles[hit][:, :, 1]).sum(axis=1) / weights[hit].sum(axis=1)
    return found[np.abs(found) < 1.5]


class Subject:
    """An element before any change. Its frame has x along the wall and z up, and starts at the middle of its outline."""

    def __init__(self, model, row):
        self.row, self.product = row, model.by_id(row["id"])
        self.opening, self.host = opening_of(self.product), host_of(self.product)
        corners = np.array(row["profile"])
        normal = np.cross(corners - corners[0], np.roll(corners, -1, axis=0) - corners[0]).sum(axis=0)
        normal /= np.linalg.norm(normal)
        self.is_upright = abs(normal[2]) < 0.01
        sides = np.roll(corners, -1, axis=0) - corners
        x = np.cross(normal, UP) if abs(normal[2]) < 0.999 else sides[0]
        x /= np.linalg.norm(x)
        self.axes = np.array([x, normal, np.cross(x, normal)])
        self.origin = corners[0] + span((corners - corners[0]) @ self.axes.T).mean(axis=0) @ self.axes
        self.body, self.hole, self.wall = (
            self.seen(own) for own in (mesh(self.product), mesh(self.opening), mesh(self.host, UNCUT))
        )
        self.solid, self.taken = hole_volume(self.opening)

    def seen(self, points):
        return None if points is None else (np.asarray(points) - self.origin) @ self.axes.T

    def swings(self, row):
        ends = [[[*swing[end], self.origin[2]] for end in ("hinge", "closed", "open")] for swing in row["swings"]]
        return self.seen(np.reshape(ends, (-1, 3, 3)))

    def is_in_wall(self, x, z):
        return self.wall is not None and len(depths(self.wall, x, z)) > 0

    def others(self):
        openings = [void.RelatedOpeningElement for void in self.host.HasOpenings]
        return [
            span(own)
            for own in (self.seen(mesh(other)) for other in openings if other != self.opening)
            if own is not None
        ]

    def free_place(self, reach):
        """A place of its wall that has no opening within `reach`, at the height of its own middle."""
        if self.wall is None or self.hole is None or not self.is_upright:
            return None
        taken = [*self.others(), span(self.hole)]
        for x in sorted(np.arange(*span(self.wall)[:, 0], 0.1), key=abs):
            corners = [(x + across, up) for across in (-reach, 0, reach) for up in (-reach, reach)]
            if all(x + reach < low[0] or x - reach > high[0] for low, high in taken) and all(
                self.is_in_wall(*own) for own in corners
            ):
                return x
        return None


@dataclass
class Trial:
    kind: str
    flags: list = field(default_factory=list)
    # How far the left, the right, the bottom and the top of its opening may go out.
    reach: tuple = (0, 0, 0, 0)
    value: object = None


def trials(subject, rows, folder):
    row = subject.row
    only = ["--only", row["global_id"]]
    width, height = row["width"], row["height"]
    yield Trial("hand", [*only, "--flip", "hand"])
    yield Trial("facing", [*only, "--flip", "facing"])
    yield Trial("width", [*only, "--set", f"Width={width + STEP}m"], (STEP / 2, STEP / 2, 0, 0), STEP)
    yield Trial("height", [*only, "--set", f"Height={height - STEP}m"], value=-STEP)
    yield Trial("move", [*only, "--move", f"{STEP}m"], (STEP, STEP, 0, 0))
    yield Trial("remove", [*only, "--remove"])
    yield Trial("property", [*only, "--set", "FireRating=EI 45"])
    if row["kind"] == "window" and row["sill_height"] is not None:
        yield Trial("sill", [*only, "--set", f"SillHeight={row['sill_height'] - STEP}m"], (0, 0, STEP, 0))
    catalogue = folder / "types.toml"
    operation = "Operation = 'SINGLE_SWING_LEFT'" if row["kind"] == "door" else "Partitioning = 'SINGLE_PANEL'"
    catalogue.write_text(f"{SMALL}[[{row['kind']}]]\nName = 'New'\n{operation}\nLiningThickness = 40\n")
    yield Trial("catalogue", [*only, "--type", "New", "--catalogue", catalogue], (0.5, 0.5, 0.5, 0.5), "New")
    is_smaller = lambda own: (own["width"] or 99) <= width and (own["height"] or 99) <= height
    others = [own for own in rows if own["kind"] == row["kind"] and own["type_name"] not in (None, row["type_name"])]
    for other in [own for own in others if is_smaller(own)][:1]:
        yield Trial("type", [*only, "--type", other["type_name"]], (0.5, 0.5, 0.5, 1), other["type_name"])
    if (x := subject.free_place(0.2)) is not None and row["sill_height"] is not None:
        at, towards = (subject.origin + np.array([x, y, 0]) @ subject.axes for y in (0, 2))
        sill = row["sill_height"] + height / 2 - 0.15
        changes = folder / "add.toml"
        changes.write_text(
            f"format = 1\nunit = 'm'\n[[add]]\ntype = 'Hatch'\nhost = '{subject.host.GlobalId}'\n"
            f"at = {at[:2].tolist()}\ntowards = {towards[:2].tolist()}\nsill = {sill}\nstorey = {json.dumps(row['storey'])}\n"
        )
        yield Trial("add", ["--changes", changes, "--catalogue", catalogue], value=(x, sill))


def assert_true_reason(subject, trial, message):
    assert "error: " in message and "panicked" not in message, message
    low, high = span(subject.hole)[:, [0, 2]] if subject.hole is not None else np.zeros((2, 2))
    low, high = low - np.take(trial.reach, [0, 2]), high + np.take(trial.reach, [1, 3])
    if "baked" in message:
        assert subject.hole is None or not subject.is_in_wall(0.013, 0.017), message
    elif "shares its opening" in message:
        assert len(subject.opening.HasFillings) > 1, message
    elif "curtain wall" in message:
        wholes = subject.host, ifcopenshell.util.element.get_aggregate(subject.product)
        assert any(whole and whole.is_a("IfcCurtainWall") for whole in wholes), message
    elif "run into" in message and subject.hole is None:
        assert len(subject.host.HasOpenings) > 1, message
    elif "run into" in message:
        assert any((own[0, [0, 2]] < high).all() and (own[1, [0, 2]] > low).all() for own in subject.others()), message
    elif "reach outside" in message:
        edges = np.linspace(low + 0.001, high - 0.001, 7)
        assert not all(subject.is_in_wall(x, z) for x in edges[:, 0] for z in edges[:, 1]), message
    elif "several pieces" in message:
        size = np.diff(span(subject.hole), axis=0)[0, [0, 2]]
        assert (size < [subject.row["width"] - 0.01, subject.row["height"] - 0.01]).any(), message
    elif "has no body" in message:
        assert errors(subject.host.file, subject.host.file.traverse(subject.host)), message
    elif "stands open" in message:
        assert np.diff(span(subject.body)[:, 1]) > 0.3, message
    else:
        pytest.fail(message)


def records(text):
    """The text of each record, by its number."""
    bare = re.sub(r"/\*.*?\*/", "", text.rpartition("ENDSEC")[0], flags=re.DOTALL)
    parts = re.split(r";\s*#(\d+)\s*=", bare.strip().rstrip(";"))
    return dict(zip(map(int, parts[1::2]), parts[2::2], strict=True))


def belongings(model, products):
    """The records that some products are made of, with their parts, their types and the sets that they have."""
    parts = [part for own in products for part in ifcopenshell.util.element.get_decomposition(own)]
    found = set()
    for product in (*products, *parts):
        relations = [user for user in model.get_inverse(product) if user.is_a("IfcRelationship")]
        owned = [
            getattr(own, name, None)
            for own in relations
            for name in ("RelatingType", "RelatingPropertyDefinition", "ConnectionGeometry", "RelatingMaterial")
        ]
        for root in (product, *filter(None, owned)):
            found.update(own.id() for own in model.traverse(root))
        found.update(relation.id() for relation in relations)
    return found


def is_orphan(model, entity):
    """Whether nothing uses it, unless it can stand alone. A style or a layer is no use of an item."""
    roots = "IfcObjectDefinition", "IfcRelationship", "IfcPresentationLayerAssignment", "IfcShapeAspect", "IfcNamedUnit"
    roots += (
        "IfcPresentationStyle",
        "IfcMaterial",
        "IfcExternalReference",
        "IfcRepresentationContext",
        "IfcOwnerHistory",
    )
    attached = "IfcStyledItem", "IfcIndexedColourMap", "IfcMaterialDefinitionRepresentation"
    if entity.is_a() in attached or is_any(entity, roots):
        return False
    users = [user for user in model.get_inverse(entity) if not user.is_a("IfcPresentationLayerAssignment")]
    return all(user.is_a("IfcStyledItem") and user.Item == entity for user in users)


def assert_nothing_else_is_touched(subject, before, after, old, new):
    gone, added = old.keys() - new.keys(), new.keys() - old.keys()
    changed = {key for key in old.keys() & new.keys() if old[key] != new[key]}
    touched = [before.by_id(key) for key in gone | changed]
    # An opening that nothing fills may continue its own through another layer.
    is_companion = lambda own: own.is_a("IfcOpeningElement") and not own.HasFillings and own != subject.opening
    companions = [own for own in touched if is_companion(own)]
    for low, high in (span(subject.seen(mesh(own))) for own in companions):
        assert (low[[0, 2]] < span(subject.hole)[1, [0, 2]]).all() and (
            high[[0, 2]] > span(subject.hole)[0, [0, 2]]
        ).all()
    products = [subject.product, subject.opening, *companions]
    own = belongings(before, products)
    ours = {entity.id() for entity in touched if entity.id() in own}
    lists = "IfcRelDefinesByType", "IfcRelAssociates", "IfcRelDeclares", "IfcRelContainedInSpatialStructure"
    dependants = "IfcStyledItem", "IfcPresentationStyleAssignment", "IfcColourRgbList", "IfcPresentationLayerAssignment"
    for entity in (entity for entity in touched if entity.id() not in ours):
        assert (
            is_any(entity, lists + dependants)
            or entity.id() in gone
            and is_any(entity, GEOMETRY + ("IfcPresentationItem",) * (before.schema != "IFC2X3"))
        ), entity
    # What has changed where it stands is a list, or is used by no other product.
    for entity in (before.by_id(key) for key in changed):
        if entity.is_a("IfcTypeObject"):
            assert set(ifcopenshell.util.element.get_types(entity)) <= set(
                products + list(ifcopenshell.util.element.get_decomposition(subject.product))
            ), entity
        elif entity.is_a("IfcPropertySetDefinition"):
            users = [user for user in before.get_inverse(entity)]
            assert len(users) == 1 and len(users[0].RelatedObjects) == 1, entity
        else:
            assert (
                is_any(entity, ("IfcRelationship", "IfcPresentationLayerAssignment"))
                or entity.is_a("IfcElement")
                and entity != subject.host
            ), entity
    for entity in (before.by_id(key) for key in gone):
        assert not entity.is_a("IfcTypeObject") and entity != subject.host, entity
        for user in before.get_inverse(entity):
            assert user.id() in gone | changed, (entity, user)

    near = {used.id() for entity in touched for used in before.traverse(entity, max_levels=1)} - {0}
    suspects = [after.by_id(key) for key in added | near & new.keys()]
    # A copy has the faults of its original.
    if faults := set(errors(after, [entity for entity in suspects if not entity.is_a("IfcCartesianPoint")])):
        known = set(errors(before, [before.by_id(key) for key in near | own - {0}]))
        # No record of a file with no owner history can have one.
        assert not {
            fault for fault in faults - known if fault[1] != "OwnerHistory" or before.by_type("IfcOwnerHistory")
        }
    orphans = [entity for entity in suspects if is_orphan(after, entity)]
    assert [own for own in orphans if own.id() in added or not is_orphan(before, before.by_id(own.id()))] == []
    ids = [entity.GlobalId for entity in after.by_type("IfcRoot")]
    assert len(ids) - len(set(ids)) <= len(roots := before.by_type("IfcRoot")) - len({own.GlobalId for own in roots})


def hanging(product, subject):
    """By IFC's rule alone: the side of its hinges and the side that it opens to, as signs of x and y."""
    of_type = ifcopenshell.util.element.get_type(product)
    operation = getattr(of_type, "OperationType", None) or getattr(product, "OperationType", None)
    if operation not in ("SINGLE_SWING_LEFT", "SINGLE_SWING_RIGHT"):
        return None
    axes = ifcopenshell.util.placement.get_local_placement(product.ObjectPlacement)[:3, :3].T @ subject.axes.T
    signs = np.array([axes[0, 0] * (-1 if operation.endswith("LEFT") else 1), axes[1, 1]]).round()
    return signs if signs.all() else None


def assert_flipped(subject, product, row, axis):
    """It is its own mirror image: across its middle for the hand, and across the middle of its wall for the facing."""
    signs, shift = np.ones(3), np.zeros(3)
    signs[axis] = -1
    if (old := hanging(subject.product, subject)) is not None:
        assert (hanging(product, subject) == old * signs[:2]).all()
    body, old_swings, swings = subject.seen(mesh(product)), subject.swings(subject.row), subject.swings(row)
    if subject.body is not None:
        shift[axis] = span(body)[:, axis].mean() + span(subject.body)[:, axis].mean()
        assert span(body) == pytest.approx(span(subject.body * signs + shift), abs=1e-3)
        assert centre(body) == pytest.approx(centre(subject.body) * signs + shift, abs=1e-3)
        assert volume(body) == pytest.approx(volume(subject.body), rel=0.02, abs=0.02)
        edge = subject.row["height"] / 2 + 0.05
        faces = (
            np.concatenate([depths(subject.wall, 0.013, z) for z in (0.017, edge, -edge)])
            if subject.wall is not None
            else []
        )
        if axis == 0:
            middles = [0] if subject.hole is None else [0, span(subject.hole)[:, 0].mean()]
            assert any(shift[0] / 2 == pytest.approx(middle, abs=5e-4) for middle in middles)
        elif len(faces) and not errors(subject.host.file, [subject.host]):
            assert shift[1] == pytest.approx(faces.min() + faces.max(), abs=0.02)
    elif axis == 1 and len(swings):
        shift[axis] = swings[:, 0, 1].mean() + old_swings[:, 0, 1].mean()
    assert len(swings) == len(old_swings)
    if subject.row["basis"].get("swings") not in ("inferred", "assumed"):
        for swing in old_swings * signs + shift:
            assert min(np.abs(swing - other).max() for other in swings) < 0.01


def assert_changed(subject, trial, after, rows, change):
    if trial.kind == "add":
        product = after.by_guid(change["global_id"])
        row = next(row for row in rows if row["id"] == product.id())
        x, sill = trial.value
        body, faces = subject.seen(mesh(product)), depths(subject.wall, x, 0)
        assert host_of(product).id() == subject.host.id() and ifcopenshell.util.element.get_container(product)
        assert [row["width"], row["height"], row["sill_height"]] == pytest.approx([0.3, 0.3, sill], abs=1e-3)
        assert span(body).mean(axis=0)[:2] == pytest.approx([x, (faces.min() + faces.max()) / 2], abs=0.1)
        if subject.solid is not None and subject.taken > 0.01:
            assert hole_volume(opening_of(product))[1] == pytest.approx(0.09 * np.ptp(faces), rel=0.1)
        return
    host = after.by_id(subject.host.id())
    if trial.kind == "remove":
        assert subject.product.GlobalId not in [row["global_id"] for row in rows]
        if subject.solid is not None and len(subject.opening.HasFillings) == 1:
            assert volume(mesh(host)) == pytest.approx(subject.solid, rel=1e-4)
        return
    product = after.by_id(subject.product.id())
    row = next(row for row in rows if row["id"] == product.id())
    body, growth, fields = subject.seen(mesh(product)), np.zeros(3), change["fields"]
    assert (body is None) <= (subject.body is None) or trial.kind == "type"
    if trial.kind in ("hand", "facing"):
        assert_flipped(subject, product, row, ["hand", "facing"].index(trial.kind))
        assert not {"width", "height", "sill_height", "storey", "host"} & fields.keys()
    elif trial.kind in ("width", "height"):
        growth[2 * (trial.kind == "height")] = trial.value
        assert np.diff(fields[trial.kind]) == pytest.approx(trial.value, abs=1e-3)
        assert (
            not {"operation", "hand", "sill_height", "lining_depth", "width", "height"} - {trial.kind} & fields.keys()
        )
        clear = [own[f"clear_{trial.kind}"] for own in (subject.row, row)]
        if row["operation"].startswith("SINGLE_SWING") and None not in clear:
            assert np.diff(clear) == pytest.approx(trial.value, abs=2e-3)
        if subject.body is not None:
            assert span(body) - span(subject.body) == pytest.approx(growth * [[-0.5, 0, 0], [0.5, 0, 1]], abs=1e-3)
    elif trial.kind in ("move", "sill"):
        if subject.body is not None:
            moved = centre(body) - centre(subject.body)
            assert np.abs(moved) == pytest.approx([STEP, 0, 0] if trial.kind == "move" else [0, 0, STEP], abs=5e-3)
        assert "profile" in fields and not {"width", "height", "operation", "hand", "type_name"} & fields.keys()
    elif trial.kind == "property":
        assert fields == {"fire_rating": [subject.row["fire_rating"], "EI 45"]}
        assert "EI 45" in [own.get("FireRating") for own in ifcopenshell.util.element.get_psets(product).values()]
    else:
        assert ifcopenshell.util.element.get_type(product).Name == trial.value
        growth[[0, 2]] = row["width"] - subject.row["width"], row["height"] - subject.row["height"]
        outline = span(subject.seen(row["profile"]))
        assert outline[:, 0].mean() == pytest.approx(0, abs=2e-3)
        assert outline[0, 2] == pytest.approx(-subject.row["height"] / 2, abs=2e-3) or not subject.is_upright
        assert body is None or (span(body)[0, [0, 2]] < 0.2).all() and abs(span(body)[:, 0].mean()) < 0.5
        if len(row["profile"]) != len(subject.row["profile"]):
            return
    if subject.hole is not None:
        size = np.diff(span(subject.hole), axis=0)[0]
        hole = np.diff(span(subject.seen(mesh(opening_of(product)))), axis=0)[0]
        assert hole[[0, 2]] == pytest.approx((size + growth)[[0, 2]], abs=0.01 if trial.kind == "move" else 2e-3)
        solid, taken = hole_volume(opening_of(product))
        if subject.solid is not None:
            expected = subject.taken * np.prod((size + growth) / size)
            assert solid == pytest.approx(subject.solid, rel=1e-4)
            slack = 0.4 * abs(expected - subject.taken) + 0.02 * abs(subject.taken) + 1e-4
            is_within = all(subject.is_in_wall(x * 0.999, 0.017) for x in span(subject.hole)[:, 0])
            assert taken == pytest.approx(expected, abs=slack) or not is_within


def schedule(path):
    output = subprocess.run(
        [os.environ["JAMB"], "schedule", path, "--format", "json"], capture_output=True, check=False
    )
    return json.loads(output.stdout)["elements"]


def subjects(model, rows):
    counts = collections.Counter(row["global_id"] for row in rows)
    rows = [row for row in rows if not row["is_type"] and row["profile"] and counts[row["global_id"]] == 1]
    for kind in "door", "window":
        own = [row for row in rows if row["kind"] == kind and host_of(model.by_id(row["id"]))]
        for place in sorted({len(own) * (2 * index + 1) // (2 * SAMPLES) for index in range(SAMPLES)} if own else ()):
            yield Subject(model, own[place])


def judge(path, before, old, subject, trial, folder):
    changed = folder / "changed.ifc"
    changed.unlink(missing_ok=True)
    command = [os.environ["JAMB"], "edit", path, "-o", changed, "--quiet", *trial.flags]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode:
        assert run.returncode == 2 and not changed.exists()
        TALLY["refused"] += 1
        print("refused:", trial.kind, run.stderr.strip())
        return assert_true_reason(subject, trial, run.stderr)
    TALLY["made"] += 1
    after = read(changed, folder)
    changes = json.loads(jamb("diff", path, changed, "--format", "json"))["changes"]
    assert_nothing_else_is_touched(subject, before, after, old, records(text_of(changed)))
    # What is its own mirror image is the same after a flip.
    if not changes and trial.kind in ("hand", "facing"):
        changes = [{"global_id": subject.product.GlobalId, "change": "changed", "fields": {}}]
    (change,) = changes
    assert change["change"] == {"add": "added", "remove": "removed"}.get(trial.kind, "changed")
    assert trial.kind == "add" or change["global_id"] == subject.product.GlobalId
    assert_changed(subject, trial, after, schedule(changed), change)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_each_change_does_what_it_says_and_no_more(path, tmp_path, subtests):
    before, rows, old = read(path, tmp_path), schedule(path), records(text_of(path))
    for subject in subjects(before, rows):
        for trial in trials(subject, rows, tmp_path):
            with subtests.test(f"{trial.kind} #{subject.product.id()}"):
                judge(path, before, old, subject, trial, tmp_path)


@pytest.mark.parametrize("path", FILES[::4], ids=lambda path: path.stem)
def test_what_is_written_is_valid_and_agrees_with_the_schedule(path, tmp_path):
    written = tmp_path / "written.ifc"
    jamb("edit", path, "-o", written, "--overwrite", "--write", "marks,quantities,symbols,clear-width=Office.Passage")
    after = read(written, tmp_path)
    old, new = records(text_of(path)), records(text_of(written))
    faults = set(errors(after, [after.by_id(key) for key in new.keys() - old.keys()]))
    assert not {fault for fault in faults if fault[1] != "OwnerHistory"}
    # A label that is written as a tag becomes the mark. Nothing else may differ.
    for change in json.loads(jamb("diff", path, written, "--format", "json"))["changes"]:
        assert list(change["fields"]) == ["mark"] and change["fields"]["mark"][1] == change["label"]
    scale = ifcopenshell.util.unit.calculate_unit_scale(after)
    for row in [row for row in schedule(path) if not row["is_type"]][:20]:
        product = after.by_id(row["id"])
        sets = ifcopenshell.util.element.get_psets(product)
        is_known = row["clear_width"] is not None and row["basis"].get("clear_width") != "assumed"
        passage = sets.get("Office", {}).get("Passage")
        assert passage * scale == pytest.approx(row["clear_width"], abs=1e-4) if is_known else passage is None
        if row["swings"] and row["basis"].get("swings") not in ("assumed", "inferred"):
            assert ifcopenshell.util.representation.get_representation(product, "Plan", "Body", "PLAN_VIEW")


def test_nine_changes_in_ten_succeed():
    print(TALLY)
    assert TALLY["made"] > 1000 and TALLY["made"] >= 0.9 * TALLY.total()
