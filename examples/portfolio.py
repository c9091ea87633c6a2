"""Schedules every model under a folder on a Dask cluster, and goes on past those that are broken.

python examples/portfolio.py FOLDER OUT.csv [SCHEDULER]

With no scheduler address it starts a cluster on this machine. The workers must be able to read the folder.
"""

import sys
from pathlib import Path
from typing import Any

import jamb
import pandas as pd
from distributed import Client

ENDINGS = {".ifc", ".ifczip", ".ifcxml"}
COLUMNS = ["file", "global_id", "kind", "name", "type_name", "storey", "operation", "width", "height", "source"]


def schedule(path: Path) -> list[dict[str, Any]]:
    """The rows of one model."""
    return [{"file": str(path), **row} for row in jamb.open(path).schedule()]


def portfolio(folder: Path, client: Client) -> tuple[pd.DataFrame, list[str]]:
    """The rows of all models, and why each of the others could not be read."""
    paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() in ENDINGS)
    rows: list[dict[str, Any]] = []
    problems: list[str] = []
    for future in client.map(schedule, paths):
        try:
            rows += future.result()
        except (jamb.JambError, OSError) as error:
            problems.append(str(error))
    return pd.DataFrame(rows, columns=COLUMNS), problems


def main(folder: str, output: str, scheduler: str | None = None) -> int:
    """Writes the CSV, and returns the exit status."""
    with Client(scheduler) if scheduler else Client(dashboard_address=None) as client:
        table, problems = portfolio(Path(folder), client)
    table.to_csv(output, index=False)
    print(*problems, f"{len(table)} elements; {len(problems)} files could not be read", sep="\n", file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (3, 4) else __doc__)
