"""Tables that only some studies need: top steel, mesh and cracked stiffness."""

from collections.abc import Callable, Sequence

import numpy as np

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.document import Cell, Chapter, Column, Paragraph, Section
from compdeck_study.reports.document.printing import DASH, unit_of
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

_CELLS = {"paper": 4_000, "screen": 9_000}
_LOADS = ("superimposed_dead_load", "live_load")
_TOP_STEEL = {
    "negative_reinforcement": "At the live load",
    "negative_reinforcement_at_allowable": "At the allowable load",
}
_MESH = {"minimum_temperature_steel": "Mesh, each way", "crack_control_steel": "Over supports"}


def uses(source: Source, parameter: str, unused: str) -> bool:
    return any(value != unused for value in source.study.settings[parameter].values)


def chapter(
    source: Source,
    medium: Medium,
    title: str,
    text: str,
    names: Sequence[str],
    section: Callable[[Panel], Section | None],
    lines: int = 0,
) -> Chapter | None:
    """With `lines` to a row, spans go across."""
    if not all(map(source.has, names)):
        return None
    layout = Layout(
        source,
        [*rows.SLAB, *names],
        rows.room_for(_CELLS[medium], stubs=4, lines=max(lines, 1)),
        rows.row_axes(source),
        source.own_axis("span") if lines else (),
        cut_first=rows.layouts_cut(source),
        cut_last=rows.axes_of(source, "deck", "method"),
        gather=False,
    )
    sections = sections_of(title, layout.panels(), section)
    return Chapter(title, [Paragraph(text)], sections, layout.left_out)


def _top_steel(panel: Panel) -> Section | None:
    source = panel.source
    if (panel["negative_reinforcement"] == 0).all():
        return None
    table = rows.SlabTable(
        panel, (*rows.STATED, "continuity", *_LOADS, "shores", "negative_steel", "negative_steel_depth")
    )
    missing = rows.has_no_load(source, panel.__getitem__)[..., 0]

    def cell(name: str, row: int, column: int) -> Cell:
        at = (row, column, 0)
        if not missing[row, column] and np.isnan(panel[name][at]):
            table.key.add(
                f"{DASH} x", "The ribs are too small for any amount of top steel to carry this load."
            )
            return Cell(DASH, mark="x")
        return table.result(name, row, column)

    unit = unit_of(source.record("negative_reinforcement").measure, source.units)
    group = f"Top steel, {unit}" + ", by span" * bool(panel.layout.columns)
    lines = [
        [
            [Cell(label), *(cell(name, row, column) for column in range(len(panel.columns)))]
            for name, label in _TOP_STEEL.items()
        ]
        for row in range(len(panel.rows))
    ]
    columns = [Column("Needed", stub=True, words=True), *rows.span_columns(panel, group)]
    return table.section(columns, lines, strengths=False)


def top_steel(source: Source, medium: Medium) -> Chapter | None:
    if not uses(source, "continuity", "simple") and "cantilever" not in source.study.settings:
        return None
    text = (
        "The steel that a continuous slab or a cantilever needs over its supports, per unit width: for the "
        "study's live load, and for the allowable live load of the load tables. The deck is not counted. "
        "Bar sizes, lengths, anchorage and crack widths are left to the designer."
    )
    return chapter(source, medium, "Top steel over supports", text, [*_TOP_STEEL], _top_steel, lines=2)


def _mesh(panel: Panel) -> Section | None:
    if np.isnan(panel["crack_control_steel"]).all():
        return None
    table = rows.SlabTable(panel, ("deck", "method", "shores"))
    columns = [panel.source.column(name, head) for name, head in _MESH.items()]
    lines = [[[table.result(name, row) for name in _MESH]] for row in range(len(panel.rows))]
    return table.section(columns, lines, strengths=False)


def minimum_mesh(source: Source, medium: Medium) -> Chapter | None:
    text = (
        "The least steel in the topping, per unit width. Where a slab designed as simply supported runs over "
        "a beam, it needs 0.2 % of the topping there, or twice that if it was propped."
    )
    return chapter(source, medium, "Minimum mesh", text, [*_MESH], _mesh)


def _inertia(panel: Panel) -> Section | None:
    if (panel["inertia_model"] == "average").all():
        return None
    source = panel.source
    table = rows.SlabTable(panel, (*rows.STATED, "inertia_model", *_LOADS, "shores"))
    unit = unit_of(source.record("inertia_effective").measure, source.units)
    group = f"Effective inertia, {unit}" + ", by span" * bool(panel.layout.columns)
    columns = [source.column("inertia_average", "Mean inertia", stub=True), *rows.span_columns(panel, group)]
    lines = [
        [
            table.result("inertia_average", row),
            *(table.result("inertia_effective", row, column) for column in range(len(panel.columns))),
        ]
        for row in range(len(panel.rows))
    ]
    return table.section(columns, [[line] for line in lines], strengths=False)


def effective_inertia(source: Source, medium: Medium) -> Chapter | None:
    if not uses(source, "inertia_model", "average"):
        return None
    text = (
        "The inertia for deflection, as steel, under the study's live load and the dead load that the "
        "composite section carries. The mean of the cracked and uncracked inertias is beside it."
    )
    names = ["inertia_effective", "inertia_average"]
    return chapter(source, medium, "Effective inertia", text, names, _inertia, lines=2)


CHAPTERS = (
    ChapterPlan(62, effective_inertia),
    ChapterPlan(64, top_steel),
    ChapterPlan(66, minimum_mesh),
)
