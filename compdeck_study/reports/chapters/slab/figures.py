"""Maps of the governing limit state, and load-span curves."""

from itertools import cycle

import numpy as np

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.shared.notes import cap_text
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.load_tables import MARKS, SHORED_LOAD
from compdeck_study.reports.chapters.slab.shoring import TOO_MANY_SHORES
from compdeck_study.reports.document import Chapter, Figure, Paragraph, Section, charts
from compdeck_study.reports.document.printing import DASH, shortened
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

_STATED = (*rows.STATED, "gauge", "slab_depth", "topping", "superimposed_dead_load", "deck_spans", "shores")
_LEAST_CHARTS, _MOST_CHARTS = 2, 40  # on paper, where there is one for each deck and method
_SCREEN_CHARTS, _SCREEN_POINTS = 300, 40_000
_MAP_ROWS, _MAP_COLUMNS, _CURVE_POINTS = 30, 41, 61
_LONGEST_LABEL = 40


def _has_room(source: Source, medium: Medium, count: int, points: int) -> bool:
    if medium == "screen":
        return count <= _SCREEN_CHARTS and count * points <= _SCREEN_POINTS
    wanted = len(rows.deck_names(source)) * len(source.study.methods)
    return count <= np.clip(wanted, _LEAST_CHARTS, _MOST_CHARTS)


def _row_labels(panel: Panel) -> list[str]:
    labels = [panel.label(place, bare=panel.layout.rows) for place in panel.rows]
    return [shortened(label, _LONGEST_LABEL) for label in labels]


def _rows_title(panel: Panel) -> str:
    return shortened(" · ".join(map(panel.source.axis_title, panel.layout.rows)), _LONGEST_LABEL)


def _selection(layout: Layout) -> list[Paragraph]:
    """Charts illustrate the tables, so a selection is their normal state and no omission."""
    return [Paragraph(f"The charts show a selection. {layout.left_out}")] if layout.left_out else []


def governing_maps(source: Source, medium: Medium) -> Chapter:
    layout = Layout(
        source,
        ["governing"],
        lambda pages, down, across: (
            _has_room(source, medium, pages, down * across) and down <= _MAP_ROWS and across <= _MAP_COLUMNS
        ),
        rows.row_axes(source),
        source.own_axis("span"),
        cut_first=rows.layouts_cut(source),
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    text = "The check with the highest utilization, of the deck as a form and the hardened slab together."
    if source.study.cases > 1:
        text += (
            f" Where a cell is red and marked{charts.FLAG}, that utilization is over 1 and the case fails."
        )
    draw = _map if source.study.cases > 1 else _utilizations
    stated = (*_STATED, "live_load", "span", *rows.also_stated(source))

    def section(panel: Panel) -> Section:
        return rows.section_of(panel, Figure(draw(panel), rows.conditions(panel, stated)))

    sections = sections_of("maps", layout.panels(), section)
    return Chapter("Governing limit states", [Paragraph(text), *_selection(layout)], sections)


def _map(panel: Panel) -> charts.CategoryMap:
    source = panel.source
    known = {
        state.name: charts.Category(state.label, state.mark, colour)
        for state, colour in zip(source.kind.limit_states, cycle(charts.FILL_COLOURS))
    }
    nothing = charts.Category("No result", DASH, charts.NO_RESULT_COLOUR)
    meanings = source.meanings("governing")
    solved = panel["status"][..., 0] == 0
    return charts.CategoryMap(
        ("Span" if source.units == "us" else source.titled("span")) if panel.layout.columns else "",
        _rows_title(panel),
        [column.head for column in rows.span_columns(panel, "")] if panel.layout.columns else [""],
        _row_labels(panel),
        np.where(solved, panel["governing"][..., 0], meanings.index("none")).tolist(),
        (solved & (panel["utilization"][..., 0] > 1)).tolist(),
        [known.get(name, nothing) for name in meanings],
    )


def _utilizations(panel: Panel) -> charts.Bars:
    states = panel.source.kind.limit_states
    cells = [panel.source.cell(name := f"utilization_{s.name}", panel[name].item()) for s in states]
    values = [np.nan if cell.value is None else cell.value for cell in cells]
    return charts.Bars(
        "Utilization", [s.label for s in states], values, [cell.text for cell in cells], limit=1
    )


def load_curves(source: Source, medium: Medium) -> Chapter | None:
    spans = source.own_axis("span")
    if not spans or len(source.study.axes[spans[0]]) < 2:
        return None
    depths = rows.axes_of(source, "slab_depth", "topping")
    most_lines = len(charts.LINE_COLOURS)
    gauges = [axis for axis in rows.axes_of(source, "gauge") if axis not in depths]
    layout = Layout(
        source,
        [SHORED_LOAD],
        lambda pages, lines, points: (
            _has_room(source, medium, pages, lines * points)
            and lines <= most_lines
            and points <= _CURVE_POINTS
        ),
        depths or gauges,
        spans,
        cut_first=[
            *((axis, most_lines) for axis in depths or gauges),
            *((axis, _CURVE_POINTS) for axis in spans),
            *rows.layouts_cut(source),
        ],
        cut_last=rows.axes_of(source, "deck", "method"),
        gather=not (depths or gauges),
    )
    text = (
        "The allowable live load, with the shores that the deck needs. A hollow marker needs more shores "
        "than the chart is for. Cases that have no result, carry no live load or cannot be built "
        "are not drawn."
    )
    if source.wishes.load_cap is not None:
        text += f" Loads are capped at {cap_text(source)}."
    sections = sections_of("curves", layout.panels(), _curve_section)
    return Chapter("Load-span curves", [Paragraph(text), *_selection(layout)], sections) if sections else None


def _curve_section(panel: Panel) -> Section | None:
    chart = _curves(panel)
    return rows.section_of(panel, Figure(chart, _curve_conditions(panel))) if chart else None


def _curve_conditions(panel: Panel) -> list[tuple[str, str]]:
    source = panel.source
    is_marked = source.has(marks := source.cautions_for(MARKS)) and panel[marks].any()
    pairs = rows.conditions(panel, (*_STATED, *rows.also_stated(source)))
    return [*pairs, *([("Cautions", "marked in the load tables")] if is_marked else [])]


def _curves(panel: Panel) -> charts.Lines | None:
    source, needed = panel.source, panel["shores_required"]
    drawn = ~rows.has_no_load(source, panel.__getitem__) & (needed < TOO_MANY_SHORES)
    spans = panel["span"][0, :, 0]
    order = np.argsort(spans)
    stored = np.where(drawn, panel[SHORED_LOAD], np.nan)[:, order, 0]
    loads = np.array([[source.cell(SHORED_LOAD, value).value or np.nan for value in row] for row in stored])
    if np.isnan(loads).all():
        return None
    hollow = (needed > panel["shores"])[:, order, 0]
    names = [shortened(panel.label(place, ("deck", "method")), _LONGEST_LABEL) for place in panel.rows]
    series = [
        charts.Series(name, spans[order].tolist(), loads[row].tolist(), hollow[row].tolist())
        for row, name in enumerate(names)
    ]
    is_wide = bool(np.nanmax(loads) > 12 * np.nanmin(loads))
    return charts.Lines(source.titled("span"), source.titled("allowable_live_load"), series, is_wide)


CHAPTERS = (ChapterPlan(40, governing_maps), ChapterPlan(50, load_curves))
