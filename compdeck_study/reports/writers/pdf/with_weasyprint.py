"""Setting HTML with WeasyPrint, which knows more of CSS and can tag a PDF, but is slow and needs Pango."""

import gc
import io
import logging
from base64 import b64encode
from collections.abc import Iterator
from contextlib import closing, contextmanager
from html import escape
from typing import Any

from pypdf import PdfReader, PdfWriter

from compdeck_study.pdf_choice import STANDARDS, WEASYPRINT
from compdeck_study.reports.writers.fonts import PAPER_FONTS
from compdeck_study.reports.writers.pdf import conforming
from compdeck_study.reports.writers.pdf.typesetting import Bookmark, Typeset

NAME = WEASYPRINT


def typeset(html: str, standard: str = "") -> Typeset:
    with _without_collection(), _logged() as messages:
        pdf, bookmarks = _lay_out(html, standard)
    return Typeset(
        pdf, PdfReader(io.BytesIO(pdf)), bookmarks, any(".notdef" in message for message in messages)
    )


def opened(done: Typeset) -> PdfWriter:
    writer = PdfWriter(clone_from=done.reader)
    writer.pdf_header = done.pdf[:8]
    return writer


def picture(svg: str, description: str) -> str:
    """Inline, each element of a chart would go through the page's style sheet."""
    address = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    return f'<img alt="{escape(description)}" src="{address}">'


def _lay_out(html: str, standard: str) -> tuple[bytes, list[list[Bookmark]]]:
    from weasyprint import HTML

    options = {"pdf_variant": STANDARDS[standard]} if standard else {}
    document = HTML(string=html, url_fetcher=_fetcher(bool(standard))).render(**options)
    if standard:
        conforming.keep_outer_links(document)
    bookmarks = [
        [Bookmark(level, label, round(top, 1)) for level, label, (_, top), _ in page.bookmarks]
        for page in document.pages
    ]
    return document.write_pdf(finisher=conforming.finish if standard else None, **options), bookmarks


def _fetcher(only_rgb: bool) -> Any:
    """It gives our fonts, and what the page itself holds. It opens no other file, and no address."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class FontsOnly(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
            if url.startswith("data:"):
                held = super().fetch(url)
                if not only_rgb:
                    return held
                with closing(held):
                    return URLFetcherResponse(url, conforming.in_rgb(held.read()), held.headers)
            if url not in PAPER_FONTS:
                raise ValueError("a report fetches nothing but its own fonts")
            return URLFetcherResponse(url, PAPER_FONTS[url].read_bytes())

    return FontsOnly(allowed_protocols={"data"})


@contextmanager
def _without_collection() -> Iterator[None]:
    """Layout makes millions of objects that stay alive to its end. They are all collected then, at once."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        if was_enabled:
            gc.enable()


@contextmanager
def _logged() -> Iterator[list[str]]:
    messages: list[str] = []

    class Keeper(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            messages.append(record.getMessage())

    logger, handler = logging.getLogger("weasyprint"), Keeper(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield messages
    finally:
        logger.removeHandler(handler)
