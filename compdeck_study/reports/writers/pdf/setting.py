"""Setting a document's pieces, but for those that the last edition had too."""

import io
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from typing import Any

from markupsafe import Markup
from pypdf import PdfReader

from compdeck_study.freshness.fingerprints import digest, whole_product
from compdeck_study.reports.document import Chapter, Document, Row, Table
from compdeck_study.reports.document.charts import Chart
from compdeck_study.reports.document.reuse import remembered
from compdeck_study.reports.writers.column_widths import Part, fit_table
from compdeck_study.reports.writers.fonts import PAPER_FONT_URLS
from compdeck_study.reports.writers.pdf import with_plutoprint
from compdeck_study.reports.writers.pdf.engines import Engine
from compdeck_study.reports.writers.pdf.keeping import together, with_rows_unbroken
from compdeck_study.reports.writers.pdf.pieces import Piece, pieces_of
from compdeck_study.reports.writers.pdf.static_charts import description_of, svg_of
from compdeck_study.reports.writers.pdf.typesetting import Bookmark, Typeset
from compdeck_study.reports.writers.templating import render
from compdeck_study.results.report_cache import ReportCache

# In points, between the margins that paper.css sets.
_TEXT_WIDTH = {"letter": 612 - 72, "a4": 595 - 72}

# Whether a piece is of a deck's chapter, and what waits for it to be set.
Begun = tuple[bool, Callable[[], Typeset]]


def begun(document: Document, engine: Engine, thread: Executor, earlier: ReportCache) -> Iterator[Begun]:
    """A piece is known by its HTML, and an unchanged deck's HTML need not even be made."""
    for chapters in _apart(document.chapters):
        keys, pages = _pages(document, chapters, engine, earlier)
        for number, key in enumerate(keys):
            if key in earlier:
                wait = partial(_kept, earlier[key])
            else:
                wait = partial(_keeping, _started(pages()[number], engine, thread), key, earlier)
            yield chapters[0].of_deck, wait


def every_page(document: Document, engine: Engine) -> list[str]:
    return [
        html_of(document, piece, engine)
        for piece in pieces_of(document.chapters, _TEXT_WIDTH[document.paper])
    ]


def _apart(chapters: Sequence[Chapter]) -> Iterator[list[Chapter]]:
    for of_deck, neighbours in groupby(chapters, lambda chapter: chapter.of_deck):
        alike = list(neighbours)
        yield from [[chapter] for chapter in alike] if of_deck else [alike]


def _pages(
    document: Document, chapters: list[Chapter], engine: Engine, earlier: ReportCache
) -> tuple[list[str], Callable[[], list[str]]]:
    """The pieces' keys, and what gives their HTML."""
    is_alone = chapters[0].of_deck and document.layout == "report" and not document.look.templates
    if is_alone:  # then it is shown nothing else that changes from one edition to the next
        document = Document("", "", (), "", "", document.paper, (), look=document.look)

    @cache
    def pages() -> list[str]:
        return [
            html_of(document, piece, engine) for piece in pieces_of(chapters, _TEXT_WIDTH[document.paper])
        ]

    def keys() -> list[str]:
        return [digest(whole_product(), engine.NAME, html) for html in pages()]

    about = "pieces", document, replace(chapters[0], sections=()), engine.NAME
    found = remembered(chapters[0].sections, keys, *about) if is_alone else keys()
    return found, pages


def _started(html: str, engine: Engine, thread: Executor) -> Callable[[], Typeset]:
    if engine is not with_plutoprint:  # WeasyPrint holds Python's lock, so a thread would gain it nothing
        return partial(engine.typeset, html)
    printing = thread.submit(with_plutoprint.printed, html)
    return lambda: with_plutoprint.read(printing.result())


def _keeping(wait: Callable[[], Typeset], key: str, earlier: ReportCache) -> Typeset:
    done = wait()
    if not done.lacks_glyphs:  # the user may yet install a font
        earlier[key] = [b64encode(done.pdf).decode(), done.bookmarks]
    return done


def _kept(value: list[Any]) -> Typeset:
    pdf = b64decode(value[0])
    return Typeset(pdf, PdfReader(io.BytesIO(pdf)), [[Bookmark(*mark) for mark in page] for page in value[1]])


def html_of(document: Document, piece: Piece, engine: Engine) -> str:
    width = _TEXT_WIDTH[document.paper]

    def draw(chart: Chart) -> Markup:
        return Markup(engine.picture(svg_of(chart, width), description_of(chart)))

    def fit(table: Table) -> list[Part]:
        parts = fit_table(table, width)
        return with_rows_unbroken(parts) if engine is with_plutoprint else parts

    return render(
        "data_sheet.html" if document.layout == "data-sheets" else "paper.html",
        document=document,
        chapters=piece,
        fonts=PAPER_FONT_URLS,
        engine=engine.NAME,
        draw=draw,
        fit=fit,
        together=partial(together, fit=fit),
        boxes=_boxes,
    )


def _boxes(row: Row, table: Table, widths: Sequence[float]) -> list[tuple[int, str, str, str, str]]:
    """Columns spanned, class, text, mark and second line, as users' copies of paper.html expect them."""
    return [
        (1, ("words" if column.words else cell.tone) + " divided" * divided, cell.text, cell.mark, cell.below)
        for cell, column, divided in zip(row.cells, table.columns, table.dividers, strict=True)
    ]
