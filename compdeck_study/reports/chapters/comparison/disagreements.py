"""Where a pair disagrees: the worst cases, the governing limit states, and pass against fail."""

from collections.abc import Sequence
from dataclasses import replace

from compdeck_study.reports.chapters.comparison.extremes import Extreme
from compdeck_study.reports.chapters.comparison.pairs import FAILS, NO_VERDICT, PASSES, Subject
from compdeck_study.reports.chapters.comparison.tally import Tally
from compdeck_study.reports.chapters.comparison.wording import (
    place_text,
    ratio_text,
    row,
    rows,
    share_text,
    words,
)
from compdeck_study.reports.document import Block, Cell, Column, KeyEntry, Paragraph, Table
from compdeck_study.reports.document.printing import DASH, heading_unit

_VERDICTS = {PASSES: "Passes", FAILS: "Fails", NO_VERDICT: "No result"}
_MOST_INPUT_COLUMNS = 7


def worst_cases(subject: Subject, tally: Tally) -> list[Block]:
    lists = {
        "Lowest ratios": tally.lowest.cases,
        "Furthest below": tally.most_below.cases,
        "Highest ratios": tally.highest.cases,
        "Furthest above": tally.most_above.cases,
    }
    if not any(lists.values()):
        return [Paragraph("No case has two results that differ.")]
    text = (
        "The furthest are by difference, since a result near zero gives an extreme ratio. Of cases that tie, "
        "one is shown. The inputs that don't vary are in the basis of design."
    )
    if subject.headline == "allowable_live_load":
        text += " These loads are the hardened slab's: the load tables say which decks need shores."
    return [_cases(subject, tally, lists, subject.headline, subject.explained_by), Paragraph(text)]


def _cases(
    subject: Subject, tally: Tally, lists: dict[str, list[Extreme]], name: str, governing: str
) -> Table:
    source, pair = subject.source, tally.pair
    axes = [axis for axis in source.axes_of([name]) if tally.sizes.get(axis, 1) > 1]
    is_crowded = len(axes) > _MOST_INPUT_COLUMNS
    unit = heading_unit(source.record(name).measure, source.units)
    columns = [
        words(""),
        *([words("Inputs")] if is_crowded else [Column(source.axis_title(axis), stub=True) for axis in axes]),
        *(Column(head, unit, source.record(name).label) for head in pair.heads),
        *([Column("Ratio")] if name == subject.headline else []),
    ]
    lines, marks = [], {}
    for title, extremes in lists.items():
        for number, extreme in enumerate(extremes):
            place = {axis: extreme.place[axis] for axis in axes}
            inputs = [source.axis_label(axis, index) for axis, index in place.items()]
            cells: list[str | Cell] = [*([place_text(source, place)] if is_crowded else inputs)]
            values = []
            for index in pair.indices:
                picks = {axis: [i] for axis, i in (extreme.place | {pair.axis: index}).items()}
                values.append(source.read(name, picks).item())
                cell = source.cell(name, values[-1], source.address(place | {pair.axis: index}))
                if governing:
                    label, mark = subject.limit_state(governing, source.read(governing, picks).item())
                    marks[mark], cell = label, replace(cell, mark=cell.mark + mark)
                cells.append(cell)
            if name == subject.headline:
                cells.append(ratio_text(values[1] / values[0]) if values[0] > 0 else DASH)
            lines.append(row(["" if number else title, *cells], starts_group=not number))
    return Table(columns, lines, key=[KeyEntry(mark, f"{label} governs.") for mark, label in marks.items()])


def governing_changes(subject: Subject, tally: Tally) -> list[Block]:
    blocks: list[Block] = []
    for name, transitions in tally.transitions.items():
        explains, total = name == subject.explained_by, transitions.cases.sum()
        what = subject.source.record(subject.headline).label.lower() if explains else "design as a whole"
        columns = [replace(words(label), group=f"Governs the {what}") for label in tally.pair.names]
        columns += [Column("Cases"), Column("Share", "%")]
        columns += [Column(head, group="Ratio") for head in ("Lowest", "Typical", "Highest") if explains]
        lines: list[list[str | Cell]] = []
        for before, after, cells, ratios in transitions.rows():
            labels = [subject.limit_state(name, code)[0] for code in (before, after)]
            texts = [
                f"{tally.count(cells):,}",
                share_text(cells, total),
                *map(ratio_text, ratios if explains else ()),
            ]
            lines.append([*labels, *(Cell(text, tone="shaded" if before != after else "") for text in texts)])
        if lines:
            key = [KeyEntry("Shaded", "The limit state changes.", "shaded")] if transitions.changed else []
            blocks.append(Table(columns, rows(lines), key=key))
    return blocks


def verdicts(subject: Subject, tally: Tally) -> list[Block]:
    if not subject.has_verdict:
        return []
    names = tally.pair.names
    columns = [words(names[0]), *(Column(head, "cases", names[1]) for head in _VERDICTS.values())]
    matrix: list[list[str | Cell]] = [
        [head, *(_verdict_cell(tally, first, second) for second in _VERDICTS)]
        for first, head in _VERDICTS.items()
    ]
    text = "A case passes if its utilization at the study's loads is 1 or less. One with no result does not."
    blocks: list[Block] = [Table(columns, rows(matrix)), Paragraph(text)]
    causes: list[Sequence[str]] = [
        [names[index], subject.limit_state("governing", code)[0], f"{tally.count(cells):,}"]
        for index, counts in enumerate(tally.fails_alone_by)
        for code, cells in counts.most_common()
    ]
    if causes:
        blocks.append(Table([words("Fails only under"), words("By"), Column("Cases")], rows(causes)))
    lists = {
        f"Worst that fail only under {n}": e.cases for n, e in zip(names, tally.fails_alone, strict=True)
    }
    if any(lists.values()):
        governing = "governing" if "governing" in subject.governing else ""
        blocks.append(_cases(subject, tally, lists, "utilization", governing))
    return blocks


def _verdict_cell(tally: Tally, baseline: int, other: int) -> Cell:
    cases = tally.count(tally.verdicts[baseline, other])
    return Cell(f"{cases:,}", tone="shaded" if cases and baseline != other else "")
