"""What a report holds, given what the study asks for and what it stores."""

import re
from dataclasses import replace

import numpy as np
import pytest
from report_reading import Page, in_memory, report_in_memory, to_safe_side, write, write_study

from compdeck_study import load_study, run_study
from compdeck_study.reports.chapters.contents import build_document
from compdeck_study.reports.chapters.slab import ponding
from compdeck_study.reports.document import Drawing, Table
from compdeck_study.reports.document.page_count import TooLong
from compdeck_study.reports.source import Source, recalculation
from compdeck_study.reports.writers import html
from compdeck_study.results import Results
from compdeck_study.results.manifest import new_manifest
from compdeck_study.study.examples import examples

LOAD = "allowable_live_load"
LOADS = ["50 psf", "100 psf", "150 psf", "200 psf", "300 psf"]
GRID = {"gauge": [18, 20], "deck_spans": [3, 1], "span": ["7 ft", "9 ft", "11 ft", "14 ft"]}


def blocks(results, title, sort=Table, medium="screen"):
    [chapter] = [c for c in build_document(Source(results), medium).chapters if c.title.startswith(title)]
    return [block for block in chapter.blocks() if isinstance(block, sort)]


def body(table):
    return [
        [cell for cell, column in zip(row.cells, table.columns, strict=True) if not column.stub]
        for row in table.rows
    ]


def asking(results, **report):
    return replace(results, study=replace(results.study, report=report))


@pytest.fixture(scope="module")
def one_load(tmp_path_factory):
    return in_memory(write_study(tmp_path_factory.mktemp("one"), **GRID))


@pytest.fixture(scope="module")
def every_load(tmp_path_factory):
    return run_study(write_study(tmp_path_factory.mktemp("every"), live_load=LOADS, **GRID))


def test_spans_at_a_ladder_of_loads_are_those_of_a_study_of_those_loads(one_load, every_load, monkeypatch):
    monkeypatch.setattr(recalculation, "_BLOCK_CASES", 30)
    [table] = blocks(one_load, "Maximum spans")
    stored = every_load.max_span.transpose("topping", "gauge", "deck_spans", "live_load").values.reshape(
        4, 10
    )
    assert [column.head for column in table.columns if not column.stub] == 2 * LOADS
    assert [[c.value for c in row] for row in body(table)] == [
        [to_safe_side(v, 12, "down") for v in row] for row in stored
    ]
    # Only the column of the study's own load is a case that can be explained.
    assert [bool(cell.variable) for cell in body(table)[0]] == 2 * [True, False, False, False, False]


def test_the_lightest_gauge_is_the_thinnest_that_passes(one_load, every_load):
    [table] = blocks(one_load, "Lightest gauge")
    passes = (
        (every_load.utilization <= 1).sel(deck_spans=[1, 3]).transpose("topping", "live_load", "span", ...)
    )
    gauges = np.where(passes.sel(gauge=20), "20", np.where(passes.sel(gauge=18), "18", "none"))
    expected = []
    for one, three in gauges.reshape(10, 4, 2).transpose(0, 2, 1).tolist():
        expected += [["1 or 3", *one]] if one == three else [["1", *one], ["3", *three]]
    assert [[cell.text for cell in row.cells[-5:]] for row in table.rows] == expected
    assert {"20", "18", "none", "1", "1 or 3"} <= {text for row in expected for text in row}


def test_where_sheets_differ_in_their_shores_a_table_says_from_which_span(tmp_path):
    spans = {"from": "8 ft", "to": "30 ft", "step": "1 ft"}
    top = {"report": {"sections": ["load_tables"]}}
    results = in_memory(
        write_study(tmp_path, top=top, gauge=20, topping="6 in", deck_spans=[1, 3], span=spans)
    )
    _, shores = blocks(results, "Load and span")
    needed = results.dataset.shores_required
    first = [
        needed.span[needed.sel(deck_spans=n) == count].min().item() for n in (1, 3) for count in (1, 2, 3)
    ]
    assert [cell.text for cell in body(shores)[0]] == [f"{span:.0f}′-0″" for span in first]


def test_crippling_at_other_bearings_is_that_of_a_study_of_those_bearings(one_load, tmp_path):
    [table] = blocks(asking(one_load, bearings=[1.0, 2.5], sections=["web_crippling"]), "Web crippling")
    lengths = ["1 in", "2.5 in"]
    stored = run_study(write_study(tmp_path, gauge=[18, 20], end_bearing=lengths, interior_bearing=lengths))
    expected = np.hstack([stored.end_crippling_capacity, stored.interior_crippling_capacity])
    assert [[c.value for c in row[-4:]] for row in body(table)] == np.floor(expected).tolist()


@pytest.mark.parametrize("change", [{"version": "0.0.1"}, {"calculation_hash": "other"}])
def test_results_of_other_code_are_not_evaluated_again(one_load, change):
    document = build_document(Source(replace(one_load, manifest=one_load.manifest | change)), "screen")
    [note] = document.unavailable
    assert re.fullmatch(r"The section web_crippling is left out: .* Run the study again\.", note)
    [spans] = [chapter for chapter in document.chapters if chapter.title == "Maximum spans"]
    assert "only for the study's own live load" in spans.introduction[-1].text
    assert all(cell.variable for row in body(spans.sections[0].blocks[0]) for cell in row)


def test_the_mesh_is_the_lightest_with_enough_steel(tmp_path):
    # 0.00075 of the topping, and at least 0.028 in²/ft: 0.028, 0.0315, 0.045 and 0.09.
    results = in_memory(write_study(tmp_path, topping=["2 in", "3.5 in", "5 in", "10 in"], span="9 ft"))
    [table] = blocks(asking(results, sections=["quantities"]), "Concrete and mesh")
    assert [row[2].text for row in body(table)] == ["6×6 W1.4×W1.4", "6×6 W2.1×W2.1", "6×6 W2.9×W2.9", "–"]


