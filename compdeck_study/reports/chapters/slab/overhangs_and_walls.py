"""The longest cantilever of the form, and the steel across the ribs that a wall along them needs."""

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.requirements import chapter
from compdeck_study.reports.document import Cell, Chapter, Section
from compdeck_study.reports.document.printing import heading_unit
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panels import Panel

_CANTILEVER = "max_cantilever"
_SHORTER_PASS = (
    "Every shorter one passes too, so the figure drops to little or nothing where a short overhang would "
    "cripple the webs. A longer one may then pass again, but must be checked by itself."
)
_SHORTER_MAY_FAIL = (
    "In these results, of release 0.2.0, a much shorter one may cripple the webs: run the study again."
)


def _by_span(panel: Panel, name: str, title: str, stated: tuple[str, ...]) -> Section:
    source, table = panel.source, rows.SlabTable(panel, stated)
    unit = heading_unit(source.record(name).measure, source.units)

    def cell(row: int, column: int) -> Cell:
        found = table.result(name, row, column)
        if (
            name != _CANTILEVER
            or found.value is None
            or panel["construction_utilization"][row, column, 0] <= 1
        ):
            return found
        table.key.add(
            "Shaded", "Don't use: the deck fails as a form on this span, with these shores.", "shaded"
        )
        return found.styled(tone="shaded")

    lines = [[[cell(row, column) for column in range(len(panel.columns))]] for row in range(len(panel.rows))]
    return table.section(
        rows.span_columns(panel, f"{title}, {unit}" + ", by span" * bool(panel.layout.columns)),
        lines,
        strengths=False,
    )


def cantilevers(source: Source, medium: Medium) -> Chapter | None:
    shorter = _SHORTER_MAY_FAIL if source.results.manifest["version"] == "0.2.0" else _SHORTER_PASS
    text = (
        "The longest overhang that the sheet carries during the pour, from the centre of its support, with "
        f"the span behind it fastened down. {shorter} The hardened overhang needs top "
        "steel, which is worked out for the study's cantilever, if it has one."
    )
    layout = ("deck", "method", "concrete_density", "deck_spans", "shores", "end_bearing")
    stated = (*layout, *rows.stated_of_the_form(source))
    return chapter(
        source,
        medium,
        "Cantilevers",
        text,
        [_CANTILEVER, "construction_utilization"],
        lambda panel: _by_span(panel, _CANTILEVER, "Maximum cantilever", stated),
        1,
    )


def steel_under_walls(source: Source, medium: Medium) -> Chapter | None:
    if "line_load_along" not in source.study.settings:
        return None
    text = (
        "The steel across the ribs, at the middle of the topping or lower, that spreads the wall along them."
    )
    name, stated = "transverse_reinforcement", (*rows.STATED, "line_load_along", "line_load_width")
    return chapter(
        source,
        medium,
        "Steel under walls",
        text,
        [name],
        lambda panel: _by_span(panel, name, "Steel", stated),
        1,
    )


CHAPTERS = (ChapterPlan(33, cantilevers), ChapterPlan(65, steel_under_walls))
