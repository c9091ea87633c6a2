"""Measures every ratio of the manual's page on performance, and writes its tables and its chart."""

import os
import re
import statistics
import tempfile
import zipfile
from functools import partial
from pathlib import Path
from typing import Any

import jamb
import models
import numpy as np
import peers
from matplotlib.figure import Figure
from measure import JAMB, in_turns, median, middle, output, plain_write, process

PAGE = Path("docs/performance.md")
CORPUS = Path(os.environ["JAMB_CORPUS"]) / "files"
# The operations that IfcOpenShell generates too.
OPERATIONS = """SINGLE_SWING_LEFT SINGLE_SWING_RIGHT DOUBLE_SWING_LEFT DOUBLE_SWING_RIGHT DOUBLE_DOOR_SINGLE_SWING
DOUBLE_DOOR_DOUBLE_SWING SLIDING_TO_LEFT SLIDING_TO_RIGHT DOUBLE_DOOR_SLIDING SINGLE_PANEL DOUBLE_PANEL_VERTICAL
DOUBLE_PANEL_HORIZONTAL TRIPLE_PANEL_VERTICAL TRIPLE_PANEL_HORIZONTAL TRIPLE_PANEL_BOTTOM TRIPLE_PANEL_TOP
TRIPLE_PANEL_LEFT TRIPLE_PANEL_RIGHT"""
WINDOW_SECTIONS = ("timber-68", "pvc-70", "aluminium-65")
TURNS = 3
Row = tuple[str, str, str]
MIXES = {
    "plain": ("plain, with casings", 1.35),
    "rebated": ("rebated, with handles", 1.5),
    "arched": ("segmental arches at 0.5 mm", 4),
    "sections": ("library sections with double glazing", 1.5),
}


def table(path: Path, count: int, operations: int) -> tuple[Any, Any, Any, Any]:
    """Writes placed elements of the first `operations`, in all sizes. Returns their operations, sizes and x."""
    random = np.random.default_rng(1)
    names = np.array(OPERATIONS.split(), dtype=object)[random.integers(operations, size=count)]
    width, height, x = random.uniform(1.2, 2, count), random.uniform(2, 2.4, count), random.uniform(0, 100, count)
    with path.open("w") as out:
        out.write("unit: m\nName,Operation,Width,Height,X\n")
        out.writelines(f"E{i},{names[i]},{width[i]:.6f},{height[i]:.6f},{x[i]:.6f}\n" for i in range(count))
    return names, width, height, x


def mixes() -> list[Row]:
    reports = [output(JAMB, "bench", "--format", "json", "--threads", "2", "--quiet") for _ in range(TURNS)]
    rows = []
    for index, mix in enumerate(reports[0]["mixes"]):
        low, ratio, high = sorted(report["mixes"][index]["runs"][1]["times_fill"] for report in reports)
        words, aim = MIXES[mix["mix"]]
        rows.append((f"Over a plain fill: {words}", f"{ratio:.2f} ({low:.2f} to {high:.2f})", f"at most {aim}"))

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
        (
            f"In cache, scalar over `{best}`",
            f"{time_of('scalar', 1, 'cached') / time_of(best, 1, 'cached'):.2f}",
            "at least 2",
        ),
        (
            "One thread over two, in cache and streaming",
            f"{cached:.2f} and {streaming:.2f} (a plain fill: {fill:.2f})",
            "at least 1.7",
        ),
    ]


def with_sections(folder: Path) -> Row:
    """The batch call on windows of every system of sections, with a glazing unit."""
    count, batch, random = 10_000, jamb.Batch(), np.random.default_rng(1)
    partitionings = np.array([name for name in OPERATIONS.split() if "PANEL" in name.upper()], dtype=object)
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
    return (
        "The Python batch call with sections, over the Rust call",
        f"{python / probe['seconds']:.2f}",
        "at most 1.5",
    )


def calls(folder: Path) -> list[Row]:
    count, batch = 100_000, jamb.Batch()
    names, width, height, x = table(folder / "many.csv", count, 18)
    probe = output("cargo", "bench", "--quiet", "--bench", "probe", "--", folder / "many.csv")
    python = median(lambda: batch.mesh(names, width=width, height=height, x=x), 9)
    assert len(batch.mesh(names, width=width, height=height, x=x).triangles) == probe["triangles"]
    peer = peers.generating(list(zip(names[:200], width, height, strict=False)))
    return [
        (
            "IfcOpenShell's generators and fastest kernel, over jamb",
            f"{peer / (probe['seconds'] / count):,.0f}",
            "at least 5,000",
        ),
        ("The Python batch call, over the Rust call", f"{python / probe['seconds']:.2f}", "at most 1.5"),
        with_sections(folder),
        (
            "Peak memory after streaming a million, over that after 10,000",
            f"{probe['stream_kb'][1] / probe['stream_kb'][0]:.2f}",
            "no growth",
        ),
    ]


def tables(folder: Path) -> list[Row]:
    many, million, rows = folder / "many.csv", folder / "million.csv", []
    # With windows of three panels, a million would not fit in one GLB.
    table(many, 100_000, 12)
    for ending, aim in ("glb", 8), ("obj", 8), ("stl", 3):
        build = partial(process, f"out.{ending}", "build", many)
        size = 340_000_000 if ending == "glb" else build().written_bytes
        ours, plain = in_turns([build, partial(plain_write, size)], 7)
        words = f"A CSV of 100,000 to {ending.upper()}, over a plain write of {size / 1e6:,.0f} MB"
        rows.append((words, f"{middle(ours) / middle(plain):.1f} ({middle(ours):.2f} s)", f"at most {aim}"))
        if ending == "glb":
            rows.append(("Its peak memory, in MB", f"{max(run.peak_bytes for run in ours) / 1e6:.0f}", "at most 400"))
    table(million, 1_000_000, 12)
    few, all_ = in_turns([partial(process, "out.glb", "build", path) for path in (many, million)], TURNS)
    return [*rows, ("A million rows to GLB, over 100,000", f"{middle(all_) / middle(few):.1f}", "at most 11")]


