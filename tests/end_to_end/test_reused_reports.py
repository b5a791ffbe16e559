"""A run into an earlier edition's folder gives the very files of a fresh run, with less work."""

import shutil

import pytest
from pypdf import PdfReader
from stopped_runs import deck_rows, edition, small_study

from compdeck_study import jobs
from compdeck_study.layout import REPORT_CACHE
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.writers.pdf import with_plutoprint

FORMATS = ["html", "pdf"]
GRID = {"live_load": "50 psf", "span": ["8 ft", "12 ft"], "shores": [0, 1]}
WEAKER = deck_rows(**{"shear_bond_m [psi]": 2000, "section_modulus_positive [in^3/ft]": 0.3})
SLAB = {"gauge": 19, "slab_depth [in]": 5.25, "concrete_density [pcf]": 110, "concrete_strength [psi]": 3000}
SOME = {"only": {"deck": ["D1", "D2"]}}
OWN_SPANS = {
    "deck": None,
    "span": None,
    "products": {f"P{n}": {"deck": f"D{n}", "span": [f"{8 + n} ft", "12 ft"]} for n in range(3)},
}


@pytest.fixture(scope="module", autouse=True)
def one_date():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", "1700000000")
        yield


def run(folder, out="out", report=None, title="Test", **changes):
    study = small_study(folder, top={"store": [], "title": title, "report": report or {}}, **GRID | changes)
    assert not jobs.run(study, folder / out, FORMATS).failures
    return edition(folder / out)


@pytest.fixture(scope="module")
def first_run(tmp_path_factory, one_date):
    run(folder := tmp_path_factory.mktemp("first"))
    return folder


@pytest.fixture
def folder(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "copy")


@pytest.fixture
def decks_worked_on(monkeypatch):
    """Those whose tables are built, and those whose chapters are set."""
    built, typeset, section_of = set(), set(), rows.section_of

    def noting(panel, *blocks):
        section = section_of(panel, *blocks)
        built.add(section.deck if blocks else "")
        return section

    def setting(html, printed=with_plutoprint.printed):
        typeset.update(deck for deck in ("D0", "D1", "D2") if f"<h2>{deck}</h2>" in html)
        return printed(html)

    monkeypatch.setattr(rows, "section_of", noting)
    monkeypatch.setattr(with_plutoprint, "printed", setting)
    return built, typeset


def test_only_the_changed_deck_is_built_and_set(folder, decks_worked_on):
    before, after = edition(folder / "out"), run(folder, decks=WEAKER, report={"revision": "Second"})
    built, typeset = decks_worked_on
    assert built - {""} == typeset == {"D1"}
    assert after["report.html"] != before["report.html"]
    assert after == run(folder, "fresh", decks=WEAKER, report={"revision": "Second"})


def test_what_an_edition_took_over_it_hands_on(folder, first_run, decks_worked_on):
    run(folder, decks=WEAKER)
    assert run(folder) == edition(first_run / "out")
    assert decks_worked_on[1] == {"D1"}


@pytest.mark.parametrize(
    "change",
    [
        {"tested": [{"deck": "D2", **SLAB, "moment_strength [lbf*in/ft]": 20_000}]},
        {"decks": deck_rows(**{"bend_radius [in]": 0.1})},  # a column that the other decks lack
        {"decks": deck_rows()[::-1]},
        {"concrete_strength": "4000 psi"},
        {"units": "si"},
        {"title": "Another"},
        {"report": {"load_cap": "60 psf", "rounding": {"loads": "25 psf"}}},
        {"report": {"paper": "a4", "colours": {"primary": "#8a1c1c"}}},
        {"report": {"notes": ["A note."], "loads": ["75 psf"], "bearings": ["3 in"]}},
        {"report": SOME},
    ],
    ids=lambda change: str(next(iter(change.get("report", change)))),
)
def test_any_other_change_reaches_the_reports(folder, change):
    before, after = edition(folder / "out"), run(folder, **change)
    assert after["report.pdf"] != before["report.pdf"]
    assert after == run(folder, "fresh", **change)


@pytest.mark.parametrize("study", [{"report": SOME}, OWN_SPANS, {"report": {"layout": "data-sheets"}}])
def test_slices_own_spans_and_data_sheets_follow_a_changed_deck(tmp_path, study):
    run(tmp_path, **study)
    assert run(tmp_path, decks=WEAKER, **study) == run(tmp_path, "fresh", decks=WEAKER, **study)


def test_own_templates_see_all_that_changes_and_are_spared_the_rest(tmp_path, decks_worked_on, monkeypatch):
    monkeypatch.setenv("COMPDECK_PDF_ENGINE", "plutoprint")
    (tmp_path / "look").mkdir()
    (tmp_path / "look/custom.css").write_text('h2::after { content: " of {{ document.revision }}" }')
    run(tmp_path, report={"templates": "look", "revision": "May"})
    run(tmp_path, report={"templates": "look", "revision": "June"})
    assert "D0 of June" in "".join(
        page.extract_text() for page in PdfReader(tmp_path / "out/report.pdf").pages
    )
    decks_worked_on[1].clear()
    run(tmp_path, report={"templates": "look", "revision": "June"}, decks=WEAKER)
    assert decks_worked_on[1] == {"D1"}


def test_own_templates_are_given_plain_lists(tmp_path):
    (tmp_path / "look").mkdir()
    (tmp_path / "look/screen.html").write_text(
        "{% for c in document.chapters %}{% for s in c.sections + [] %}{{ (s.blocks + [])|length }} "
        "{% endfor %}{% endfor %}"
    )
    study = small_study(tmp_path, top={"store": [], "report": {"templates": "look"}}, **GRID)
    assert not jobs.run(study, tmp_path / "out", ["html"]).failures


@pytest.mark.parametrize(
    "harm", [lambda kept: kept[:-9], lambda kept: kept.replace(b"<td>1", b"<td>9"), lambda _: b""]
)
def test_a_damaged_cache_is_not_believed(folder, harm, decks_worked_on):
    cache = folder / "out" / REPORT_CACHE
    cache.write_bytes(harm(cache.read_bytes()))
    run(folder, decks=WEAKER)
    assert decks_worked_on[1] == {"D0", "D1", "D2"}


def test_report_works_from_the_stored_results_alone(folder, decks_worked_on):
    jobs.render(folder / "out", FORMATS)
    assert decks_worked_on[1] == {"D0", "D1", "D2"}


def test_a_folder_that_no_run_will_come_back_to_has_no_cache(tmp_path):
    jobs.run(small_study(tmp_path), tmp_path / "out", ["html"], is_final=True)
    assert not (tmp_path / "out" / REPORT_CACHE).exists()