def test_the_profile_is_drawn_to_scale(one_load):
    [drawing] = blocks(asking(one_load, sections=["profile"]), "Profile", Drawing)
    points = re.search('<polyline points="([^"]+)"', drawing.svg)[1]
    x, y = np.array([point.split(",") for point in points.split()], float).T
    inch = (x[5] - x[1]) / 12
    assert np.array([x[4] - x[1], x[3] - x[2], y[2] - y[1]]) / inch == pytest.approx([7, 5, 2], abs=0.02)
    assert re.findall(r">([\d.]+) in", drawing.svg) == ["7", "5", "5", "12", "2"]


def test_a_slice_is_printed_with_coarser_steps_and_a_cap(tmp_path):
    block = {
        "sections": ["load_tables", "maximum_spans"],
        "only": {"span": ["10 ft", "14 ft"], "gauge": 18},
        "tables": {"maximum_spans": {"only": {"gauge": 20}}},
        "rounding": {"loads": "10 psf", "spans": "3 in"},
        "load_cap": "255 psf",
    }
    results, _ = report_in_memory(tmp_path, top={"report": block})
    page = Page(tmp_path, results)
    assert {(cell.case["gauge"], cell.case["span"]) for cell in page.of(LOAD)} == {(1, 1), (1, 2)}
    assert {cell.mark == "+" for cell in page.of(LOAD)} == {True, False}
    for cell in page.of(LOAD):
        stored = cell.stored(results.dataset).item()
        assert (int(cell.text), cell.mark == "+") == (
            (255, True) if stored > 255 else (stored // 10 * 10, False)
        )
    assert {cell.case["gauge"] for cell in page.of("max_span")} == {0}
    for cell in page.of("max_span"):
        inches = int(cell.stored(results.dataset).item() * 4) * 3
        assert cell.text == f"{inches // 12}′-{inches % 12}″"
    assert "gauge = 18 (1 of 2 values)" in page.text
    assert not page.of("inertia_cracked")


def test_a_row_is_headed_only_by_what_holds_across_it(one_load):
    tables = {"load_tables": {"rows": ["span"], "columns": ["gauge", "topping"]}}
    [table] = blocks(asking(one_load, sections=["load_tables"], tables=tables), "Load and span")
    assert [column.head for column in table.columns] == ["Span", "Notes", *2 * ["2.5 in", "3.5 in"]]
    assert table.columns[-1].group == "Allowable live load, psf, Gauge 20, by topping"


def test_a_section_that_is_asked_for_is_printed_whole(one_load, monkeypatch):
    monkeypatch.setitem(ponding._CELLS, "paper", 60)
    assert "3-span sheets (1 of 2 values)" in build_document(Source(one_load), "paper").left_out[0]
    asked = asking(one_load, sections=["ponding"])
    assert not build_document(Source(asked), "paper").left_out
    assert len(blocks(asked, "Synthetic", medium="paper")) == 2


def test_thousands_of_pages_are_refused_and_the_screen_is_thinned(tmp_path, monkeypatch):
    dead = {"from": "0 psf", "to": "1999 psf", "step": "1 psf"}
    spans = {"from": "4 ft", "to": "20 ft", "step": "1 ft"}
    top = {"report": {"sections": ["load_tables"]}}
    results = in_memory(
        write_study(
            tmp_path,
            top=top,
            span=spans,
            superimposed_dead_load=dead,
            concrete_strength=["3000 psi", "4000 psi"],
        )
    )
    with pytest.raises(TooLong):
        build_document(Source(results), "paper")
    [failure] = write(results, tmp_path, ["pdf"]).failures
    assert "most of them in load_tables" in failure
    assert "report: {only: {superimposed_dead_load: [0 psf]}}" in failure
    assert not (tmp_path / "report.pdf").exists()

    monkeypatch.setattr("compdeck_study.reports.chapters.slab.load_tables._SCREEN_CELLS", 9_000)
    monkeypatch.setattr(html, "MOST_VALUES", 2_000)
    monkeypatch.setattr(html, "MOST_BYTES", 880_000)  # the fonts take 780,000
    [note] = write(results, tmp_path, ["html"]).notes
    assert (tmp_path / "report.html").stat().st_size <= 880_000
    page = Page(tmp_path, results)
    assert page.of(LOAD)
    assert all("left out, to keep this file small" in text for text in (note, page.text))
    assert "no room for the utilizations of every case" in page.text


def first_example_of_each_kind():
    kinds = {
        re.search(r"^kind: *(\S+)", path.read_text("utf-8"), re.MULTILINE)[1]: path
        for path in sorted(examples().values(), key=lambda path: "mccabe" in path.name)
    }
    return [pytest.param(path, id=kind) for kind, path in kinds.items()]


@pytest.mark.parametrize("path", first_example_of_each_kind())
def test_what_needs_an_unstored_variable_is_left_out_with_a_note(path, tmp_path):
    study = load_study(path)
    verdict = study.declaration.verdict
    dataset = run_study(study)[[verdict, "status"]]
    written = write(
        Results(dataset, study, new_manifest(study, [verdict, "status"])), tmp_path, ["html", "csv"]
    )
    assert not written.failures
    for what in ("report.html: The section", "tables/"):
        assert any(note.startswith(what) and "the study does not store" in note for note in written.notes)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Basis of design" in page
    assert "is left out: the study does not store" in page
