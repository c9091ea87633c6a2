"""Measures every ratio of the manual's page on performance, and writes its tables and its chart."""

import os
import statistics
import subprocess
import tempfile
import zipfile
from functools import partial
from pathlib import Path

import jamb
import models
import numpy as np
import peers
import tables
from measure import JAMB, Run, in_turns, median, middle, output, plain_write, process
from page import Row, chart, write

CORPUS = Path(os.environ["JAMB_CORPUS"]) / "files"
WINDOW_SECTIONS = ("timber-68", "pvc-70", "aluminium-65")
TURNS = 3
MIXES = {
    "plain": "plain, with casings",
    "rebated": "rebated, with handles",
    "arched": "segmental arches at 0.5 mm",
    "sections": "library sections with double glazing",
    "products": "twelve everyday products",
}
# What every output of a large table is held against.
PLAIN_BYTES = 340_000_000


def mixes() -> list[Row]:
    reports = [output(JAMB, "bench", "--format", "json", "--threads", "2", "--quiet") for _ in range(TURNS)]
    rows = []
    for index, mix in enumerate(reports[0]["mixes"]):
        low, ratio, high = sorted(report["mixes"][index]["runs"][1]["times_fill"] for report in reports)
        rows.append(Row(f"Over a plain fill: {MIXES[mix['mix']]}", f"{ratio:.2f} ({low:.2f} to {high:.2f})"))

    def time_of(*setting: object) -> float:
        runs = [run for report in reports for run in report["runs"]]
        return float(
            np.median(
                [run["ns_per_element"] for run in runs if (run["backend"], run["threads"], run["mode"]) == setting]
            )
        )

    best = reports[0]["runs"][-1]["backend"]
    cached, streaming, fill = (
        time_of(name, 1, mode) / time_of(name, 2, mode)
        for name, mode in [(best, "cached"), (best, "streaming"), ("fill", "streaming")]
    )
    return [
        *rows,
        Row(f"In cache, scalar over `{best}`", f"{time_of('scalar', 1, 'cached') / time_of(best, 1, 'cached'):.2f}"),
        Row(
            "One thread over two, in cache and streaming",
            f"{cached:.2f} and {streaming:.2f} (a plain fill: {fill:.2f})",
        ),
    ]


def with_sections(folder: Path) -> Row:
    """The batch call on windows of every system of sections, with a glazing unit."""
    count, batch, random = 10_000, jamb.Batch(), np.random.default_rng(1)
    partitionings = np.array([name for name in tables.OPERATIONS.split() if "PANEL" in name.upper()], dtype=object)
    names = random.choice(partitionings, count)
    sections = random.choice(np.array(WINDOW_SECTIONS, dtype=object), count)
    width, height, x = random.uniform(1.2, 2, count), random.uniform(2, 2.4, count), random.uniform(0, 100, count)
    with (folder / "sections.csv").open("w") as out:
        out.write("unit: m\nName,Operation,Width,Height,X,LiningSection,Glazing\n")
        for i in range(count):
            out.write(f"E{i},{names[i]},{width[i]:.6f},{height[i]:.6f},{x[i]:.6f},{sections[i]},4-16-4\n")
    probe = output("cargo", "bench", "--quiet", "--bench", "probe", "--", folder / "sections.csv")
    call = partial(batch.mesh, names, width=width, height=height, x=x, lining_section=sections, glazing="4-16-4")
    python = median(call, 9)
    assert len(call().triangles) == probe["triangles"]
    return Row("The Python batch call with sections, over the Rust call", f"{python / probe['seconds']:.2f}")


def calls(folder: Path) -> list[Row]:
    count, batch = 100_000, jamb.Batch()
    names, width, height, x = tables.placed(folder / "many.csv", count, 18)
    probe = output("cargo", "bench", "--quiet", "--bench", "probe", "--", folder / "many.csv")
    python = median(lambda: batch.mesh(names, width=width, height=height, x=x), 9)
    assert len(batch.mesh(names, width=width, height=height, x=x).triangles) == probe["triangles"]
    peer = peers.generating(list(zip(names[:200], width, height, strict=False)))
    few, many = probe["stream_kb"]
    return [
        Row("IfcOpenShell's generators and fastest kernel, over jamb", f"{peer / (probe['seconds'] / count):,.0f}"),
        Row("The Python batch call, over the Rust call", f"{python / probe['seconds']:.2f}"),
        with_sections(folder),
        Row("Peak memory after streaming a million, over that after 10,000", f"{many / few:.2f}"),
    ]


