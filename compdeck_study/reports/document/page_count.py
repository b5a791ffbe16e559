"""How long a report will be on paper, known before any of it is set."""

from collections.abc import Mapping, Sequence
from math import ceil

from compdeck_study.reports.document import Block, Chapter, Drawing, Figure, Table
from compdeck_study.reports.document.reuse import Reusable, remembered

MOST_PAGES = 1000

COLUMNS_ACROSS = 15  # past about this many, a table splits and repeats its stubs
_LINES_ON_A_PAGE = 70
_LINES_AROUND_A_TABLE = 9
_LINES_OF_A_FIGURE = 24
_MOST_OVER_LEAST = 3  # a row may take several lines, and a table may have another after it


class TooLong(Exception):
    """`pages` are by section, as far as the count went."""

    def __init__(self, pages: Mapping[str, float]) -> None:
        super().__init__(pages)
        self.pages = pages


def refuse_if_long(pages: float) -> None:
    if pages > MOST_PAGES:
        raise TooLong({"": pages})


def pages_of_tables(tables: int, lines: int, columns: int) -> float:
    parts = max(1, ceil(columns / COLUMNS_ACROSS))
    return tables * parts * (lines + _LINES_AROUND_A_TABLE) / _LINES_ON_A_PAGE


def pages_of(chapter: Chapter) -> float:
    return sum(map(_pages_of_blocks, chapter.parts()))


def generous_pages_of(chapter: Chapter) -> float:
    """Judged without building the tables that wait to be read."""
    return sum(map(_generously, chapter.parts()))


def _generously(blocks: Sequence[Block]) -> float:
    least = blocks.least_pages if isinstance(blocks, Reusable) else None
    return _pages_of_blocks(blocks) if least is None else _MOST_OVER_LEAST * least


def _pages_of_blocks(blocks: Sequence[Block]) -> float:
    return remembered(blocks, lambda: sum(map(_pages_of_block, blocks)), "pages")


def _pages_of_block(block: Block) -> float:
    if isinstance(block, Table):
        lines = sum(1 + any(cell.below for cell in row.cells) for row in block.rows)
        return pages_of_tables(1, lines, sum(not column.stub for column in block.columns))
    return (_LINES_OF_A_FIGURE if isinstance(block, Figure | Drawing) else 2) / _LINES_ON_A_PAGE
