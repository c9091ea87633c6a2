"""Measures every ratio of the manual's page on performance, and writes its tables and its chart."""

import json
import os
import re
import statistics
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Any

import jamb
import models
import numpy as np
import peers
from matplotlib.figure import Figure

JAMB = "target/release/jamb"
PAGE = Path("docs/performance.md")
# The operations that IfcOpenShell generates too.
OPERATIONS = """SINGLE_SWING_LEFT SINGLE_SWING_RIGHT DOUBLE_SWING_LEFT DOUBLE_SWING_RIGHT DOUBLE_DOOR_SINGLE_SWING
DOUBLE_DOOR_DOUBLE_SWING SLIDING_TO_LEFT SLIDING_TO_RIGHT DOUBLE_DOOR_SLIDING SINGLE_PANEL DOUBLE_PANEL_VERTICAL
DOUBLE_PANEL_HORIZONTAL TRIPLE_PANEL_VERTICAL TRIPLE_PANEL_HORIZONTAL TRIPLE_PANEL_BOTTOM TRIPLE_PANEL_TOP
TRIPLE_PANEL_LEFT TRIPLE_PANEL_RIGHT"""
# What is compared takes turns, so that a slow minute of the machine does not fall on one side alone.
TURNS = 3
Row = tuple[str, str, str]


def output(*command: str | Path) -> Any:
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def process(name: str, *arguments: str | Path) -> tuple[float, float]:
    """The seconds and the peak bytes of one whole run of the command, which writes a new file of this name."""
    with tempfile.TemporaryDirectory() as folder:
        command = [JAMB, *map(str, arguments), "-o", f"{folder}/{name}", "--quiet"]
        start = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(JAMB, command, os.environ), 0)
        assert status == 0
        return time.perf_counter() - start, usage.ru_maxrss * 1024


def tessellation(folder: Path) -> list[Row]:
    random, count = np.random.default_rng(1), 100_000
    names = np.array(OPERATIONS.split(), dtype=object)[random.integers(18, size=count)]
    width, height, x = random.uniform(1.2, 2, count), random.uniform(2, 2.4, count), random.uniform(0, 100, count)
    rows = list(zip(names, width, height, x, strict=True))
    (folder / "many.csv").write_text(
        "unit: m\nOperation,Width,Height,X\n" + "\n".join(",".join(map(str, row)) for row in rows)
    )
    batch, runs, probes, calls = jamb.Batch(), [], [], []
    for _ in range(TURNS):
        runs += output(JAMB, "bench", "--format", "json", "--threads", "2", "--quiet")["runs"]
        probes.append(output("cargo", "bench", "--quiet", "--bench", "probe", "--", folder / "many.csv"))
        calls.append(peers.best(lambda: batch.mesh(names, width=width, height=height, x=x), 9))
    time_of: dict[tuple[str, int, str], float] = {}
    for run in runs:
        key = run["backend"], run["threads"], run["mode"]
        time_of[key] = min(run["ns_per_element"], time_of.get(key, float("inf")))
    best = runs[-1]["backend"]
    ours, fill = time_of[best, 1, "streaming"], time_of["fill", 1, "streaming"]
    alone, together = np.min([probe["compute_loop"] for probe in probes], axis=0)
    square, arched = np.min([probe["per_triangle"] for probe in probes], axis=0)
    probe, python = min(probes, key=lambda probe: probe["seconds"]), min(calls)
    assert len(batch.mesh(names, width=width, height=height, x=x).triangles) == probe["triangles"]
    peer = peers.generating([row[:3] for row in rows[:200]])
    scalar = time_of["scalar", 1, "cached"]
    scaling = time_of[best, 1, "cached"] / time_of[best, 2, "cached"], ours / time_of[best, 2, "streaming"]
    plain = f"a compute loop: {alone / together:.2f}; a plain fill: {fill / time_of['fill', 2, 'streaming']:.2f}"
    return [
        (
            "Streaming, over a plain fill of the same bytes",
            f"{ours / fill:.2f} ({ours:.0f} ns and {fill:.0f} ns an element)",
            "at most 1.6",
        ),
        *(
            (f"In cache, scalar over `{name}`", f"{scalar / time_of[name, 1, 'cached']:.2f}", "at least 2")
            for name in ("avx512", "avx2")
            if (name, 1, "cached") in time_of
        ),
        (
            "One thread over two, in cache and streaming",
            f"{scaling[0]:.2f} and {scaling[1]:.2f} ({plain})",
            "at least 1.7",
        ),
        (
            "IfcOpenShell's generators and fastest kernel, over jamb",
            f"{peer / (probe['seconds'] / count):,.0f}",
            "at least 5,000",
        ),
        ("A triangle of an arched or round element, over a rectangular one's", f"{arched / square:.1f}", "at most 10"),
        ("The Python batch call, over the Rust call", f"{python / probe['seconds']:.2f}", "at most 1.5"),
        (
            "Peak memory after streaming a million, over that after 10,000",
            f"{probe['stream_kb'][1] / probe['stream_kb'][0]:.2f}",
            "no growth",
        ),
    ]


