"""A section for each panel, built once: for both media, and for all editions with the same deck."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from compdeck_study.freshness.fingerprints import digest, whole_product
from compdeck_study.reports.document import Section
from compdeck_study.reports.document.page_count import pages_of_tables
from compdeck_study.reports.document.reuse import Reusable
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panels import Panel


def sections_of(
    name: str,
    panels: Sequence[Panel],
    build: Callable[[Panel], Section | None],
    empty: Callable[[Panel], Section] | None = None,
) -> list[Section]:
    """`name` stands for `build`, which may read its own panel and the study, but nothing of another deck.

    If every panel has a section, `empty` gives it without its blocks. These then wait until they are read,
    so that one deck's pages can be set while the next one's tables are built.
    """
    keys = _keys(name, panels)
    found = (_section(key, panel, build, empty) for key, panel in zip(keys, panels, strict=True))
    return [section for section in found if section]


def _section(
    key: str, panel: Panel, build: Callable[[Panel], Section | None], empty: Callable[[Panel], Section] | None
) -> Section | None:
    source = panel.source
    built = source.cache.once(key, partial(build, panel))
    blocks = Reusable(source.cache, key, lambda: built().blocks)
    if empty and not source.unstored:  # otherwise the chapter must learn now what it can't read
        blocks.least_pages = pages_of_tables(1, len(panel.rows), len(panel.columns))
        return replace(empty(panel), blocks=blocks)

    def heading() -> list[object] | None:
        return [section.title, section.deck, section.starts_page] if (section := built()) else None

    if (found := source.cache.value(key, heading)) is None:
        return None
    title, deck, starts_page = found
    return Section(str(title), blocks, str(deck), bool(starts_page))


def _keys(name: str, panels: Sequence[Panel]) -> Iterator[str]:
    """The panels are of one layout."""
    if not panels:
        return
    layout, source = panels[0].layout, panels[0].source
    within = [
        [(axis, layout.picks[axis]) for axis in axes] for axes in (layout.rows, layout.columns, layout.layers)
    ]
    shared = digest(name, _all_but_tables(source), within)
    rows_of = cache(partial(_rows, source))
    for panel in panels:
        yield digest(shared, rows_of(_deck(panel)), panel.place, panel.layers)


def _all_but_tables(source: Source) -> list[str]:
    study = source.study
    report = {key: value for key, value in study.report.items() if key != "revision"}
    return [
        whole_product(),
        repr(replace(study, report=report, tables={}, path=None, sha256="", warnings=())),
    ]


def _deck(panel: Panel) -> object:
    """None if it has several."""
    axis = panel.source.axis_of("deck")
    return panel.source.study.settings["deck"].values[panel.place[axis]] if axis in panel.place else None


def _rows(source: Source, deck: object) -> str:
    tables = source.study.tables.items()
    return digest(
        {
            key: [row for row in table.rows if deck is None or row.get("deck", deck) == deck]
            for key, table in tables
        }
    )
