"""What makers' catalogues and steel tables call our columns.

A spelling under one column is read as that column. One that is under several, or in `doubtful`, is never read
unless the study says which it is. `a&b` counts only in a header that also has `b`.
"""

import re
import unicodedata
from collections.abc import Iterator, Set
from dataclasses import dataclass, field
from functools import cache, lru_cache

from compdeck_study.kinds.declarations import TableLayout

_MOST_WORDS = 8
_SAME_WORDS = {
    **dict.fromkeys(("pos", "sag", "sagging"), "positive"),
    **dict.fromkeys(("neg", "hog", "hogging"), "negative"),
    "gage": "gauge",
    "ga": "gauge",
    "effective": "eff",
}


@dataclass(frozen=True)
class _Words:
    sure: dict[str, str]
    doubtful: dict[str, str] = field(default_factory=dict)


def _signed(stems: str, sign: str) -> str:
    return ", ".join(f"{stem}{sign}" for stem in stems.split(", "))


_DECK = "deck type, deck name, deck profile, profile, profile name, profil, perfil, product, product name"
_GAUGE = "deck gauge, gauge no, gauge number, steel gauge, calibre"
_INERTIAS = "I, Id, Ieff, Ixx, Ix, inertia, moment of inertia, effective inertia, effective moment of inertia"
_MODULI = "S, Se, Seff, Sx, Sxe, W, Weff, Z, Ze, section modulus, effective section modulus"
_RESISTANCES = "MRk, Mc Rk, characteristic moment resistance"
# Makers print these with and without a factor of safety.
_MOMENTS = "M, MRd, Mc Rd, moment, moment capacity, ultimate moment capacity, design moment resistance"
_UNSIGNED_MOMENTS = f"{_MOMENTS}, {_RESISTANCES}, Mt Rd, Mt Rk, moment resistance"
_FC = "fc, f'c, fck, concrete grade, compressive strength"
_DENSITY = "wc, density, unit weight, concrete unit weight"
_SLAB_DEPTH = "total depth, overall depth, total slab depth, overall slab depth, total slab thickness"

