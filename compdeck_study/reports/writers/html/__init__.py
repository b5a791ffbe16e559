"""One HTML file that needs nothing else."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from pathlib import Path

from markupsafe import Markup

from compdeck_study.reports.chapters.contents import build_document, omissions
from compdeck_study.reports.document import Block, Document, Figure
from compdeck_study.reports.document.reuse import remembered
from compdeck_study.reports.source import Source
from compdeck_study.reports.writers.column_widths import fit_table
from compdeck_study.reports.writers.fonts import embedded_fonts
from compdeck_study.reports.writers.html.explorer import MOST_VALUES, Explorer
from compdeck_study.reports.writers.html.interactive_charts import figure_of
from compdeck_study.reports.writers.html.trimming import size_of, trimmed
from compdeck_study.reports.writers.templating import BadTemplate, rendered
from compdeck_study.reports.writers.written import Written

MOST_BYTES = 14_900_000

# The 72 em of screen.css, in points of the type that tables have on paper.
_TABLE_WIDTH = 540
_SHRINKING, _LEAST_CHAPTER = 0.6, 1_000
# This comes before any template, so that none can lift the ban on fetching.
_OPENING = (
    '<!DOCTYPE html>\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "img-src data: blob:; font-src data:; base-uri 'none'; form-action 'none'\">\n"
)


def write(source: Source, path: Path) -> Written:
    whole = document = build_document(source, "screen")
    most_values, largest = MOST_VALUES, min(MOST_BYTES, max(map(size_of, whole.chapters), default=0))
    try:
        while len(page := _page(document, Explorer(source, document, most_values))) > MOST_BYTES:
            if largest < _LEAST_CHAPTER:
                raise BadTemplate("it is over 15 MB even with no tables. Use a smaller logo and templates.")
            most_values, largest = int(most_values * _SHRINKING), int(largest * _SHRINKING)
            document = trimmed(whole, largest)
    except BadTemplate as error:
        return Written(failures=(f"{path.name} was not written: {error}",))
    path.write_bytes(page)
    return Written(notes=omissions(document, path.name))


def write_document(document: Document, path: Path) -> None:
    """With no selectors, since a document need not be of a study."""
    path.write_bytes(_page(document, None))


def _page(document: Document, explorer: Explorer | None) -> bytes:
    from plotly.offline import get_plotlyjs

    def as_before(blocks: Sequence[Block], caller: Callable[[], str]) -> Markup:
        """What the shipped template makes of the blocks. A study's own is given none that is reusable."""
        places = explorer and explorer.identity
        return Markup(remembered(blocks, lambda: str(caller()), "screen", document.layout, places))

    has_charts = any(map(_has_chart, document.parts()))
    parts = rendered(
        "screen.html",
        document=document,
        fonts=embedded_fonts(),
        as_before=as_before,
        draw=figure_of,
        fit=partial(fit_table, width=_TABLE_WIDTH),
        plotly=Markup(get_plotlyjs() if has_charts else ""),
        study=explorer and explorer.data(),
        cases_left_out=explorer.left_out if explorer else "",
        place_of=explorer.address if explorer and document.layout == "report" else lambda _: "",
    )
    # As one string, the page would take up to four times the memory.
    return b"".join(part.encode() for part in chain([_OPENING], parts))


def _has_chart(blocks: Sequence[Block]) -> bool:
    return remembered(blocks, lambda: any(isinstance(block, Figure) for block in blocks), "has a chart")
