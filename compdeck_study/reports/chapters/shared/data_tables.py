"""The rows of the deck file, and of a study's other tables, that the study uses."""

from collections.abc import Iterator
from dataclasses import replace
from math import isfinite

from compdeck_study.kinds.deck_file import DECKS, DERIVED, OF_ONE_SHEET, SECTION_PROPERTIES
from compdeck_study.kinds.declarations import Parameter, TableLayout, Value
from compdeck_study.report_sections import sections_of
from compdeck_study.reports.document import (
    Block,
    Cell,
    Column,
    KeyEntry,
    Note,
    Paragraph,
    Row,
    Section,
    Table,
    printing,
)
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.altered_decks import as_studied, swept_columns

_MOST_ROWS = 200
_DERIVED_MARK = "†"
_VARIES = "varies"
_ALSO_DERIVED = (*SECTION_PROPERTIES, "embossment_factor")
_SHOWN = [column for column in DECKS.columns if column.name not in (*DECKS.identity, "drawn_line")]

Entry = dict[str, Value]


def data_sections(source: Source) -> list[Section]:
    sections = []
    for layout in source.kind.tables:
        if layout is DECKS and _has_deck_chapters(source):
            continue
        if layout.key in source.study.tables and (entries := used_rows(source, layout)):
            shown = entries[:_MOST_ROWS]
            blocks: list[Block] = []
            if len(entries) > len(shown):
                blocks.append(
                    Note(f"The first {len(shown)} of {len(entries):,} rows. All are in manifest.json.")
                )
            if layout is DECKS:
                sections.append(Section("Deck data", [*blocks, *deck_tables(source, shown)]))
            else:
                sections.append(Section(f"From the {layout.label}", [*blocks, _plain(source, layout, shown)]))
    return [*_fits(source), *sections]


def _fits(source: Source) -> list[Section]:
    blocks: list[Block] = []
    for fit in source.study.fits:
        made = f", fitted by {fit['method']} to {fit['tests']['name']}" if "tests" in fit else ""
        blocks.append(Paragraph(f"Shear-bond constants and tested ranges are from {fit['file']}{made}."))
        blocks += map(Note, fit.get("cautions", ()))
    return [Section("Fitted constants", blocks)] if blocks else []


def _has_deck_chapters(source: Source) -> bool:
    sections = source.study.report.get("sections", sections_of(source.study.kind))
    return "section_properties" in sections


def used_rows(source: Source, layout: TableLayout) -> list[Entry]:
    settings = source.study.settings
    labels = [
        c.name for c in layout.columns if c.name in layout.identity and not c.measure and c.name in settings
    ]
    wanted = {name: set(map(str, settings[name].values)) for name in labels}
    rows = source.study.tables[layout.key].rows
    used = [row for row in rows if all(str(row[name]) in wanted[name] for name in labels)]
    return [as_studied(source.study, row) for row in used] if layout is DECKS else used


def _given(source: Source, column: Parameter, entry: Entry) -> Cell:
    if column.name not in entry:
        return Cell(printing.DASH)
    return Cell(printing.given(entry[column.name], column.measure, source.units))


def _plain(source: Source, layout: TableLayout, entries: list[Entry]) -> Table:
    present = [c for c in layout.columns if any(c.name in entry for entry in entries)]
    columns = [
        Column(c.label, printing.heading_unit(c.measure, source.units), stub=c.name in layout.identity)
        for c in present
    ]
    return Table(columns, [Row([_given(source, c, entry) for c in present]) for entry in entries])


def _derived(source: Source) -> dict[tuple[str, str, str], dict[str, Cell]]:
    """By deck, gauge and column; and then by method, or under "" where the methods agree."""
    names = (*DECKS.identity, "method")
    picks = {axis: range(len(source.study.axes[axis])) for axis in source.axes_of(names)}
    cells: dict[tuple[str, str, str], dict[str, Cell]] = {}
    for column in DECKS.columns:
        is_derivable = column.fallback == DERIVED or column.name in _ALSO_DERIVED
        if is_derivable and source.has(name := f"deck_{column.name}"):
            arrays = (source.read(variable, picks).ravel() for variable in (*names, name))
            for deck, gauge, method, value in zip(*arrays, strict=True):
                if isfinite(value):
                    cell = replace(source.cell(name, value), mark=_DERIVED_MARK, variable="")
                    cells.setdefault((str(deck), str(gauge), column.name), {})[str(method)] = cell
    return {
        key: by_method if len({*by_method.values()}) > 1 else {"": next(iter(by_method.values()))}
        for key, by_method in cells.items()
    }


def has_derived_properties(source: Source) -> bool:
    derivable = [column.name for column in DECKS.columns if column.fallback == DERIVED]
    entries = used_rows(source, DECKS) if DECKS.key in source.study.tables else []
    return any(name not in entry for entry in entries for name in derivable)


def _aligned(cells: list[Cell]) -> list[Cell]:
    """0.49 beside 0.409 is 0.490. A derived value is rounded, so it gains no zeros."""
    given = [cell for cell in cells if cell.value is None and cell.text not in (printing.DASH, _VARIES)]
    decimals = max((len(cell.text.partition(".")[2]) for cell in given), default=0)
    return [Cell(f"{float(cell.text):.{decimals}f}") if cell in given else cell for cell in cells]


def _rows(
    source: Source,
    column: Parameter,
    gauges: list[Entry],
    derived: dict[tuple[str, str, str], dict[str, Cell]],
) -> Iterator[Row]:
    found = [derived.get((str(entry["deck"]), str(entry["gauge"]), column.name), {}) for entry in gauges]
    found = [{} if column.name in entry else cells for entry, cells in zip(gauges, found, strict=True)]
    swept = swept_columns(source.study)
    is_stated = any(found) or any(column.name in entry for entry in gauges)
    varies = column.name in swept or bool(swept and is_stated and (any(found) or column.name in OF_ONE_SHEET))
    methods = [] if varies else [*dict.fromkeys(method for cells in found for method in cells if method)]
    for method in (methods or [""]) if is_stated or varies else ():
        cells = [
            Cell(_VARIES) if varies else cells.get(method) or cells.get("") or _given(source, column, entry)
            for entry, cells in zip(gauges, found, strict=True)
        ]
        label = f"{column.label}, by {source.text('method', method)}" if method else column.label
        unit = Cell(printing.unit_of(column.measure, source.units))
        yield Row([Cell(label), unit, *(_aligned(cells) if column.measure else cells)])


def deck_tables(source: Source, entries: list[Entry]) -> list[Table]:
    """A table for each deck, with a column for each gauge."""
    derived, tables = _derived(source), []
    for deck in dict.fromkeys(str(entry["deck"]) for entry in entries):
        gauges = [entry for entry in entries if str(entry["deck"]) == deck]
        is_drawn = all("drawn_line" in entry for entry in gauges)  # the drawing shows its stiffeners better
        shown = [column for column in _SHOWN if not (is_drawn and "_stiffener" in column.name)]
        rows = [row for column in shown for row in _rows(source, column, gauges, derived)]
        columns = [
            Column("Property", stub=True, words=True),
            Column("Unit", stub=True, words=True),
            *(Column(source.text("gauge", entry["gauge"]), group="Gauge") for entry in gauges),
        ]
        is_marked = any(cell.mark for row in rows for cell in row.cells)
        key = [KeyEntry(_DERIVED_MARK, f"Not in the deck file: {DERIVED}.")] if is_marked else []
        tables.append(Table(columns, rows, [("Deck", source.text("deck", deck))], key))
    return tables
