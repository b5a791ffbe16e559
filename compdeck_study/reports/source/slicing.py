"""The part of a study that the `report` block chooses, made to look like a whole study to any chapter."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace

from compdeck_study.reports.document import Block, Cell, Chapter, Table
from compdeck_study.reports.document.reuse import changed
from compdeck_study.reports.source import Source, Wishes
from compdeck_study.study.definition.report_keys import ROUNDED
from compdeck_study.study.model import Study
from compdeck_study.study.own_values import regular_parts


def chosen(study: Study, section: str = "") -> dict[str, list[int]]:
    """Indices along the axes that `only` names. A section's own choice replaces the report's."""
    only = study.report.get("only", {}) | study.report.get("tables", {}).get(section, {}).get("only", {})
    wanted = {axis: set(labels) for axis, labels in only.items()}
    return {axis: [i for i, label in enumerate(study.axes[axis]) if label in wanted[axis]] for axis in only}


def regular_sources(source: Source) -> list[Source]:
    """One for each run of named sets with the same values of their own, so that no table has another's."""
    return [narrowed(source, picks) for picks in regular_parts(source.study.axes, source.study.own_values)]


def narrowed(source: Source, picks: Mapping[str, Sequence[int]]) -> Source:
    if picks and (key := ("narrowed", repr(picks))) not in source.kept:
        source.kept[key] = Source(source.results.within(picks, source.study.sliced(picks)), source.cache)
    part = copy(source.kept[key] if picks else source)  # shares what has been read
    part.wishes = source.wishes
    return part


def section_source(source: Source, section: str, complete: bool, by_deck: bool) -> Source:
    report = source.study.report
    part = narrowed(source, chosen(source.study, section))
    table = report.get("tables", {}).get(section, {})
    part.wishes = Wishes(
        {ROUNDED[key]: step for key, step in report.get("rounding", {}).items()},
        report.get("load_cap"),
        {way: axes for way, axes in table.items() if way != "only"},
        complete,
        by_deck,
    )
    return part


def readdressed(chapter: Chapter, part: Source, whole: Source) -> Chapter:
    """With each cell's case counted along the axes of the whole study."""

    if part.study.axes == whole.study.axes:
        return chapter

    def each(old: Sequence[Block]) -> list[Block]:
        return [readdressed_block(block, part, whole) for block in old]

    def blocks(old: Sequence[Block]) -> Sequence[Block]:
        return changed(old, each, "readdressed", whole.study.axes)

    sections = [replace(section, blocks=blocks(section.blocks)) for section in chapter.sections]
    return replace(chapter, introduction=blocks(chapter.introduction), sections=sections)


def readdressed_block(block: Block, part: Source, whole: Source) -> Block:
    if not isinstance(block, Table) or part.study.axes == whole.study.axes:
        return block
    indices = [
        [index for index, label in enumerate(labels) if label in kept]
        for labels, kept in zip(whole.study.axes.values(), map(set, part.study.axes.values()), strict=True)
    ]

    def cell(old: Cell) -> Cell:
        pairs = zip(old.case, indices, strict=False)
        return replace(old, case=tuple(None if i is None else along[i] for i, along in pairs))

    return replace(block, rows=[replace(row, cells=list(map(cell, row.cells))) for row in block.rows])