def outputs() -> list[Row]:
    source = CORPUS / "revit2011-office-a.ifc"
    commands = {"build": ("glb", 1), "schedule": ("json", 4), "check": ("json", 4), "plan": ("svg", 4)}
    commands |= {"elevation": ("svg", 6), "report": ("html", 8), "check --rules ada": ("json", 8)}
    jobs = [partial(process, f"out.{ending}", *command.split(), source) for command, (ending, _) in commands.items()]
    times = dict(zip(commands, map(middle, in_turns(jobs, 31)), strict=True))
    return [
        (f"`{command}` over `build`, on a Revit office", f"{times[command] / times['build']:.1f}", f"at most {aim}")
        for command, (_, aim) in list(commands.items())[1:]
    ]


def reading(folder: Path) -> tuple[list[Row], list[Any]]:
    paths = sorted(CORPUS.glob("*.ifc"))
    for archive in map(zipfile.ZipFile, CORPUS.glob("*.ifczip")):
        for name in (name for name in archive.namelist() if name.endswith(".ifc")):
            paths.append(folder / f"{Path(str(archive.filename)).stem}.ifc")
            paths[-1].write_bytes(archive.read(name))
    models.advanced(folder / "generated-advanced-breps.ifc", 500)
    ratios, in_node, at_first, details = {}, {}, {}, []
    for path in [*(path for path in paths if path.stat().st_size > 2e6), folder / "generated-advanced-breps.ifc"]:
        readers, runs = peers.Readers(path), []
        for _ in range(TURNS):
            readers.take_turn()
            runs += [process("out.glb", "build", path, "--source", "explicit") for _ in range(5)]
        times, ours = readers.medians(), middle(runs)
        wasm = times.pop("jamb-ifc")
        if "web-ifc" in times:
            in_node[path.stem] = times["web-ifc"] / wasm
            at_first[path.stem] = statistics.median(readers.first["web-ifc"]) / statistics.median(
                readers.first["jamb-ifc"]
            )
        figures = ("no peer reads it", "", "")
        if times:
            peer = min(times, key=times.__getitem__)
            ratios[path.stem] = times[peer] / ours
            figures = (f"{times[peer] * 1e3:.0f} ({peer})", f"{ratios[path.stem]:.1f}", f"{readers.agreement:.0%}")
        details.append(
            (path.stem, f"{ours * 1e3:.1f}", *figures, f"{in_node[path.stem]:.1f}" if path.stem in in_node else "")
        )
    chart(ratios)
    generated, _, _ = (own.pop("generated-advanced-breps", float("nan")) for own in (ratios, in_node, at_first))
    mean = statistics.geometric_mean
    return [
        ("The faster peer over `jamb build`: geometric mean", f"{mean(ratios.values()):.1f}", "at least 7"),
        ("The same on the worst file", f"{min(ratios.values()):.1f}", "at least 2.5"),
        ("The same on 1,000 distinct advanced B-reps", f"{generated:.1f}", "at least 6"),
        ("In Node, web-ifc over `jamb-ifc`: geometric mean", f"{mean(in_node.values()):.1f}", "at least 3"),
        ("The same while V8 is still optimising", f"{mean(at_first.values()):.1f}", ""),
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
        rows.append((f"`{command}`: 100 MB over 10 MB, 1 GB over 100 MB", f"{b / a:.1f} and {c / b:.1f}", "at most 12"))
        peaks += [run.peak_bytes for run in runs[-1]]
    for path in paths.values():
        path.unlink()
    return [
        *rows,
        ("Peak memory at 1 GB, over 1.5 times the file plus 100 MB", f"{max(peaks) / 1.6e9:.2f}", "at most 1"),
    ]


def chart(ratios: dict[str, float]) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes, ordered = figure.add_subplot(), sorted(ratios, key=ratios.__getitem__)
    axes.bar_label(axes.barh(ordered, [ratios[name] for name in ordered], color="#1f6fa8"), fmt="%.1f", padding=3)
    axes.set_xlabel("times faster than the faster of ifc-lite and web-ifc")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig("docs/pictures/reading-speed.png", dpi=100)


def write(mark: str, head: tuple[str, ...], rows: list[Any]) -> None:
    table = "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *rows])
    print(table)
    PAGE.write_text(
        re.sub(
            f"(<!-- {mark} -->\n).*?(<!-- end -->)",
            lambda found: found[1] + table + found[2],
            PAGE.read_text(),
            flags=re.DOTALL,
        )
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        # A child's peak memory counts its parent's at the time, so these go first.
        folder = Path(name)
        grown, written = growth(folder), tables(folder)
        read, details = reading(folder)
        write("ratios", ("Work", "Ratio", "Aim"), mixes() + calls(folder) + written + read + outputs() + grown)
        write("files", ("File", "jamb, ms", "Faster peer, ms", "Ratio", "Bounds that agree", "Ratio in Node"), details)


if __name__ == "__main__":
    main()