_WORDS = {
    "decks": _Words(
        {
            "deck": f"{_DECK}, name, designation, reference, model",
            "gauge": _GAUGE,
            "thickness": "t, td, t des, t cor, t design, base metal thickness, BMT, base steel thickness, "
            "core thickness, steel thickness, design thick, design base metal thickness, "
            "design thickness, épaisseur de calcul",
            "depth": "hp, hr, dd, height, deck depth, deck height, profile height, profile depth, "
            "rib height, rib depth, hauteur",
            "pitch": "Cs, bs, rib pitch, rib spacing, flute spacing, rib centres, rib centers, "
            "trough centres, trough spacing, wave width, profile pitch",
            "rib_top_width": "l1, rib top, rib width top, top rib width, trough top width, rib opening",
            "rib_bottom_width": "l2, bb, rib bottom, rib width bottom, bottom rib width, bottom flange, "
            "bottom flange width, lower flange, lower flange width, trough bottom width",
            "top_flange_width": "l3, top flange, upper flange, upper flange width, crest, crest width",
            "bend_radius": "R, ri, radius, inside radius, corner radius",
            "yield_strength": "Fy, fyb, fyp, fyk, fypk, yield, yield stress, steel yield strength",
            "inertia_positive": f"Ip, Idp, {_signed(_INERTIAS, '+')}",
            "inertia_negative": f"In, Idn, {_signed(_INERTIAS, '-')}",
            "section_modulus_positive": f"Sp, Sep, {_signed(_MODULI, '+')}",
            "section_modulus_negative": f"Sn, Sen, {_signed(_MODULI, '-')}",
            "section_modulus_bottom": "Sb",
            "weight": "wdd, wt, deck weight, self weight, profile weight, sheet weight, mass, poids",
            "area": "A, As, Ag, Ap, gross area, area of steel, cross section area, cross sectional area",
            "centroid": "ysb, yb, ycg, height to neutral axis, neutral axis height",
            "inertia_gross": "Ig, Isf, I gross, I full, gross moment of inertia",
            "web_shear_strength": "Vn, VRk, Vw Rk, nominal shear strength",
            "moment_resistance_positive": _signed(_RESISTANCES, "+"),
            "moment_resistance_negative": _signed(_RESISTANCES, "-"),
            "plastic_moment_resistance": "Mpa, Mpa Rk, Mpl Rk",
            "plastic_axis": "ep",
            "effective_area": "Ape, Ae, Aeff",
            "en_shear_bond_tau": "τu Rk, tau u Rk",
            "concrete_volume": "volume of concrete, trough concrete, rib concrete, concrete consumption",
            **{f"shear_bond_k{number}": f"k{number}" for number in range(1, 7)},
        },
        {
            "deck": "type, section",
            "gauge": "nominal thickness, t nom, épaisseur",
            "thickness": "nominal thickness, t nom, épaisseur, sheet thickness, thk",
            "depth": "h, d",
            "pitch": "p, spacing",
            "rib_top_width": "top width, top, b top, bt, rib width, trough width, wr, br",
            "rib_bottom_width": "bottom width, bottom, rib width, trough width, trough, wr",
            "top_flange_width": "top width, top, b top, bt, br, flange width",
            "yield_strength": "grade, steel grade",
            "inertia_positive": f"{_INERTIAS}, Ie, Ie+",
            "inertia_negative": f"{_INERTIAS}, Ie, Ie-",
            "inertia_gross": "I, Ix, Ixx, inertia, moment of inertia",
            "section_modulus_positive": _MODULI,
            "section_modulus_negative": _MODULI,
            "weight": "W",
            "centroid": "e, neutral axis",
            "web_shear_strength": "V, VD, shear, shear strength, shear capacity",
            "moment_resistance_positive": f"{_UNSIGNED_MOMENTS}, {_signed(_MOMENTS, '+')}",
            "moment_resistance_negative": f"{_UNSIGNED_MOMENTS}, {_signed(_MOMENTS, '-')}",
            "embossment_factor": "K",
            "shear_bond_m": "m",
            "shear_bond_k": "k",
            "en_shear_bond_m": "m",
            "en_shear_bond_k": "k",
            "en_shear_bond_tau": "τ, tau, τu, tau u, τu Rd, tau u Rd",
        },
    ),
    "shapes": _Words(
        {
            "shape": "section, section name, name, designation, profile, profil, label, size",
            "depth": "d, h, height, overall depth, section depth, depth of section",
            "flange_width": "bf, b, width, section width, width of section",
            "web_thickness": "tw, web, thickness of web",
            "flange_thickness": "tf, thickness of flange",
            "root_radius": "r, r1, fillet radius",
            "area": "A, Ag, area of section, gross area",
            # The strong axis is x in America and y in Europe.
            "inertia": "Ix, Ixx, Iy&Iz, Iyy&Izz",
            "section_modulus": "Sx&Zx, Wel y, Wel yy, Wel x, elastic modulus x, elastic section modulus",
            "plastic_modulus": "Zx&Sx, Wpl y, Wpl yy, Wpl x, plastic section modulus",
            "weight": "W, G, wt, mass, mass per metre, nominal weight",
        },
        # S is the plastic modulus in Britain and Australia, and Z the elastic one.
        {"inertia": "I, Iy, Iyy", "section_modulus": "Sx, Zx, S, Z", "plastic_modulus": "Sx, Zx, S, Z"},
    ),
    "tested_slabs": _Words(
        {
            "deck": _DECK,
            "gauge": _GAUGE,
            "slab_depth": f"h, {_SLAB_DEPTH}",
            "concrete_density": _DENSITY,
            "concrete_strength": _FC,
            "moment_strength": "Mn, Mno, Mt, nominal moment",
            "shear_strength": "Vn, Vno, Vt, nominal shear",
        },
        {"slab_depth": "depth, thickness, slab thickness", "moment_strength": "M", "shear_strength": "V"},
    ),
    "fire_toppings": _Words(
        {
            "fire_rating": "rating, fire resistance, fire period, fire resistance rating, hourly rating, REI",
            "deck": _DECK,
            "topping": "hc, topping thickness, concrete above deck, min topping, minimum topping",
        },
        {"topping": "thickness, depth, concrete thickness", "max_concrete_density": _DENSITY},
    ),
    "slab_tests": _Words(
        {
            "specimen": "test no, test id, specimen no, specimen id, slab no",
            "deck": _DECK,
            "gauge": _GAUGE,
            "shear_span": "L', Ls",
            "failure_load": "Pe, Pu, Wt, max load, maximum load, peak load",
            "failure": "mode, mode of failure, failure type",
            "width": "b, slab width",
            "slab_depth": f"h, ht, {_SLAB_DEPTH}",
            "area": "As, Ap",
            "centroid": "ysb, yb",
            "concrete_strength": "fc, f'c, f'ct, fcm, compressive strength",
            "span": "L",
            "deck_depth": "dd, hp",
        },
        {"failure_load": "P, load", "slab_depth": "D, depth", "centroid": "e", "shear_device_spacing": "s"},
    ),
}


