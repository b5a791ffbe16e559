"""`max_cantilever`: that every shorter overhang passes too, though a stub's webs are the weaker."""

from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from report_reading import in_memory
from slab_studies import run, write_study
from unit.test_unsafe_slabs import DECK, EUROCODE, SDI, SLAB_WEIGHT

from compdeck_study import load_study
from compdeck_study.reports.chapters.contents import build_document
from compdeck_study.reports.chapters.slab.overhangs_and_walls import cantilevers
from compdeck_study.reports.source import Source
from compdeck_study.shipped import STUDIES
from compdeck_study.study.grid import Grid

THIN = SDI | {"decks": [DECK | {"thickness [in]": 0.0295}], "ponding": "none"}


def test_it_ends_where_a_stub_cripples(tmp_path):
    """By statics, with 150 lb at the tip and 20 psf behind. From 4.1 in the webs would be stronger."""
    capacity = run(tmp_path, **THIN).end_crippling_capacity.item()
    stub = 2 / 12
    shear, moment = SLAB_WEIGHT * stub + 150, SLAB_WEIGHT * stub**2 / 2 + 150 * stub
    span = max(np.roots([(SLAB_WEIGHT + 20) / 2, shear - capacity, moment]))
    behind = THIN | {"span": f"{span:.10f} ft"}
    assert run(tmp_path, **behind).max_cantilever.item() == pytest.approx(stub)
    used = run(tmp_path, **behind, cantilever=["3 in", "12 in"]).utilization_deck_web_crippling
    assert (used > 1).values.tolist() == [True, False]


@pytest.mark.parametrize("example", ["catalogue", "eurocode", "mccabe", "metric"])
def test_every_shorter_one_passes_and_a_longer_one_does_not(example):
    study = load_study(STUDIES / f"{example}.yaml")
    grid = Grid(study)
    axes = study.axes.items()
    case = grid.case({a: slice(0, 1 if a in grid.branching_axes else len(labels)) for a, labels in axes})
    longest = case.max_cantilever
    assert (longest > 0).any()
    for length in [longest, *(np.minimum(metres, longest) for metres in np.geomspace(0.005, 2, 80))]:
        assert ((case.replace(cantilever=length).overhang_utilization <= 1) | ~(longest > 0)).all()
    longer = case.replace(cantilever=longest + 1e-6).overhang_utilization
    assert (~(longer <= 1) | (longest == case.form_span)).all()


@pytest.mark.parametrize("slab", [THIN | {"ponding": "exact"}, EUROCODE])
def test_a_case_alone_has_the_one_that_it_has_in_a_grid(tmp_path, slab):
    """The grid is large enough for the solver to leave cases behind."""
    spans = {"from": "1 m", "to": "6 m", "step": "0.002 m"}
    grid = run(tmp_path, **slab | {"span": spans, "deck_spans": [1, 2, 3], "shores": [0, 1]}).max_cantilever
    for index, deck_spans in [(0, 1), (700, 3), (1100, 1), (1500, 2), (2500, 1)]:
        alone = run(
            tmp_path, **slab | {"span": f"{1000 + 2 * index} mm", "deck_spans": deck_spans, "shores": 0}
        )
        found = grid.isel(span=index).sel(deck_spans=deck_spans, shores=0)
        xr.testing.assert_allclose(found.variable, alone.max_cantilever.variable, rtol=1e-9)


def test_a_report_of_earlier_results_does_not_vouch_for_shorter_ones(tmp_path):
    now = in_memory(write_study(tmp_path, **THIN))
    earlier = replace(now, manifest=now.manifest | {"version": "0.2.0"})
    texts = [cantilevers(Source(results), "paper").introduction[0].text for results in (now, earlier)]
    assert ["Every shorter one passes" in text for text in texts] == [True, False]


@pytest.mark.parametrize(("layout", "tables"), [("report", 2), ("data-sheets", 1)])
@pytest.mark.parametrize("cantilever", ["0 in", "30 in"])
def test_tables_of_maximum_spans_say_that_a_short_span_behind_one_may_fail(
    tmp_path, cantilever, layout, tables
):
    results = in_memory(write_study(tmp_path, **SDI, cantilever=cantilever, span=["8 ft", "9 ft"]))
    results = replace(results, study=replace(results.study, report={"layout": layout}))
    blocks = [
        block for chapter in build_document(Source(results), "screen").chapters for block in chapter.blocks()
    ]
    saying = [block for block in blocks if "A much shorter one may fail" in repr(block)]
    assert len(saying) == tables * (cantilever != "0 in")
