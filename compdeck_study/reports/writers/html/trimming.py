"""Cutting the largest chapters short, when a page would otherwise be too large a file."""

from collections.abc import Sequence
from dataclasses import replace

from compdeck_study.reports.document import Block, Chapter, Document, Row, Section, Table
from compdeck_study.reports.document.reuse import remembered

_MARKUP_OF_A_CELL = 50
_TRIMMED = "Its last tables, rows or charts are left out, to keep this file small."


def size_of(chapter: Chapter) -> int:
    """Roughly, in bytes of HTML."""
    return sum(map(_size_of_part, chapter.parts()))


def _size_of_part(blocks: Sequence[Block]) -> int:
    return remembered(blocks, lambda: sum(map(_size, blocks)), "bytes")


def _size(block: Block) -> int:
    if isinstance(block, Table):
        return len(repr(replace(block, rows=()))) + sum(map(_size_of_row, block.rows))
    return len(repr(block))


def _size_of_row(row: Row) -> int:
    return sum(len(cell.text) + _MARKUP_OF_A_CELL for cell in row.cells)


def trimmed(document: Document, most: int) -> Document:
    """With no chapter much larger than `most`."""
    return replace(
        document, chapters=[c if size_of(c) <= most else _start(c, most) for c in document.chapters]
    )


def _start(chapter: Chapter, room: int) -> Chapter:
    parts = []
    for section in (Section("", chapter.introduction), *chapter.sections):
        blocks = []
        for block in section.blocks:
            size = _size(block)
            if size <= room:
                blocks.append(block)
            elif isinstance(block, Table) and (count := len(block.rows) * room // size) > 0:
                blocks.append(replace(block, rows=block.rows[:count]))
            room -= size
        parts.append(replace(section, blocks=blocks))
    introduction, *sections = parts
    return replace(
        chapter,
        introduction=introduction.blocks,
        sections=[section for section in sections if section.blocks],
        left_out=f"{chapter.left_out} {_TRIMMED}".strip(),
    )
