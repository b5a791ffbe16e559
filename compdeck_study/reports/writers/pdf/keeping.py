"""What must stay together on a page. PlutoPrint keeps a box whole, but not one box with the next."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import pairwise
from math import ceil

from compdeck_study.reports.document import Block, Heading, Note, Paragraph, Row, Table
from compdeck_study.reports.document.captions import said_by
from compdeck_study.reports.writers.column_widths import Part

# A table with more rows or lines may break, since moving it whole could leave half a page empty.
_MOST_ROWS_WHOLE, _MOST_LINES_WHOLE = 16, 30
_FEWEST_ROWS_ON_A_PAGE = 5
_LONGEST_GROUP = 8  # rows: a page ends inside no group as short as this
_LONGEST_TIE = 26
_NARROWEST_BROKEN = 60  # per cent of the page: a table that breaks holds its words within its own width
# In points, and on the high side. paper.css has a class for each room, in steps of ten.
_LINE, _SPARE, _HEADING, _CHARACTER, _PAGE_WIDTH = 10.5, 14, 24, 3.6, 523
_LEAST_ROOM, _MOST_ROOM = 100, 400


@dataclass(frozen=True)
class Carried:
    """A heading that its table repeats on each page. PlutoPrint would bookmark it on each, unless apart."""

    text: str
    level: int
    is_marked_apart: bool


@dataclass(frozen=True)
class Running(Table):
    """A table that may run on overleaf. `ties` gives the number of rows that stay with one, by its index."""

    heading: Carried | None = None
    ties: Mapping[int, int] = field(default_factory=dict)


Item = Block | Part | Carried


def together(
    blocks: Sequence[Block],
    fit: Callable[[Table], list[Part]],
    title: str = "",
    may_carry: bool = False,
    stays_whole: bool = False,
    for_plutoprint: bool = False,
) -> list[tuple[str, list[Item]]]:
    """Groups, each with its class. Headings and paragraphs go with what follows them.

    A long table may break, so what `leads` to it only keeps room for its first rows. If it `may_carry`,
    it takes in the heading just over it, or the section's `title`; then one of middling length may break too,
    unless the section `stays_whole`.
    """
    groups: list[tuple[str, list[Item]]] = []
    lead: list[Item] = []
    is_free = may_carry and not stays_whole
    for item in (item for block in blocks for item in (fit(block) if isinstance(block, Table) else [block])):
        if isinstance(item, Heading) and lead and not isinstance(lead[-1], Heading) and groups:
            groups.append(("kept", lead))
            lead = []
        if isinstance(item, Heading | Paragraph | Note):
            lead.append(item)
            continue
        heading = _heading_over(lead, "" if groups else title, for_plutoprint) if may_carry else None
        if isinstance(item, Part) and (not item.is_short or (is_free and _may_break(item, heading))):
            table = _running(item.table, heading, for_plutoprint)
            style = f"leads room-{_room(table, item.widths)}"
            if heading:
                style += " title-carried" * (not lead)
                lead = [*lead[:-1], *[heading] * for_plutoprint]
            groups += [(style, lead), ("", [replace(item, table=table)])]
        else:
            groups.append(("kept", [*lead, item]))
        lead = []
    return [*groups, ("kept", lead)] if lead or not groups else groups


def with_rows_unbroken(parts: Sequence[Part]) -> list[Part]:
    """For PlutoPrint: no page parts a row from one that `continues` it."""
    return [
        part if part.is_short else replace(part, table=_running(part.table, None, True)) for part in parts
    ]


def _heading_over(lead: Sequence[Item], title: str, is_marked_apart: bool) -> Carried | None:
    if lead:
        return Carried(lead[-1].text, 4, is_marked_apart) if isinstance(lead[-1], Heading) else None
    return Carried(title, 3, is_marked_apart) if title else None


def _may_break(part: Part, heading: Carried | None) -> bool:
    """Only if every one of its conditions is still in sight overleaf."""
    table = part.table
    said = said_by([heading.text], table.conditions) if heading else []
    if sum(part.widths) < _NARROWEST_BROKEN or not set(table.headed) <= set(said):
        return False
    return len(table.rows) > _MOST_ROWS_WHOLE or sum(map(_lines, table.rows)) > _MOST_LINES_WHOLE


def _lines(row: Row) -> int:
    return 1 + max((cell.below.count("\n") + 1 for cell in row.cells if cell.below), default=0)


def _running(table: Table, heading: Carried | None, for_plutoprint: bool) -> Running:
    """PlutoPrint keeps rows together under a cell that spans them, and WeasyPrint by their class."""
    given = {each.name: getattr(table, each.name) for each in fields(Table)}
    if heading:
        given["headed"] = [*dict.fromkeys([*table.headed, *said_by([heading.text], table.conditions)])]
    starts = _breaks(table.rows)
    if for_plutoprint:
        ties = {start: end - start for start, end in pairwise([*starts, len(table.rows)]) if end > start + 1}
        return Running(**given, heading=heading, ties=ties)
    free = set(starts)
    given["rows"] = [replace(row, continues=index not in free) for index, row in enumerate(table.rows)]
    return Running(**given, heading=heading)


def _breaks(rows: Sequence[Row]) -> list[int]:
    """The rows with which a page may start, from the first."""
    groups = [0, *(index for index, row in enumerate(rows) if index and row.starts_group), len(rows)]
    breaks = [0]
    for start, end in pairwise(groups):
        for index in range(start, end):
            is_free = not rows[index].continues and (index == start or end - start > _LONGEST_GROUP)
            is_inside = _FEWEST_ROWS_ON_A_PAGE <= index <= len(rows) - _FEWEST_ROWS_ON_A_PAGE
            if (is_free and is_inside) or index - breaks[-1] >= _LONGEST_TIE:
                breaks.append(index)
    return breaks


def _room(table: Running, widths: Sequence[float]) -> int:
    """The height of the table as far as its first break, with its key."""

    def wrapped(characters: int, per_cent: float) -> int:
        return ceil(characters * _CHARACTER / (_PAGE_WIDTH * per_cent / 100))

    stated = [pair for pair in table.conditions if pair[0] not in table.headed]
    columns = list(zip(table.columns, widths, strict=True))
    lines = wrapped(sum(len(label) + len(value) + 3 for label, value in stated), sum(widths))
    lines += max(wrapped(len(c.group), sum(w for o, w in columns if o.group == c.group)) for c, _ in columns)
    lines += max(min(len(c.head.split()), wrapped(len(c.head), 0.7 * w)) + bool(c.unit) for c, w in columns)
    lines += wrapped(sum(len(entry.sample) + len(entry.meaning) + 6 for entry in table.key), sum(widths))
    for row in table.rows[: table.ties.get(0, _FEWEST_ROWS_ON_A_PAGE)]:
        cells = zip(row.cells, columns, strict=True)
        longest = max((wrapped(len(cell.text), w) for cell, (c, w) in cells if c.words), default=1)
        lines += _lines(row) + max(longest - 1, 0)
    room = _SPARE + _HEADING * bool(table.heading) + _LINE * lines
    return min(max(10 * ceil(room / 10), _LEAST_ROOM), _MOST_ROOM)
