"""One letter for one footnote, throughout a sheet. Its other tables come with a report's numbered marks."""

import re
from collections.abc import Sequence
from dataclasses import replace

from compdeck_study.reports.chapters.table_key import Footnotes
from compdeck_study.reports.document import Block, Cell, Section, Table
from compdeck_study.reports.source import Source

_NUMBERED, _LETTER = re.compile(r"\b[cr]\d+$"), re.compile(r"([a-z])\1*")


def lettered(source: Source, sections: Sequence[Section], loads: Section | None) -> list[Section]:
    """The letters go on from those of the `loads`."""
    footnotes = Footnotes(source)
    tables = [block for block in loads.blocks if isinstance(block, Table)] if loads else []
    taken = [entry for table in tables for entry in table.key if _LETTER.fullmatch(entry.sample)]
    for entry in sorted(taken, key=lambda entry: (len(entry.sample), entry.sample)):
        footnotes.lettered(entry.meaning)
    return [replace(part, blocks=[_lettered(block, footnotes) for block in part.blocks]) for part in sections]


def _lettered(table: Block, footnotes: Footnotes) -> Block:
    if not isinstance(table, Table):
        return table
    letters, key = {}, []
    for entry in table.key:
        if mark := _NUMBERED.search(entry.sample):
            letters[mark[0]] = footnotes.lettered(entry.meaning)
        key.append(replace(entry, sample=letters[mark[0]]) if mark else entry)
    if not letters:
        return table

    def changed(marks: str) -> str:
        return " ".join(letters.get(mark, mark) for mark in marks.split())

    def cell(old: Cell, head: str) -> Cell:
        return replace(old, text=changed(old.text) if head == "Notes" else old.text, mark=changed(old.mark))

    heads = [column.head for column in table.columns]
    rows = [replace(row, cells=list(map(cell, row.cells, heads))) for row in table.rows]
    return replace(table, rows=rows, key=key)
