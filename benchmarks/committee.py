"""A code committee's grid, which has no load axes, beside an earlier commit."""

import argparse
import json
import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks import earlier
from benchmarks.measure import PRODUCT, Cost, against, bytes_in, describe_machine, middle, python, show
from compdeck_study import load_study

PARAMETERS = {
    "method": ["sdi-c-2017-asd", "sdi-c-2017-lrfd"],
    "deck": ["1.5VL", "2VLI", "3VLI"],
    "gauge": [22, 20, 19, 18, 16],
    "topping": {"from": "2 in", "to": "4.5 in", "step": "0.125 in"},
    "concrete_density": {"from": "100 pcf", "to": "150 pcf", "step": "5 pcf"},
    "concrete_strength": {"from": "3000 psi", "to": "5000 psi", "step": "500 psi"},
    "span": {"from": "5 ft", "to": "16 ft", "step": "3 in"},
    "deck_spans": [1, 2, 3],
    "shores": [0, 1],
    "ponding": "exact",
    "live_load": "100 psf",
}


class Run(NamedTuple):
    cost: Cost
    variables: list[str]
    size: int


def write_study(product: Path, store: Sequence[str] = ()) -> Path:
    study = {"kind": "slab", "units": "us", "decks": "catalogue-decks.csv", "parameters": PARAMETERS}
    path = product / "studies/committee.yaml"
    path.write_text(json.dumps({**study, "store": list(store)}), encoding="utf-8")
    return path


def run(product: Path, store: Sequence[str] = ()) -> Run:
    shutil.rmtree(product / "out", ignore_errors=True)
    options = ("--out", "out", "--formats", "none", "--workers", 2)
    cost = python(*PRODUCT, "run", write_study(product, store), *options, inside=product)
    manifest = json.loads((product / "out/manifest.json").read_text(encoding="utf-8"))
    return Run(cost, manifest["variables"], bytes_in(product / "out"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="the middle one counts")
    earlier.add_option(parser)
    options = parser.parse_args()
    describe_machine()
    with TemporaryDirectory() as name:
        then, now = earlier.both_products(Path(name), options.beside)
        cases = load_study(write_study(now)).cases
        rounds = []
        for _ in range(options.rounds):  # in turn, so that each meets the machine in the same moods
            before = run(then)
            rounds.append([before, run(now), run(now, before.variables)])
    seconds = []
    for label, runs in zip(
        ("then", "now", "now, storing only the same"), zip(*rounds, strict=True), strict=True
    ):
        cost = middle([run.cost for run in runs])
        stored = f"{len(runs[0].variables)} variables, {runs[0].size / 1e6:.0f} MB"
        show(f"{cases:,} cases, {label}", f"{cost}; {stored}; {cases / cost.seconds:,.0f} a second")
        seconds.append(cost.seconds)
        if len(seconds) > 1:
            against("times as fast", seconds[0] / cost.seconds, least=2)


if __name__ == "__main__":
    main()