def reading(folder: Path) -> tuple[list[Row], list[tuple[str, str, str, str, str]]]:
    corpus = Path(os.environ["JAMB_CORPUS"]) / "files"
    paths = sorted(corpus.glob("*.ifc"))
    for archive in map(zipfile.ZipFile, corpus.glob("*.ifczip")):
        for name in (name for name in archive.namelist() if name.endswith(".ifc")):
            paths.append(folder / f"{Path(str(archive.filename)).stem}.ifc")
            paths[-1].write_bytes(archive.read(name))
    models.advanced(folder / "generated-advanced-breps.ifc", 500)
    ratios, details = {}, []
    for path in [*(path for path in paths if path.stat().st_size > 2e6), folder / "generated-advanced-breps.ifc"]:
        theirs, times = [], []
        for _ in range(TURNS):
            theirs.append(peers.reading(path))
            times += [process("out.glb", "build", path, "--source", "explicit")[0] for _ in range(5)]
        peer, ours = min(filter(None, theirs), default=None), min(times)
        if peer:
            ratios[path.stem] = peer[0] / ours
        figures = (
            (f"{peer[0] * 1e3:.0f} ({peer[1]})", f"{peer[0] / ours:.1f}", f"{peer[2]:.0%}")
            if peer
            else ("no peer reads it", "", "")
        )
        details.append((path.stem, f"{ours * 1e3:.1f}", *figures))
    chart(ratios)
    generated = ratios.pop("generated-advanced-breps", float("nan"))
    return [
        (
            "The faster peer over `jamb build`: geometric mean",
            f"{statistics.geometric_mean(ratios.values()):.1f}",
            "at least 5",
        ),
        ("The same on the worst file", f"{min(ratios.values()):.1f}", "at least 2.5"),
        ("The same on 1,000 distinct advanced B-reps", f"{generated:.1f}", "at least 2.5"),
    ], details


def growth(folder: Path) -> list[Row]:
    paths = {size: folder / f"estate-{size}.ifc" for size in (10**7, 10**8, 10**9)}
    for size, path in paths.items():
        models.estate(path, size)
    rows, shares = [], []
    for command, name in ("build", "out.glb"), ("plan", "out.svg"), ("schedule", "out.json"):
        # A short run can fall in a quiet spell and a long one cannot, so the median counts, not the best.
        turns = np.array([[process(name, command, path) for path in paths.values()] for _ in range(5)])
        a, b, c = np.median(turns[:, :, 0], axis=0)
        rows.append((f"`{command}`: 100 MB over 10 MB, 1 GB over 100 MB", f"{b / a:.1f} and {c / b:.1f}", "at most 12"))
        shares.append(turns[:, -1, 1].max() / (1.5e9 + 1e8))
    return [*rows, ("Peak memory at 1 GB, over 1.5 times the file plus 100 MB", f"{max(shares):.2f}", "at most 1")]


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
        # A child's peak memory counts its parent's at the time, so this goes first.
        grown, (read, details) = growth(Path(name)), reading(Path(name))
        write("ratios", ("Work", "Ratio", "Aim"), tessellation(Path(name)) + read + grown)
        write("files", ("File", "jamb, ms", "Faster peer, ms", "Ratio", "Bounds that agree"), details)


if __name__ == "__main__":
    main()
