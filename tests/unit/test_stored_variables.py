"""Our own reader of chunks, against xarray and Zarr."""

import shutil

import numpy as np
import pytest
import slab_studies
import xarray as xr
from report_reading import write_study

from compdeck_study import load_study, run_study
from compdeck_study.engine import evaluate
from compdeck_study.engine.plan import plan_variables
from compdeck_study.results.chunks import StoredVariable
from compdeck_study.results.reading import PlainResults, Results, read_plainly, read_results
from compdeck_study.study.grid import Grid


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plain")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(evaluate, "BLOCK_CASES", 25)  # so that chunks cut axes, and some are padded
        spans = [f"{feet} ft" for feet in range(6, 17)]
        top = {"store": ["utilization", "governing", "cautions", "slab_weight"]}
        run_study(write_study(folder, ["A", "B"], top, span=spans, topping="3 in"), folder / "out")
    return folder / "out"


def test_any_window_holds_what_xarray_reads(folder):
    plain, dataset, random = (
        read_plainly(folder),
        read_results(folder).dataset.load(),
        np.random.default_rng(0),
    )
    assert isinstance(plain, PlainResults)
    assert plain.variables.keys() == dataset.data_vars.keys()
    for name, variable in plain.variables.items():
        assert (variable.sizes, variable.attrs) == (dataset[name].sizes, dataset[name].attrs)
        for _ in range(5):
            picks = {axis: random.integers(0, size, 3).tolist() for axis, size in variable.sizes.items()}
            np.testing.assert_array_equal(variable.read(list(picks.values())), dataset[name].isel(picks))
            np.testing.assert_array_equal(variable.within(picks).whole(), dataset[name].isel(picks))


def test_a_slice_counts_its_own_cases(folder):
    picks = {"span": [0, 9, 10]}
    parts = [read(folder) for read in (read_plainly, read_results)]
    parts = [part.within(picks, part.study.sliced(picks)) for part in parts]
    assert parts[0].counts("governing") == parts[1].counts("governing")
    assert sum(parts[0].counts("governing").values()) == parts[0].study.cases


def test_a_changed_byte_is_refused(folder, tmp_path):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    chunk = next((tmp_path / "results.zarr/slab_weight").glob("c*"))
    chunk.write_bytes(b"\1\2" + chunk.read_bytes()[2:])
    with pytest.raises(ValueError, match="checksum do not match"):
        read_plainly(tmp_path).variables["slab_weight"].whole()


def test_a_store_that_another_program_wrote_is_left_to_xarray(folder, tmp_path):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    dataset = xr.open_zarr(tmp_path / "results.zarr", consolidated=False).load().drop_encoding()
    dataset.to_zarr(tmp_path / "results.zarr", mode="w", consolidated=False, write_empty_chunks=True)
    assert isinstance(read_plainly(tmp_path), Results)


def test_five_gauges_that_do_not_fit_are_not_cut_into_three_and_a_padded_two(tmp_path):
    decks = [{**slab_studies.MCCABE_DECK, "gauge": gauge} for gauge in range(16, 21)]
    depths = {"from": "4.5 in", "to": "7 in", "step": "0.125 in"}
    study = load_study(
        slab_studies.write_study(tmp_path, decks=decks, gauge=[*range(16, 21)], slab_depth=depths)
    )
    [weight] = [v for v in plan_variables(Grid(study), 63) if v.name == "slab_weight"]
    assert weight.chunks == {"gauge": 5, "slab_depth": 11}


def test_a_large_chunk_with_short_last_axes_is_stored_in_order():
    values = np.arange(60_000.0).reshape(2, 3, 100, 100).transpose(2, 3, 1, 0)
    sizes = dict(zip("abcd", values.shape, strict=True))
    variable = StoredVariable("x", sizes, sizes | {"a": 110}, 1, (), ())
    stored = variable.decode(b"".join(map(bytes, variable.encode(values))))
    np.testing.assert_array_equal(stored[:100], values)
    assert np.isnan(stored[100:]).all()
