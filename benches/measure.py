"""Timing whole runs, in turns."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

JAMB = str(Path(os.environ.get("CARGO_TARGET_DIR", "target")) / "release/jamb")
T = TypeVar("T")


class Run(NamedTuple):
    seconds: float
    peak_bytes: int
    written_bytes: int


def output(*command: str | Path) -> Any:
    """The last line that a command prints, as JSON."""
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1])


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median(work: Callable[[], object], rounds: int) -> float:
    return statistics.median(seconds(work) for _ in range(rounds))


def in_turns(jobs: Sequence[Callable[[], T]], rounds: int) -> list[list[T]]:
    """The results of each job. They take turns, so that a slow minute does not fall on one alone."""
    return [list(own) for own in zip(*([job() for job in jobs] for _ in range(rounds)), strict=True)]


def process(name: str, *arguments: str | Path) -> Run:
    """One whole run of the command, which writes a new file of this name."""
    with tempfile.TemporaryDirectory() as folder:
        command = [JAMB, *map(str, arguments), "-o", f"{folder}/{name}", "--quiet"]
        start = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(JAMB, command, os.environ), 0)
        taken = time.perf_counter() - start
        assert os.waitstatus_to_exitcode(status) in ((0, 1) if arguments[0] == "check" else (0,))
        return Run(taken, usage.ru_maxrss * 1024, sum(file.stat().st_size for file in Path(folder).iterdir()))


def plain_write(size: int) -> Run:
    """A new file of this size on the same disk, a megabyte at a time. Like the command, it does not sync."""
    with tempfile.TemporaryDirectory() as folder:
        block, start = b"x" * 2**20, time.perf_counter()
        with Path(folder, "plain").open("wb", buffering=0) as file:
            file.writelines(block for _ in range(size // len(block)))
        return Run(time.perf_counter() - start, 0, size)


def middle(runs: Sequence[Run]) -> float:
    return statistics.median(run.seconds for run in runs)
