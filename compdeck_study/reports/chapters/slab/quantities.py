"""Concrete to order, and the least mesh."""

import numpy as np

from compdeck_study.kinds.measures import AREA_PER_WIDTH
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.document import Cell, Chapter, Column, Paragraph, Section
from compdeck_study.reports.document.printing import DASH, unit_of
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

_SCREEN_CELLS = 3_000
_STEEL = "minimum_temperature_steel"
_HEADS = {"concrete_volume": "Concrete", _STEEL: "Minimum temperature steel"}
# Each name gives the area: a W-number is a wire's in hundredths of in², and an A-number is mm²/m.
_MESHES: dict[str, dict[str, float]] = {
    "us": {f"6×6 W{size}×W{size}": round(size / 100 * 12 / 6, 3) for size in (1.4, 2.1, 2.9, 4.0)},
    "si": {f"A{area}": area for area in (98, 142, 193, 252, 393)},
}
_INTRODUCTION = (
    "The concrete is the nominal volume, with nothing for ponding, sagging beams or waste. The mesh is "
    "the lightest common one that gives the method's least steel against shrinkage and temperature. "
    "Fire, point loads and cracking over supports may each need more."
)


def quantities(source: Source, medium: Medium) -> Chapter:
    gauges = source.own_axis("gauge")
    layout = Layout(
        source,
        [*rows.SLAB, *_HEADS],
        rows.room(source, _SCREEN_CELLS, stubs=6),
        [axis for axis in rows.row_axes(source) if axis not in gauges],
        layers=gauges,
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    sections = sections_of("quantities", layout.panels(), _quantities)
    return Chapter("Concrete and mesh", [Paragraph(_INTRODUCTION)], sections, layout.left_out)


def _quantities(panel: Panel) -> Section:
    source, table = panel.source, rows.SlabTable(panel, ("deck", "method"))
    names = [name for name in _HEADS if source.has(name)]
    columns = [source.column(name, _HEADS[name]) for name in names]
    if _STEEL in names:
        columns += [Column("Mesh"), Column("Area of the mesh", unit_of(AREA_PER_WIDTH, source.units))]
    lines = []
    for row in range(len(panel.rows)):
        # Gauges seldom differ in these. If they do, the most is given.
        most = {name: np.fmax.reduce(panel[name][row, 0]) for name in names}
        cells = [source.cell(name, value, panel.case(row)) for name, value in most.items()]
        lines.append([[*cells, *(_mesh(source, most[_STEEL]) if _STEEL in names else ())]])
    return table.section(columns, lines, strengths=False)


def _mesh(source: Source, needed: float) -> list[Cell]:
    for name, area in _MESHES[source.units].items():
        if area >= needed * (1 - 1e-9):
            return [Cell(name), Cell(f"{area:.{AREA_PER_WIDTH.unit(source.units).decimals}f}", area)]
    return [Cell(DASH), Cell(DASH)]


CHAPTERS = (ChapterPlan(35, quantities, complete=True),)
