"""`layout: data-sheets`: two pages for each deck and method, as a maker prints them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from compdeck_study.reports.chapters.contents import Medium, noting_unavailable
from compdeck_study.reports.chapters.data_sheets.lettering import lettered
from compdeck_study.reports.chapters.data_sheets.loads import load_page
from compdeck_study.reports.chapters.data_sheets.notes import sheet_notes
from compdeck_study.reports.chapters.data_sheets.properties import properties_by_gauge
from compdeck_study.reports.chapters.data_sheets.room import LINES_ON_THE_PAGE, lines_of
from compdeck_study.reports.chapters.slab.bare_deck import web_crippling
from compdeck_study.reports.chapters.slab.profile import profiles
from compdeck_study.reports.chapters.slab.quantities import quantities
from compdeck_study.reports.document import Block, Chapter, Note, Section, Table
from compdeck_study.reports.document.page_count import refuse_if_long
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.slicing import narrowed, readdressed, regular_sources, section_source

_FIRST_PAGE: dict[str, Callable[[Source, Medium], Chapter | None]] = {
    "profile": profiles,
    "section_properties": properties_by_gauge,
    "web_crippling": web_crippling,
    "quantities": quantities,
}
_ALWAYS_FIRST = 3


def data_sheets(source: Source, medium: Medium, unavailable: list[str]) -> list[Chapter]:
    """What cannot be given is said on its sheet, and added to `unavailable`."""
    chosen = section_source(source, "", complete=True, by_deck=True)
    parts = [part for regular in regular_sources(chosen) for part in _by_deck_and_method(regular)]
    if medium == "paper":
        refuse_if_long(2 * len(parts))
    return [readdressed(_sheet(part, medium, unavailable), part, source) for part in parts]


def _by_deck_and_method(source: Source) -> Iterator[Source]:
    def each(whole: Source, name: str) -> Iterator[Source]:
        setting = whole.study.settings[name]
        for value in dict.fromkeys(setting.values):
            indices = [index for index, other in enumerate(setting.values) if other == value]
            yield narrowed(whole, {setting.axis: indices} if setting.axis else {})

    return (part for deck in each(source, "deck") for part in each(deck, "method"))


def _sheet(source: Source, medium: Medium, unavailable: list[str]) -> Chapter:
    names = [source.text(name, source.study.settings[name].values[0] or "") for name in ("deck", "method")]
    sections: list[Section] = []
    missing: list[str] = []
    for name, build in _FIRST_PAGE.items():
        with noting_unavailable(source, f"The section {name}", missing):
            if chapter := build(source, medium):
                blocks = [_aligned(block) for section in chapter.sections for block in section.blocks]
                sections.append(Section(chapter.title, [*chapter.introduction, *blocks]))
    loads, left_out = None, ""
    with noting_unavailable(source, "The section load_tables", missing):
        loads, left_out = load_page(source, medium)
    sections = lettered(source, sections, loads)
    sections.append(Section("Notes", [sheet_notes(source), *map(Note, missing)]))
    if loads:
        sections = _on_two_pages(sections, loads)
    unavailable += [note for note in missing if note not in unavailable]
    return Chapter(" · ".join(names), [], sections, left_out, of_deck=True)


def _on_two_pages(others: list[Section], loads: Section) -> list[Section]:
    """The notes follow the loads if there is room, and so do the concrete and mesh."""
    room = LINES_ON_THE_PAGE - lines_of(loads)
    after: list[Section] = []
    for section in reversed(others[_ALWAYS_FIRST:]):
        if lines_of(section) <= room:
            room -= lines_of(section)
            after.insert(0, section)
    return [*(section for section in others if not any(section is moved for moved in after)), loads, *after]


def _aligned(block: Block) -> Block:
    return replace(block, aligned=True) if isinstance(block, Table) else block
