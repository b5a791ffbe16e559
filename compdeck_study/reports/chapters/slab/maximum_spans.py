"""Maximum spans for given loads, as European load tables have them."""

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.load_ladder import at_several_loads
from compdeck_study.reports.document import Cell, Chapter, Paragraph, Section
from compdeck_study.reports.document.page_count import COLUMNS_ACROSS
from compdeck_study.reports.document.printing import heading_unit
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

_SCREEN_CELLS = 15_000
_STATED = (*rows.STATED, "superimposed_dead_load", "live_load", "deck_spans", "shores")
_MARKS = {"max_span": "cautions_at_max_span", "max_service_span": "cautions_at_max_service_span"}
_INTRODUCTION = (
    "The longest span at which both the deck as a form and the hardened slab pass every check, under the "
    "live load and the superimposed dead load named. It is solved for, and may lie outside the spans of the "
    "load tables."
)


def maximum_spans(stored: Source, medium: Medium) -> Chapter:
    source, notes = at_several_loads(stored, [*_MARKS, *filter(stored.has, _MARKS.values())])
    loads, panels = source.own_axis("live_load"), source.own_axis("deck_spans")
    if not loads:
        across = [*source.own_axis("shores"), *panels]
    elif panels and len(source.study.axes[panels[0]]) * len(source.study.axes[loads[0]]) <= COLUMNS_ACROSS:
        across = [*panels, *loads]
    else:
        across = [*loads]
    layout = Layout(
        source,
        [*rows.SLAB, "max_span", "strength_source"],
        rows.room(source, _SCREEN_CELLS, stubs=4),
        rows.row_axes(source),
        across,
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    sections = sections_of("spans", layout.panels(), _spans, rows.section_of)
    return Chapter("Maximum spans", [Paragraph(_INTRODUCTION), *notes], sections, layout.left_out)


def _spans(panel: Panel) -> Section:
    source, table = panel.source, rows.SlabTable(panel, _STATED, _MARKS["max_span"], ())
    extra = table.of_rows(["max_service_span"])
    unit = heading_unit(source.record("max_span").measure, source.units)
    columns = [
        *rows.columns(panel, f"Maximum span, {unit}"),
        *(source.column(name, "Limit of the hardened slab alone") for name in extra),
    ]

    def span(row: int, column: int) -> Cell:
        cell = table.result("max_span", row, column)
        return cell if cell.value is None else cell.styled(" ".join(table.cell_marks(row, column)))

    def of_slab(name: str, row: int) -> Cell:
        cell = table.result(name, row)
        bits = int(table.cautions_in(source.cautions_for(_MARKS[name]))[row, 0, 0]) & ~table.row_cautions(row)
        return cell if cell.value is None else cell.styled(" ".join(table.key.cautions(bits)))

    lines = [
        [*(span(row, column) for column in range(len(panel.columns))), *(of_slab(n, row) for n in extra)]
        for row in range(len(panel.rows))
    ]
    return table.section(columns, [[line] for line in lines])


CHAPTERS = (ChapterPlan(30, maximum_spans, complete=True, arrangeable=True),)
