"""The manual's page on performance: its tables and its chart."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

PAGE = Path("docs/performance.md")


class Row(NamedTuple):
    work: str
    figure: str


def chart(ratios: dict[str, float]) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes, ordered = figure.add_subplot(), sorted(ratios, key=ratios.__getitem__)
    axes.bar_label(axes.barh(ordered, [ratios[name] for name in ordered], color="#1f6fa8"), fmt="%.1f", padding=3)
    axes.set_xlabel("times faster than slopifc, the nearest peer")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig("docs/pictures/reading-speed.png", dpi=100)


def write(mark: str, head: tuple[str, ...], rows: Sequence[Sequence[str]]) -> None:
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
