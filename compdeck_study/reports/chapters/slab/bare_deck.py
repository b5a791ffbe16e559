"""Tables of the steel deck alone: its section properties, and web crippling by bearing length."""

from collections.abc import Sequence

import numpy as np

from compdeck_study.kinds import section_scope
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium, Unavailable
from compdeck_study.reports.chapters.shared.data_tables import deck_tables
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.profile import rows_by_deck
from compdeck_study.reports.chapters.table_key import Key
from compdeck_study.reports.document import Cell, Chapter, Column, Paragraph, Row, Section, Table
from compdeck_study.reports.document.printing import DASH, unit_of
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel
from compdeck_study.reports.source.recalculation import Recalculated, why_not_recalculated

_SCREEN_CELLS = 6_000
_CAPACITIES = {
    "deck_positive_moment_capacity": "Moment, sagging",
    "deck_negative_moment_capacity": "Moment, hogging",
    "deck_shear_capacity": "Shear",
}
_CRIPPLING = {"end_crippling_capacity": "At an end", "interior_crippling_capacity": "At an interior support"}
_BEARING = ("end_bearing", "interior_bearing")
_BEARINGS = {"us": (1.5, 2.0, 3.0, 4.0, 6.0), "si": (40.0, 50.0, 75.0, 100.0, 150.0)}
_MOST_BEARINGS = 8
_WEB_CAUTIONS = (
    "bend_radius_assumed",
    "re_entrant_web",
    *(caution.name for caution in section_scope.CAUTIONS),
)


def section_properties(source: Source, medium: Medium) -> Chapter:
    decks, left_out = rows_by_deck(source, medium)
    tables = deck_tables(source, [entry for entries in decks.values() for entry in entries])
    sections = [
        Section(source.text("deck", deck), [table], deck) for deck, table in zip(decks, tables, strict=True)
    ]
    text = "From the deck file unless marked, per unit width. Strengths are nominal."
    return Chapter("Section properties", [Paragraph(text)], sections, left_out)


def web_crippling(stored: Source, medium: Medium) -> Chapter | None:
    stored.require(_CRIPPLING)
    if not all(map(stored.has, _CRIPPLING)):
        return None
    if reason := why_not_recalculated(stored):
        raise Unavailable(reason)
    source = Recalculated(stored, _BEARING, _bearings(stored), list(_CRIPPLING))
    layout = Layout(
        source,
        ["deck", "gauge", "end_bearing", *_CRIPPLING],
        rows.room(source, _SCREEN_CELLS, stubs=12),
        rows.axes_of(source, "gauge"),
        ["end_bearing"],
        gather=False,
    )
    sections = sections_of("webs", layout.panels(), lambda panel: rows.section_of(panel, _capacities(panel)))
    text = "Design capacities per unit width, after the method's resistance or safety factor."
    return Chapter("Web crippling and deck capacities", [Paragraph(text)], sections, layout.left_out)


def _bearings(source: Source) -> Sequence[float]:
    own = {float(value or 0) for name in _BEARING for value in source.study.settings[name].values}
    usual = set(_BEARINGS[source.units])
    return source.study.report.get("bearings") or sorted(
        own | usual if len(own | usual) <= _MOST_BEARINGS else usual
    )


def _capacities(panel: Panel) -> Table:
    source, key = panel.source, Key(panel.source)
    laid_out = {*panel.place, *panel.layout.rows}
    others = [name for name in _CAPACITIES if source.has(name) and set(source.axes_of([name])) <= laid_out]
    stubs = [name for name in ("deck", "method") if source.axis_of(name) in panel.layout.rows] + ["gauge"]
    unit = unit_of(source.record("end_crippling_capacity").measure, source.units)
    columns = [
        *(Column(source.record(name).label, stub=True) for name in stubs),
        *(source.column(name, _CAPACITIES[name]) for name in others),
        *(
            Column(source.text("end_bearing", bearing), group=f"{where}, {unit}, by bearing length")
            for where in _CRIPPLING.values()
            for bearing in panel["end_bearing"][0, :, 0]
        ),
    ]
    cautions = source.meanings("cautions")
    of_webs = sum(1 << bit for bit, name in enumerate(cautions) if name in _WEB_CAUTIONS)

    def result(name: str, value: float, row: int | None = None) -> Cell:
        if not np.isfinite(value):
            key.add(
                DASH, "No result: the deck is not listed in this gauge, or is outside the method's scope."
            )
        return source.cell(name, value, None if row is None else source.address(panel.place_of(row)))

    def stub(name: str, row: int) -> Cell:
        marks = key.cautions(int(panel["cautions"][row, 0, 0]) & of_webs) if name == "gauge" else []
        return Cell(source.text(name, panel[name][row, 0, 0]), mark=" ".join(marks))

    lines = [
        Row(
            [
                *(stub(name, row) for name in stubs),
                *(result(name, panel[name][row, 0, 0], row) for name in others),
                *(result(name, value) for name in _CRIPPLING for value in panel[name][row, :, 0]),
            ]
        )
        for row in range(len(panel.rows))
    ]
    return Table(columns, lines, panel.conditions(("deck", "method")), key.entries)


CHAPTERS = (
    ChapterPlan(17, section_properties),
    ChapterPlan(18, web_crippling, complete=True),
)
