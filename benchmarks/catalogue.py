"""The example catalogue, its decks ten times over, and `explain`: as commands, beside an earlier commit."""

import argparse
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader

from benchmarks import earlier
from benchmarks.measure import PRODUCT, Cost, against, describe_machine, middle, python, show
from benchmarks.reruns import write_catalogue

CASE = (
    "deck=2VLI",
    "gauge=20",
    "topping=2in",
    "concrete=lightweight",
    "span=10ft",
    "deck_spans=2",
    "shores=0",
)


def run(product: Path, study: Path) -> Cost:
    shutil.rmtree(product / "out", ignore_errors=True)
    return python(*PRODUCT, "run", study, "--out", "out", inside=product)


def explain(product: Path) -> Cost:
    return python(*PRODUCT, "explain", "out", *CASE, inside=product)


def compare(title: str, rounds: list[list[Cost]], least: float, products: tuple[Path, ...] = ()) -> None:
    """Each round has the earlier cost and then ours. The middle one of each counts."""
    then, now = map(middle, zip(*rounds, strict=True))
    pages = [f", {len(PdfReader(product / 'out/report.pdf').pages)} pages" for product in products] or [
        "",
        "",
    ]
    show(f"{title}, then", f"{then}{pages[0]}")
    show(f"{title}, now", f"{now}{pages[1]}")
    against("times as fast", then.seconds / now.seconds, least=least)
    against("peak memory, now over then", now.peak_bytes / then.peak_bytes, most=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="the middle one counts")
    parser.add_argument("--decks", type=int, default=30, help="of the long catalogue; 0 skips it")
    earlier.add_option(parser)
    options = parser.parse_args()
    describe_machine()
    with TemporaryDirectory() as name:
        products, rounds = earlier.both_products(Path(name), options.beside), range(options.rounds)
        example = Path("studies/catalogue.yaml")  # each one's own
        compare("The example", [[run(p, example) for p in products] for _ in rounds], 2.5, products)
        compare("explain", [[explain(product) for product in products] for _ in rounds], 2)
        if options.decks:
            studies = {product: write_catalogue(product / "studies", options.decks) for product in products}
            costs = [[run(*pair) for pair in studies.items()] for _ in rounds]
            compare(f"{options.decks} decks", costs, 5, products)


if __name__ == "__main__":
    main()
