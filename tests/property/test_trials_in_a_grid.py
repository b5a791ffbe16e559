"""A trial at shores or sheets that the grid holds is a slice of it, and must equal one worked out alone."""

import pytest
import xarray as xr
from slab_studies import run
from unit.test_unsafe_slabs import EUROCODE, SDI

TRIED = ["max_unshored_span", *(f"max_unshored_span_{n}" for n in (1, 2, 3)), "shores_required"]
SPANS = {"span": ["2.5 m", "4 m", "6 m"]}


@pytest.mark.parametrize("slab", [SDI, EUROCODE, SDI | {"cantilever": "1 ft", "second_span_ratio": 1.2}])
def test_the_order_and_choice_of_layouts_changes_nothing(tmp_path, slab):
    alone = run(tmp_path, **slab | SPANS | {"shores": 1, "deck_spans": 2})
    grid = run(tmp_path, **slab | SPANS | {"shores": [2, 0, 1], "deck_spans": [3, 2, 1]})
    for name in [*TRIED, "allowable_live_load_shored"]:
        found = grid[name].sel(
            {a: v for a, v in {"shores": 1, "deck_spans": 2}.items() if a in grid[name].dims}
        )
        xr.testing.assert_allclose(found.variable, alone[name].variable, rtol=1e-12)


def test_the_rest_of_a_named_set_stays_as_it_is(tmp_path):
    sets = {"bare": {"shores": 0, "slab_depth": "4.5 in"}, "propped": {"shores": 1, "slab_depth": "7 in"}}
    both = run(tmp_path, **SDI | SPANS | {"slab_depth": None, "built": sets}).sel(built="propped")
    alone = run(tmp_path, **SDI | SPANS | sets["propped"])
    for name in TRIED:
        xr.testing.assert_allclose(both[name].variable, alone[name].variable, rtol=1e-12)
