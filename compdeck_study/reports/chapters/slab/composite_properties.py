"""Tables of the properties of the composite section."""

import numpy as np

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.document import Cell, Chapter, Paragraph, Section
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

_SCREEN_CELLS = 9_000
_AS_BUILT = "built_flexural_capacity"  # stored only by the methods that count the stresses of casting
_INERTIA, _CAPACITY = "Moment of inertia, as steel", "Design capacity"

# By variable: its heading, and that of its group.
PROPERTIES = {
    "slab_weight": ("Slab weight", ""),
    "concrete_volume": ("Concrete", ""),
    "modular_ratio": ("Modular ratio", ""),
    "inertia_cracked": ("Cracked", _INERTIA),
    "inertia_uncracked": ("Uncracked", _INERTIA),
    "inertia_average": ("Mean", _INERTIA),
    "flexural_capacity": ("Moment", _CAPACITY),
    "vertical_shear_capacity": ("Vertical shear", _CAPACITY),
    "minimum_temperature_steel": ("Minimum temperature steel", ""),
}
_WITH_THE_QUANTITIES = ("concrete_volume", "minimum_temperature_steel")


def composite_properties(source: Source, medium: Medium) -> Chapter:
    source.require(PROPERTIES)
    names = [name for name in PROPERTIES if source.has(name) and name not in _WITH_THE_QUANTITIES]
    layout = Layout(
        source,
        [*rows.SLAB, *names, "strength_source"],
        rows.room(source, _SCREEN_CELLS, stubs=3 + len(names)),
        rows.row_axes(source),
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    columns = [source.column(name, *PROPERTIES[name]) for name in names]

    def section(panel: Panel) -> Section:
        table = rows.SlabTable(panel, rows.STATED)
        lines = [[[_property(source, table, name, row) for name in names]] for row in range(len(panel.rows))]
        return table.section(columns, lines)

    sections = sections_of("composite properties", layout.panels(), section)
    introduction = (
        "Per unit width of slab. The weight includes the deck, but no ponding. "
        "Capacities are after the method's resistance or safety factor."
    )
    return Chapter("Composite properties", [Paragraph(introduction)], sections, layout.left_out)


def _property(source: Source, table: rows.SlabTable, name: str, row: int) -> Cell:
    is_blank = name == "flexural_capacity" and np.isnan(table.panel[name][row]).all()
    if is_blank and source.has(_AS_BUILT) and np.isfinite(table.panel[_AS_BUILT][row]).any():
        why = "Depends on the span and shores, which set the stresses from casting. See limit-states.csv."
        return Cell(table.key.add("varies", why))
    return table.result(name, row)


CHAPTERS = (ChapterPlan(19, composite_properties, complete=True),)
