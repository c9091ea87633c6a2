"""The other programs, timed in process."""

import json
import re
import subprocess
import time
from collections.abc import Callable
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


def best(work: Callable[[], object], rounds: int) -> float:
    """The shortest of several times, in seconds."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def reading(path: Path) -> tuple[float, str, float] | None:
    """The time and the name of the faster peer that meshes every door and window that has a body, and
    the share of those whose bounds ifc-lite and jamb agree on within 3 mm."""
    ids = {
        int(found) for found in re.findall(rb"#(\d+) ?= ?IFC(?:DOOR|WINDOW)(?:STANDARDCASE)? ?\(", path.read_bytes())
    }
    bodies = [element for element in jamb.open(path, source="explicit").elements if element.source in ("map", "body")]
    theirs: Any = ifclite_geom.geometry_data_buffers(path.read_bytes(), ids=ids)["elements"]
    agreeing = 0
    for element in bodies:
        ours, other = (
            element.mesh().vertices,
            np.frombuffer(theirs.get(element.id, {}).get("vertices", bytes(24))).reshape(-1, 3),
        )
        agreeing += np.allclose([ours.min(0), ours.max(0)], [other.min(0), other.max(0)], rtol=0, atol=0.003)
    times = []
    if len(theirs) >= len(bodies):
        times.append((best(lambda: ifclite_geom.geometry_data_buffers(path.read_bytes(), ids=ids), 5), "ifc-lite"))
    run = subprocess.run(["node", Path(__file__).with_name("web_ifc.cjs"), path], capture_output=True, check=False)
    web = json.loads(run.stdout.splitlines()[-1]) if run.returncode == 0 else {"elements": 0}
    if web["elements"] >= len(bodies) and web["elements"]:
        times.append((web["seconds"], "web-ifc"))
    return (*min(times), agreeing / len(bodies)) if times and bodies else None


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
        seconds = best(
            lambda: meshes.extend(
                ifcopenshell.geom.create_shape(settings, shape, geometry_library=kernel) for shape in shapes
            ),
            1,
        )
        for built, (_, width, height) in zip(meshes, rows, strict=True):
            extent = np.ptp(np.reshape(getattr(built, "verts"), (-1, 3)), axis=0)  # noqa: B009
            assert abs(extent[0] - width) < 0.2 and abs(extent[2] - height) < 0.2, "the peer built another size"
        return seconds

    return (generated + min(map(mesh, ["manifold", "cgal-simple", "opencascade"]))) / len(rows)
