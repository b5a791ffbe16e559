"""What goes into a report, found and not listed.

Any module in `shared/`, or in the package named after the study's kind, may have a tuple `CHAPTERS` of
`ChapterPlan` and a tuple `EXPORTS` of `Export`. No chapter depends on another.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any, Literal

import numpy as np

from compdeck_study.freshness.fingerprints import digest
from compdeck_study.reports.chapters import cover
from compdeck_study.reports.document import Chapter, Document, Section, page_count
from compdeck_study.reports.document.captions import under_headings
from compdeck_study.reports.document.deck_chapters import by_deck
from compdeck_study.reports.document.page_count import TooLong, generous_pages_of, pages_of, refuse_if_long
from compdeck_study.reports.document.printing import listed
from compdeck_study.reports.document.reuse import remembered
from compdeck_study.reports.source import NotStored, Source
from compdeck_study.reports.source.slicing import readdressed, regular_sources, section_source
from compdeck_study.reports.source.thinning import HOW_TO_SLICE, Picks

# Paper has less room: a page takes far longer to set than to show.
Medium = Literal["paper", "screen"]
Read = Callable[[str], np.ndarray]

_OF_THE_WHOLE_STUDY = ("basis", "comparison", "notes")

NOTICE = (
    "These figures follow from the inputs and methods in the basis of design, which says how well each "
    "method is confirmed. They are not a certificate of compliance with any standard, and a qualified "
    "engineer must check them before use."
)


class Unavailable(Exception):
    """Why a chapter cannot be made from these results."""


@dataclass(frozen=True)
class ChapterPlan:
    """Chapters appear by `order`. `build` gives None where a study has no use for the chapter.

    `name` is its section in the `report` block: that of `build`, unless given.
    On paper, a `complete` chapter is never thinned. The study may lay out an `arrangeable` one's tables.
    """

    order: int
    build: Callable[[Source, Medium], Chapter | None]
    name: str = ""
    complete: bool = False
    arrangeable: bool = False


@dataclass(frozen=True)
class Export:
    """A table for spreadsheets: a row for each combination of the axes that `results` depend on.

    `inputs` are shown even where they don't vary. `blanks` says where a result is withheld.
    If there are too many rows, the axes of the parameters in `spared` are the last to be thinned.
    `remarks` are last columns that add no rows, such as the status.
    `marks` follow them and do add rows, so that each row has those of its own case.
    `instead` names, for a column, the variable that fills it wherever that is stored.
    `closing` names further columns that only some studies have, and `is_wanted` whether it has the table.
    `kept` says which rows to write, if not all.
    `listed` gives the rows instead: a first column's heading, and each row's text there and its case.
    """

    name: str
    inputs: Sequence[str]
    results: Sequence[str]
    blanks: Mapping[str, Callable[[Source, Read], np.ndarray]] = field(default_factory=dict)
    spared: Sequence[str] = ()
    remarks: Sequence[str] = ()
    kept: Callable[[Source, Picks], np.ndarray] | None = None
    marks: Sequence[str] = ()
    instead: Mapping[str, str] = field(default_factory=dict)
    closing: Callable[[Source], Sequence[str]] = lambda _: ()
    is_wanted: Callable[[Source], bool] = lambda _: True
    listed: tuple[str, Callable[[Source], Sequence[tuple[str, Mapping[str, int]]]]] | None = None


def chapter_plans(kind: str) -> list[ChapterPlan]:
    plans = [replace(plan, name=plan.name or plan.build.__name__) for plan in _declared(kind, "CHAPTERS")]
    return sorted(plans, key=lambda plan: plan.order)


def exports(kind: str) -> list[Export]:
    return _declared(kind, "EXPORTS")


def _declared(kind: str, attribute: str) -> list[Any]:
    names = [f"{__package__}.{name}" for name in ("shared", kind.replace("-", "_"))]
    packages = [import_module(name) for name in names if find_spec(name)]
    modules = [
        import_module(f"{p.__name__}.{found.name}") for p in packages for found in iter_modules(p.__path__)
    ]
    return [item for module in modules for item in getattr(module, attribute, ())]


def build_document(source: Source, medium: Medium) -> Document:
    """Raises `TooLong` for paper that would run to too many pages."""
    document = cover.document(source, NOTICE)
    unavailable: list[str] = []
    left_out: list[str] = []
    if document.layout == "data-sheets":
        chapters = import_module(f"{__package__}.data_sheets").data_sheets(source, medium, unavailable)
    else:
        chapters = _chapters(source, medium, unavailable)
        chapters, left_out = by_deck(chapters) if medium == "paper" else (chapters, [])
    sets = [source.axis_title(axis) for axis in source.study.axes if source.is_set(axis)]
    is_paged = medium == "paper" and document.layout == "report"
    chapters = [under_headings(chapter, sets, is_paged) for chapter in chapters]
    if document.look.templates:  # a study's own templates may do anything that a list allows
        chapters = [
            replace(chapter, sections=[replace(s, blocks=[*s.blocks]) for s in chapter.sections])
            for chapter in chapters
        ]
    return replace(document, chapters=chapters, left_out=left_out, unavailable=unavailable)


def _chapters(source: Source, medium: Medium, unavailable: list[str]) -> list[Chapter]:
    report, plans = source.study.report, chapter_plans(source.study.kind)
    if "sections" in report:
        plans = [plan for name in report["sections"] for plan in plans if plan.name == name]
    chapters: list[Chapter] = []
    names: list[str] = []
    generous = 0.0

    def pages() -> dict[str, float]:
        counts = dict.fromkeys(names, 0.0)
        for name, chapter in zip(names, chapters, strict=True):
            counts[name] += pages_of(chapter)
        return counts

    for plan in plans:
        try:
            with noting_unavailable(source, f"The section {plan.name}", unavailable):
                if chapter := _chapter(source, plan, medium):
                    chapters.append(chapter)
                    names.append(plan.name)
                    generous += generous_pages_of(chapter) if medium == "paper" else 0
            if generous > page_count.MOST_PAGES:
                refuse_if_long(sum(pages().values()))
        except TooLong as error:
            raise TooLong({plan.name: sum(error.pages.values()), **pages()}) from None
    return chapters


def _chapter(source: Source, plan: ChapterPlan, medium: Medium) -> Chapter | None:
    report = source.study.report
    is_asked_for = plan.name in (*report.get("sections", ()), *report.get("tables", ()))
    on_paper = medium == "paper"
    decks_apart = on_paper and any(other.name == "profile" for other in chapter_plans(source.study.kind))
    part = section_source(source, plan.name, plan.complete and on_paper, decks_apart)
    chapter = _built(plan, part, source, medium)
    if chapter and chapter.left_out and is_asked_for and on_paper:
        chapter = _built(plan, section_source(source, plan.name, True, decks_apart), source, medium)
    return chapter


def _built(plan: ChapterPlan, chosen: Source, whole: Source, medium: Medium) -> Chapter | None:
    """Where named sets have their own spans or the like, each has its own sections."""
    is_split = chosen.study.own_values and plan.name not in _OF_THE_WHOLE_STUDY
    parts = regular_sources(chosen) if is_split else [chosen]
    chapters = [readdressed(made, part, whole) for part in parts if (made := plan.build(part, medium))]
    if len(chapters) < 2:
        return next(iter(chapters), None)
    return replace(
        chapters[0],
        introduction=[
            *{repr(block): block for chapter in chapters for block in chapter.introduction}.values()
        ],
        sections=[*{_content(s): s for chapter in chapters for s in chapter.sections}.values()],
        left_out=" ".join(dict.fromkeys(chapter.left_out for chapter in chapters if chapter.left_out)),
    )


def _content(section: Section) -> tuple[str, str]:
    blocks = section.blocks
    return repr(replace(section, blocks=())), remembered(blocks, lambda: digest(repr([*blocks])), "content")


@contextmanager
def noting_unavailable(source: Source, what: str, notes: list[str]) -> Iterator[None]:
    """If the work needs what these results don't hold, it is dropped and `notes` say why."""
    try:
        yield
    except Unavailable as reason:
        notes.append(f"{what} is left out: {reason}")
    except (KeyError, AttributeError) as error:
        # A chapter may go to the dataset itself, and xarray then names the variable first.
        named = [name for name in sorted(source.unstored) if repr(name) in str(error).partition(". ")[0]]
        if not (missing := list(error.args) if isinstance(error, NotStored) else named):
            raise
        notes.append(f"{what} is left out: the study does not store {listed(missing, 12)}.")


def omissions(document: Document, file: str) -> tuple[str, ...]:
    thinned = [*(f"{c.title}: {c.left_out}" for c in document.chapters if c.left_out), *document.left_out]
    notes = [f"{file}, {note}" for note in thinned]
    if notes:
        notes[-1] += f" {HOW_TO_SLICE}"
    return (*notes, *(f"{file}: {note}" for note in document.unavailable))