def peak(runs: list[Run]) -> float:
    return max(run.peak_bytes for run in runs)


def large_tables(folder: Path) -> list[Row]:
    ordinary, few = tables.ordinary(folder / "ordinary.csv", 100_000), tables.ordinary(folder / "few.csv", 10_000)
    many, million = folder / "many.csv", folder / "million.csv"
    # With windows of three panels, a million would not fit in one GLB.
    tables.placed(many, 100_000, 12)
    tables.placed(million, 1_000_000, 12)
    jobs = {
        "100,000 ordinary doors to GLB": partial(process, "out.glb", "build", ordinary),
        "The same to STL": partial(process, "out.stl", "build", ordinary),
        "The same to a schedule, as CSV": partial(process, "out.csv", "schedule", ordinary),
        "The same to a cut list, as CSV": partial(process, "out.csv", "cutlist", ordinary),
        "10,000 of them to IFC": partial(process, "out.ifc", "build", few),
        "100,000 placed elements to GLB": partial(process, "out.glb", "build", many),
        "The same to OBJ": partial(process, "out.obj", "build", many),
    }
    rows = []
    for words, job in jobs.items():
        ours, plain = in_turns([job, partial(plain_write, PLAIN_BYTES)], 7)
        figure = f"{middle(ours) / middle(plain):.1f} ({middle(ours):.2f} s, {peak(ours) / 1e6:.0f} MB of memory)"
        rows.append(Row(f"{words}, over a plain write of 340 MB", figure))
    small, large = in_turns([partial(process, "out.glb", "build", path) for path in (many, million)], TURNS)
    figure = f"{middle(large) / middle(small):.1f} and {peak(large) / peak(small):.1f}"
    return [*rows, Row("A million placed elements to GLB, over 100,000: in time and in memory", figure)]


def viewer(folder: Path) -> list[Row]:
    source, layouts = folder / "shown.csv", ("parts", "elements", "merged")
    tables.placed(source, 10_000, 18)
    for layout in layouts:
        subprocess.run(
            [JAMB, "build", source, "--nodes", layout, "-o", folder / f"{layout}.glb", "--quiet"], check=True
        )
    peers.merge(folder / "merged.glb", folder / "bare.glb")
    files = [folder / f"{name}.glb" for name in (*layouts, "bare")]
    *ours, bare = output("node", Path(__file__).with_name("in_three.cjs"), "9", *files)
    return [
        Row(f"three.js parsing 10,000 elements with `--nodes {layout}`, over a bare merged file", f"{own / bare:.1f}")
        for layout, own in zip(layouts, ours, strict=True)
    ]


def outputs() -> list[Row]:
    source = CORPUS / "revit2011-office-a.ifc"
    commands = {"build": "glb", "schedule": "json", "check": "json", "plan": "svg", "elevation": "svg"}
    commands |= {"report": "html", "check --rules ada": "json"}
    jobs = [partial(process, f"out.{ending}", *command.split(), source) for command, ending in commands.items()]
    times = dict(zip(commands, map(middle, in_turns(jobs, 31)), strict=True))
    build = times.pop("build")
    return [Row(f"`{command}` over `build`, on a Revit office", f"{own / build:.1f}") for command, own in times.items()]


def changes(path: Path, elements: list[jamb.Element]) -> Path:
    """A file with one change for each element: a flip, a resize, a move and a property in turn."""
    tables = []
    for index, element in enumerate(elements):
        narrower = f"set = {{ Width = '{(element.width or 0) - 0.02:.4f}m' }}"
        change = ("flip = 'hand'", narrower, "move = 10", "set = { FireRating = 'EI 45' }")[index % 4]
        tables.append(f"[[change]]\nonly = '{element.global_id}'\n{change}\n")
    path.write_text("format = 1\n" + "".join(tables))
    return path


