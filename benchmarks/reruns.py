"""A catalogue of ten decks: run, run again unchanged, and run with one deck changed. And `--help`."""

import argparse
import csv
import re
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from shutil import copytree
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ruamel.yaml import YAML

from benchmarks.measure import PRODUCT, Cost, against, describe_machine, middle, python, show
from compdeck_study.layout import KEPT, LOCK
from compdeck_study.shipped import STUDIES

HEAVY = {"dask", "distributed", "fastapi", "matplotlib", "numpy", "pandas", "pint", "plotly"}
HEAVY |= {"scipy", "weasyprint", "xarray", "zarr"}

_HELP_AND_IMPORTS = """
import contextlib, sys
from compdeck_study.cli import main
with contextlib.suppress(SystemExit):
    main(["--help"])
print(*sys.modules)
"""


def write_catalogue(folder: Path, decks: int, stronger: int | None = None) -> Path:
    """Synthetic decks: the example's in `folder`, renamed, each with its own yield strength."""
    yaml = YAML()
    study = yaml.load(folder / "catalogue.yaml")
    with (folder / study["decks"]).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(line for line in file if not line.startswith("#")))
    strength = next(head for head in rows[0] if head.startswith("yield_strength"))
    originals = dict(zip((f"Deck {n + 1}" for n in range(decks)), cycle(study["parameters"]["deck"])))
    study["decks"] = "many-decks.csv"
    with (folder / study["decks"]).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        for n, (name, original) in enumerate(originals.items()):
            factor = 1 - n / 100 + 0.005 * (n == stronger)
            for row in (row for row in rows if row["deck"] == original):
                writer.writerow({**row, "deck": name, strength: round(float(row[strength]) * factor, 3)})
    study["parameters"]["deck"] = list(originals)
    study.pop("tested_slabs", None)
    yaml.dump(study, folder / "many.yaml")
    return folder / "many.yaml"


def times(folder: Path) -> dict[Path, int]:
    paths = [path for path in folder.rglob("*") if KEPT not in path.parts and path.name != LOCK]
    return {path: path.stat().st_mtime_ns for path in paths}


class Round(NamedTuple):
    first: Cost
    again: Cost
    touched: int
    changed: Cost
    alone: Cost


def one_round(decks: int, options: Sequence[str]) -> Round:
    with TemporaryDirectory() as name:
        folder, out = copytree(STUDIES, Path(name, "studies")), Path(name, "out")

        def run(into: Path, count: int, stronger: int | None = None) -> Cost:
            return python(*PRODUCT, "run", write_catalogue(folder, count, stronger), "--out", into, *options)

        first, before = run(out, decks), times(out)
        again, touched = run(out, decks), len(times(out).items() ^ before.items())
        return Round(first, again, touched, run(out, decks, decks // 2), run(Path(name, "alone"), 1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to `run`.")
    parser.add_argument("--decks", type=int, default=10)
    parser.add_argument("--rounds", type=int, default=5, help="the middle one counts")
    options, others = parser.parse_known_args()
    describe_machine()
    firsts, agains, touched, changes, alones = zip(
        *(one_round(options.decks, others) for _ in range(options.rounds)), strict=True
    )
    first, again, changed, alone = map(middle, (firsts, agains, changes, alones))
    show(f"A catalogue of {options.decks} decks", first)
    show("Again, unchanged", again)
    against("share of the first run's time, %", 100 * again.seconds / first.seconds, most=10)
    against("outputs touched", max(touched), most=0)
    show("With one deck changed", changed)
    against("share of the first run's time, %", 100 * changed.seconds / first.seconds, most=33)
    counted = re.search(r"(\d+) of (\d+) blocks", changed.said)
    reused, blocks = map(int, counted.groups()) if counted else (0, 1)
    against(f"blocks computed, of {blocks}", blocks - reused, most=blocks // options.decks)
    show("A catalogue of one deck, from nothing", alone)
    show("  share of the first run's time, %", f"{100 * alone.seconds / first.seconds:.3g}")

    show("--help", python(*PRODUCT, "--help"))
    imported = set(python("-c", _HELP_AND_IMPORTS).said.splitlines()[-1].split())
    against("heavy libraries imported", len(imported & HEAVY), most=0)


if __name__ == "__main__":
    main()
