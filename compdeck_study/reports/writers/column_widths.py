"""Fitting a table to the width of a page: column widths, and a split into parts if it is too wide."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from math import ceil

from compdeck_study.reports.document import Table
from compdeck_study.reports.document.captions import ROWS_KEPT_TOGETHER
from compdeck_study.reports.writers.fonts import advances

# In points. They follow paper.css.
TYPE_SIZE, _SMALL_TYPE_SIZE, _PADDING, _WORDS_PADDING = 7.5, 6.2, 4.5, 10
_WIDEST_LABEL, _WIDEST_WORDS = 110, 300
# Beside numbers, a name wraps at the first of these that lets the table stay whole, or else the last.
_WIDEST_NAMES = (160, 100)
_ALIGNED_TYPE_SIZE, _MARK_SIZE, _MOST_MARKS = 7, 3, 8  # as in data_sheet.css
# A table of few columns is no wider than this many times what it needs.
_MOST_STRETCH, _NARROWEST, _NARROWEST_IF_LONG = 1.7, 0.3, 0.6


@dataclass(frozen=True)
class Part:
    table: Table
    widths: list[float]  # per cent of the page

    @property
    def is_short(self) -> bool:
        return len(self.table.rows) <= ROWS_KEPT_TOGETHER


def fit_table(table: Table, width: float) -> list[Part]:
    """Each part has all the stubs, and about as many of the other columns as the rest."""
    least = _NARROWEST if len(table.rows) <= ROWS_KEPT_TOGETHER else _NARROWEST_IF_LONG
    parts: list[Part] = []
    for indices, widths in _parts(table, width):
        share = max(least, _MOST_STRETCH * sum(widths) / width)
        whole = replace(table, headed=()) if parts else table  # a later part may be overleaf
        parts.append(_part(whole, indices, widths, 1 if share > 0.9 else share))
    return parts


def hanging_marks(table: Table) -> list[int]:
    """For each column, the letters that an aligned table leaves room for after its numbers."""
    rows = table.rows if table.aligned else ()
    return [
        min(max((len(row.cells[index].mark.replace(" ", "")) for row in rows), default=0), _MOST_MARKS)
        for index in range(len(table.columns))
    ]


def _parts(table: Table, width: float) -> list[tuple[list[int], list[float]]]:
    needs = [_need(table, index) + _MARK_SIZE * letters for index, letters in enumerate(hanging_marks(table))]
    stubs = [index for index, column in enumerate(table.columns) if column.stub]
    others = [index for index, column in enumerate(table.columns) if not column.stub]
    if not others:
        return [(stubs, _squeezed(needs, width))]
    widest = max(needs[index] for index in others)
    least = sum(needs[index] for index in others)
    for cap in _WIDEST_NAMES:
        stub_widths = [min(needs[index], cap) for index in stubs]
        if sum(stub_widths) + widest * len(others) <= width:
            break
        if sum(stub_widths) + least <= width:
            return [([*stubs, *others], [*stub_widths, *(needs[i] for i in others)])]
    stub_widths = _squeezed(stub_widths, width - widest)
    most = max(1, int((width - sum(stub_widths)) / widest + 1e-6))
    sizes = {len(list(group)) for _, group in groupby(table.columns[index].group for index in others)}
    together = min(sizes) if len(sizes) == 1 and min(sizes) <= most else 1  # equal groups stay whole
    groups = len(others) // together
    each = together * ceil(groups / ceil(groups / (most // together)))
    shares = [others[start : start + each] for start in range(0, len(others), each)]
    return [([*stubs, *share], [*stub_widths, *[widest] * len(share)]) for share in shares]


def _part(table: Table, indices: list[int], widths: list[float], share: float) -> Part:
    if indices != [*range(len(table.columns))]:
        rows = [replace(row, cells=[row.cells[index] for index in indices]) for row in table.rows]
        table = replace(table, columns=[table.columns[index] for index in indices], rows=rows)
    return Part(table, [round(100 * share * need / sum(widths), 3) for need in widths])


def _squeezed(needs: list[float], width: float) -> list[float]:
    """The widest columns give way first, as their text can wrap."""
    cap = max(needs, default=0)
    while sum(min(need, cap) for need in needs) > width:
        cap *= 0.98
    return [min(need, cap) for need in needs]


def _need(table: Table, index: int) -> float:
    column = table.columns[index]
    cells = [row.cells[index] for row in table.rows]
    size = _ALIGNED_TYPE_SIZE if table.aligned else TYPE_SIZE
    texts = {cell.text if table.aligned else f"{cell.text} {cell.mark}".strip() for cell in cells}
    widths = [
        *(_ems(word) * size for word in column.head.split()),
        _ems(column.unit) * _SMALL_TYPE_SIZE,
        *(_ems(text) * size for text in texts),
        *(_ems(line) * TYPE_SIZE for below in {cell.below for cell in cells} for line in below.splitlines()),
    ]
    if column.words:
        return min(max(widths) + _WORDS_PADDING, _WIDEST_WORDS)
    return min(max(widths) + _PADDING, _WIDEST_LABEL)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(advances(600).get(ord(character), 1.0) for character in text)
