"""The PDF: a document cut into pieces, each set by an engine, and bound into a frame."""

import io
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from math import ceil
from pathlib import Path

from compdeck_study.pdf_choice import pdf_choice
from compdeck_study.reports.chapters.contents import build_document, omissions
from compdeck_study.reports.document import Document, page_count
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.typed_labels import as_typed
from compdeck_study.reports.writers.fonts import PAPER_FONT_URLS
from compdeck_study.reports.writers.pdf import with_plutoprint, with_weasyprint
from compdeck_study.reports.writers.pdf.binding import Leaf, bind, leaves_of
from compdeck_study.reports.writers.pdf.engines import Engine, NoEngine, engine_for
from compdeck_study.reports.writers.pdf.setting import begun, every_page
from compdeck_study.reports.writers.pdf.tagging import as_one_page
from compdeck_study.reports.writers.pdf.typesetting import Typeset
from compdeck_study.reports.writers.templating import BadTemplate, render
from compdeck_study.reports.writers.written import Written
from compdeck_study.results.report_cache import ReportCache

Progress = Callable[[int, int], None]

# Axes that usually make the rows and columns, and so are the last that a user would slice.
_OF_ONE_TABLE = ("span", "slab_depth", "topping", "gauge")

_ENTRIES_ON_THE_COVER, _ENTRIES_ON_A_PAGE = 10, 52

_REPORT_AGAIN = "Then run `compdeck-study report` on the results folder. The study need not be run again."


def write(source: Source, path: Path) -> Written:
    with started(source, path) as finish:
        return finish(lambda done, total: None)


@contextmanager
def started(source: Source, path: Path) -> Iterator[Callable[[Progress], Written]]:
    """PlutoPrint sets the pages on another core while the caller goes on. What this gives writes the file."""

    def failed(error: Exception, progress: object = None) -> Written:
        reason = _too_long(source, error) if isinstance(error, page_count.TooLong) else str(error)
        advice = f"\n{_REPORT_AGAIN}" if isinstance(error, NoEngine) else ""
        return Written(failures=(f"{path.name} was not written: {reason}{advice}",))

    def finished(progress: Progress) -> Written:
        try:
            return Written(notes=(*omissions(document, path.name), *finish(progress)))
        except BadTemplate as error:
            return failed(error)

    with ExitStack() as stack:
        result = finished
        try:
            engine = engine_for(has_own_templates=bool(source.study.report.get("templates")))
            document = build_document(source, "paper")
            finish = stack.enter_context(_setting(document, engine, path, source.cache))
        except (NoEngine, page_count.TooLong, BadTemplate) as error:
            result = partial(failed, error)
        yield result


def _too_long(source: Source, error: page_count.TooLong) -> str:
    longest = sorted(source.study.axes.items(), key=lambda axis: -len(axis[1]))[:5]
    section = max(error.pages, key=error.pages.__getitem__)
    example = ""
    if longest:
        axis = min((axis for axis, _ in longest), key=_OF_ONE_TABLE.__contains__)
        example = f", as in 'report: {{only: {{{axis}: [{as_typed(source, axis, 0)}]}}}}'"
    return (
        f"it would have about {sum(error.pages.values()):,.0f} pages or more, most of them in {section}. "
        f"The limit is {page_count.MOST_PAGES:,}. The results are stored.\n"
        f"Print a slice of the study with 'only' in its report block{example}, or list fewer 'sections'. "
        f"The longest axes are: {', '.join(f'{axis} ({len(labels):,})' for axis, labels in longest)}."
    )


def write_document(document: Document, path: Path) -> list[str]:
    """Returns notes for the user. Raises `NoEngine`."""
    with _setting(document, engine_for(bool(document.look.templates)), path, ReportCache()) as finish:
        return finish(lambda done, total: None)


def pdf_of(template: str, **context: object) -> bytes:
    """A template that is a whole document in itself. Raises `NoEngine`."""
    engine = engine_for(has_own_templates=False)
    html = render(template, fonts=PAPER_FONT_URLS, engine=engine.NAME, **context)
    if engine is with_weasyprint:
        return with_weasyprint.typeset(html, pdf_choice().standard).pdf
    engine.opened(engine.typeset(html)).write(file := io.BytesIO())
    return file.getvalue()


@contextmanager
def _setting(
    document: Document, engine: Engine, path: Path, cache: ReportCache
) -> Iterator[Callable[[Progress], list[str]]]:
    def finish(progress: Progress) -> list[str]:
        done = []
        for _, wait in pieces:
            done.append(wait())
            progress(len(done), len(pieces) + 1)
        leaves = leaves_of(done, [of_deck for of_deck, _ in pieces])
        frame_html, frame = _frame(document, leaves, engine)
        if standard := pdf_choice().standard:
            html = as_one_page(frame_html, every_page(document, engine), leaves)
            whole = with_weasyprint.typeset(html, standard)
            if len(whole.bookmarks) != len(frame.bookmarks):
                raise BadTemplate(
                    "a tagged PDF needs frame.html and paper.html to give their pages one style."
                )
            path.write_bytes(whole.pdf)
        else:
            bind(engine.opened(frame), done, path)
        if not any(piece.lacks_glyphs for piece in (frame, *done)):
            return []
        return [
            f"{path.name}: no installed font has some of the study's characters, so they print as boxes. "
            "Install one that has them, such as Noto Sans, and run `compdeck-study report` "
            "on the results folder."
        ]

    thread = ThreadPoolExecutor(1)
    try:
        pieces = list(begun(document, engine, thread, cache))
        yield finish
    finally:
        thread.shutdown(cancel_futures=True)


def _frame(document: Document, leaves: Sequence[Leaf], engine: Engine) -> tuple[str, Typeset]:
    """The pages before the first leaf are guessed, and counted after."""
    entries = sum(mark.in_contents for leaf in leaves for mark in leaf.marks)
    is_apart = entries > _ENTRIES_ON_THE_COVER or any(chapter.of_deck for chapter in document.chapters)
    front = 1 + is_apart * ceil(entries / _ENTRIES_ON_A_PAGE)
    context = {"document": document, "fonts": PAPER_FONT_URLS, "leaves": leaves, "contents_apart": is_apart}
    filled = partial(render, "frame.html", engine=engine.NAME, **context)
    if engine is with_plutoprint and entries > 3 * _ENTRIES_ON_A_PAGE:  # a wrong guess is likely, and dear
        front = max(0, with_plutoprint.pages_in(filled(front_pages=front)) - len(leaves))
    for _ in range(3):
        frame = engine.typeset(html := filled(front_pages=front))
        guessed, front = front, len(frame.bookmarks) - len(leaves)
        if front == guessed and front >= 0:
            return html, frame
    raise BadTemplate("frame.html must end with a page for each of `leaves`, as the shipped one does.")
