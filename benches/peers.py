"""The other programs, timed in process."""

import json
import re
import statistics
import struct
import subprocess
import time
from pathlib import Path
from typing import Any

import ifclite_geom
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.root
import ifcopenshell.api.unit
import ifcopenshell.geom
import jamb
import numpy as np
import slopifc
from measure import output, seconds

ROUNDS = 5


class Readers:
    """The readers of one file. One counts only if it meshes every door and window that has a body."""

    def __init__(self, path: Path) -> None:
        pattern = rb"#(\d+) ?= ?IFC(?:DOOR|WINDOW)(?:STANDARDCASE)? ?\("
        self.path, self.ids = path, {int(found) for found in re.findall(pattern, path.read_bytes())}
        self.bodies = [own for own in jamb.open(path, source="explicit").elements if own.source in ("map", "body")]
        self.times: dict[str, list[float]] = {}
        self.first: dict[str, list[float]] = {}
        theirs, agreeing = self.ifc_lite(), 0
        for element in self.bodies:
            ours = element.mesh().vertices
            other = np.frombuffer(theirs.get(element.id, {}).get("vertices", bytes(24))).reshape(-1, 3)
            agreeing += np.allclose([ours.min(0), ours.max(0)], [other.min(0), other.max(0)], rtol=0, atol=0.003)
        # The share of bodies on whose bounds ifc-lite and jamb agree.
        self.agreement, self.lite_counts = agreeing / len(self.bodies), len(theirs) >= len(self.bodies)
        try:
            self.slop_counts = len(set(self.slopifc().instances.entity_indices)) >= len(self.bodies)
        except (OSError, RuntimeError, ValueError):
            self.slop_counts = False

    def slopifc(self) -> Any:
        with slopifc.open(self.path) as model:
            return model.prepare_geometry(slopifc.GeometryOptions(express_ids=sorted(self.ids)))

    def ifc_lite(self) -> Any:
        return ifclite_geom.geometry_data_buffers(self.path.read_bytes(), ids=self.ids)["elements"]

    def take_turn(self) -> None:
        if self.lite_counts:
            self.times.setdefault("ifc-lite", []).extend(seconds(self.ifc_lite) for _ in range(ROUNDS))
        if self.slop_counts:
            self.times.setdefault("slopifc", []).extend(seconds(self.slopifc) for _ in range(ROUNDS))
        for reader in "web-ifc", "jamb-ifc":
            try:
                run = output("node", Path(__file__).with_name("in_node.cjs"), reader, self.path, str(ROUNDS))
            except subprocess.CalledProcessError:
                continue
            if run["elements"] >= len(self.bodies):
                self.times.setdefault(reader, []).extend(run["seconds"])
                self.first.setdefault(reader, []).extend(run["first"])

    def medians(self) -> dict[str, float]:
        return {reader: statistics.median(times) for reader, times in self.times.items()}


def merge(source: Path, target: Path) -> None:
    """Writes the triangles of a merged GLB as a merging tool leaves them: with no GlobalId and no extension."""
    data = source.read_bytes()
    (length,) = struct.unpack_from("<I", data, 12)
    document, binary = json.loads(data[20 : 20 + length]), data[28 + length :]
    for item in document["nodes"] + document["materials"] + [document]:
        for key in "extras", "extensions", "extensionsUsed":
            item.pop(key, None)
    for primitive in (primitive for mesh in document["meshes"] for primitive in mesh["primitives"]):
        del primitive["attributes"]["_ELEMENT"]
    # The numbers of the elements are the last view.
    size = document["buffers"][0]["byteLength"] = document["bufferViews"][-1]["byteOffset"]
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % 4)
    head = struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + size, len(text), b"JSON")
    target.write_bytes(head + text + struct.pack("<I4s", size, b"BIN") + binary[:size])


def generating(rows: list[tuple[str, float, float]]) -> float:
    """IfcOpenShell's time for each element, to generate it and mesh it on its fastest kernel."""
    model = ifcopenshell.file(schema="IFC4")
    ifcopenshell.api.root.create_entity(model, ifc_class="IfcProject")
    ifcopenshell.api.unit.assign_unit(model, length={"is_metric": True, "raw": "METERS"})
    parent = ifcopenshell.api.context.add_context(model, context_type="Model")
    context = ifcopenshell.api.context.add_context(model, "Model", "Body", "MODEL_VIEW", parent=parent)
    api, shapes, start = ifcopenshell.api.geometry, [], time.perf_counter()
    for operation, width, height in rows:
        common = {"context": context, "overall_width": width, "overall_height": height}
        if "PANEL" in operation:
            shapes.append(
                api.add_window_representation(model, **common, partition_type=operation, panel_properties=[{}, {}, {}])
            )
        else:
            shapes.append(api.add_door_representation(model, **common, operation_type=operation))
    generated, settings = time.perf_counter() - start, ifcopenshell.geom.settings()

    def mesh(kernel: str) -> float:
        meshes: list[object] = []
        taken = seconds(
            lambda: meshes.extend(
                ifcopenshell.geom.create_shape(settings, shape, geometry_library=kernel) for shape in shapes
            )
        )
        for built, (_, width, height) in zip(meshes, rows, strict=True):
            extent = np.ptp(np.reshape(getattr(built, "verts"), (-1, 3)), axis=0)  # noqa: B009
            assert abs(extent[0] - width) < 0.2 and abs(extent[2] - height) < 0.2, "the peer built another size"
        return taken

    return (generated + min(map(mesh, ["manifold", "cgal-simple", "opencascade"]))) / len(rows)