def editing(folder: Path) -> list[Row]:
    office, estate = CORPUS / "revit2011-office-a.ifc", folder / "estate.ifc"
    door = jamb.open(office).doors[0]
    flags = {"flip": ["--flip", "hand"], "resize": ["--set", f"Width={(door.width or 0) + 0.05:.4f}m"]}
    jobs = [partial(process, "out.ifc", "edit", office, "--only", door.global_id, *own) for own in flags.values()]
    rewrite, *edits = map(middle, in_turns([partial(process, "out.ifc", "build", office), *jobs], 31))
    rows = [
        Row(f"One {name} over a plain rewrite, on a Revit office", f"{own / rewrite:.2f}")
        for name, own in zip(flags, edits, strict=True)
    ]
    models.estate(estate, 25 * 10**6)
    elements = jamb.open(estate).elements
    assert len(elements) >= 1000
    files = [changes(folder / f"{count}.toml", elements[:count]) for count in (100, 1000)]
    few, many = map(
        middle, in_turns([partial(process, "out.ifc", "edit", estate, "--changes", own) for own in files], 7)
    )
    return [*rows, Row("1,000 changes over 100", f"{many / few:.1f} ({many:.2f} s)")]


def reading(folder: Path) -> tuple[list[Row], list[list[str]]]:
    paths = sorted(CORPUS.glob("*.ifc"))
    for archive in map(zipfile.ZipFile, CORPUS.glob("*.ifczip")):
        for name in (name for name in archive.namelist() if name.endswith(".ifc")):
            paths.append(folder / f"{Path(str(archive.filename)).stem}.ifc")
            paths[-1].write_bytes(archive.read(name))
    generated = folder / "generated-advanced-breps.ifc"
    models.advanced(generated, 500)
    nearest, others, in_node, at_first, details = {}, {}, {}, {}, []
    for path in [*(path for path in paths if path.stat().st_size > 2e6), generated]:
        name, readers, runs = path.stem, peers.Readers(path), []
        for _ in range(TURNS):
            readers.take_turn()
            runs += [process("out.glb", "build", path, "--source", "explicit") for _ in range(5)]
        times, ours = readers.medians(), middle(runs)
        wasm = times.pop("jamb-ifc")
        if "slopifc" in times:
            nearest[name] = times.pop("slopifc") / ours
        if "web-ifc" in times:
            in_node[name] = times["web-ifc"] / wasm
            at_first[name] = statistics.median(readers.first["web-ifc"]) / statistics.median(readers.first["jamb-ifc"])
        if times:
            others[name] = min(times.values()) / ours
        ratios = [f"{own[name]:.1f}" if name in own else "" for own in (nearest, others, in_node)]
        details.append([name, f"{ours * 1e3:.1f}", *ratios, f"{readers.agreement:.0%}"])
    for own in nearest, others, in_node, at_first:
        own.pop(generated.stem, None)
    chart(nearest)

    def mean(ratios: dict[str, float]) -> str:
        return f"{statistics.geometric_mean(ratios.values()):.1f} (the least is {min(ratios.values()):.1f})"

    return [
        Row("slopifc over `jamb build`: geometric mean of the public models", mean(nearest)),
        Row("The same for the faster of ifc-lite and web-ifc", mean(others)),
        Row("In Node, web-ifc over `jamb-ifc`", mean(in_node)),
        Row("The same while V8 is still optimising", mean(at_first)),
    ], details


def growth(folder: Path) -> list[Row]:
    paths = {size: folder / f"estate-{size}.ifc" for size in (10**7, 10**8, 10**9)}
    for size, path in paths.items():
        models.estate(path, size)
    rows, peaks = [], []
    for command, name in (
        ("build", "out.glb"),
        ("plan", "out.svg"),
        ("schedule", "out.json"),
        ("check --rules ada", "out.json"),
    ):
        runs = in_turns([partial(process, name, *command.split(), path) for path in paths.values()], TURNS)
        a, b, c = map(middle, runs)
        rows.append(Row(f"`{command}`: 100 MB over 10 MB, 1 GB over 100 MB", f"{b / a:.1f} and {c / b:.1f}"))
        peaks += [run.peak_bytes for run in runs[-1]]
    for path in paths.values():
        path.unlink()
    return [
        *rows,
        Row("Peak memory at 1 GB, over the size of the file", f"{max(peaks) / 1e9:.2f}"),
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        # A child's peak memory counts its parent's at the time, so these go first.
        folder = Path(name)
        grown, written = growth(folder), large_tables(folder)
        read, details = reading(folder)
        rows = mixes() + calls(folder) + written + viewer(folder) + read + outputs() + editing(folder) + grown
        write("ratios", ("Work", "Ratio"), rows)
        write("files", ("File", "jamb, ms", "slopifc", "ifc-lite or web-ifc", "In Node", "Bounds that agree"), details)


if __name__ == "__main__":
    main()