@lru_cache(maxsize=4096)
def spelling(name: str) -> str:
    """`Id+`, `I_d pos` and `+Id` are spelt alike."""
    text = unicodedata.normalize("NFKC", name).casefold().strip()
    text = re.sub(r"^-|-$", " negative ", text.replace("+", " positive "))
    words = [_SAME_WORDS.get(word, word) for word in re.findall(r"[^\W_]+|'", text)]
    return "".join(sorted(words, key=lambda word: word in ("positive", "negative")))


def meanings(layout: TableLayout, name: str, header: Set[str]) -> tuple[tuple[str, ...], bool]:
    """The columns that a heading may be, and whether that is sure. `header` has the spellings beside it."""
    found = _looked_up(layout, name, header)
    sure = tuple(ours for ours, is_sure in found.items() if is_sure)
    if found:
        return sure or (*found,), len(sure) == 1
    # Words and a symbol, as in `Yield strength Fy`. Both must allow the column, and one be sure of it.
    for gap in [*re.finditer(r"[ _,]+", name)][:_MOST_WORDS]:
        first, second = (
            _looked_up(layout, part, header) for part in (name[: gap.start()], name[gap.end() :])
        )
        if both := tuple(ours for ours in first if ours in second):
            return both, len(both) == 1 and (first[both[0]] or second[both[0]])
    return (), False


def _looked_up(layout: TableLayout, name: str, header: Set[str]) -> dict[str, bool]:
    found: dict[str, bool] = {}
    for ours, is_sure, beside in _index(layout.key).get(spelling(name), []):
        if beside <= header and any(column.name == ours for column in layout.columns):
            found[ours] = found.get(ours, False) or is_sure
    return found


@cache
def _index(key: str) -> dict[str, list[tuple[str, bool, frozenset[str]]]]:
    index: dict[str, list[tuple[str, bool, frozenset[str]]]] = {}
    for ours, is_sure, entry in _entries(_WORDS.get(key, _Words({}))):
        name, *beside = map(spelling, entry.split("&"))
        index.setdefault(name, []).append((ours, is_sure, frozenset(beside)))
    return index


def _entries(words: _Words) -> Iterator[tuple[str, bool, str]]:
    for is_sure, group in ((True, words.sure), (False, words.doubtful)):
        for ours, spellings in group.items():
            yield from ((ours, is_sure, entry) for entry in (*spellings.split(", "), *[ours] * is_sure))
