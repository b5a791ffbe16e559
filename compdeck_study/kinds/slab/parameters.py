"""The inputs of a slab study."""

from dataclasses import replace

from compdeck_study.kinds import floor_parameters as floor
from compdeck_study.kinds import measures as m
from compdeck_study.kinds.deck_file import DECK, GAUGE
from compdeck_study.kinds.declarations import Parameter, TableLayout
from compdeck_study.mechanics.fire import LEAST_THICKNESS
from compdeck_study.mechanics.units import FOOT, INCH, KIP, KSI, PSF

LONGEST_SPAN = 100 * FOOT
SHORE_ROWS = (0, 1, 2)
BAR_AREAS = (0, 5 * INCH**2 / FOOT)
FIRE_RATINGS = {f"{minutes} min": minutes for minutes in LEAST_THICKNESS}

SPAN_MEANING = (
    "A span is the length in every equation, of the form and the slab alike: nothing is taken off for "
    "the supports unless their width is stated. Read it between their centres, which is on the safe side. "
    "Makers' SDI tables are by the clear span."
)

_BEARING = (0.25 * INCH, 24 * INCH)

PARAMETERS = (
    DECK,
    GAUGE,
    floor.SLAB_DEPTH,
    floor.TOPPING,
    floor.CONCRETE_DENSITY,
    floor.CONCRETE_STRENGTH,
    floor.MODULAR_RATIO,
    Parameter(
        "span",
        "Span",
        "L",
        m.SPAN,
        (0.5 * FOOT, LONGEST_SPAN),
        description=SPAN_MEANING,
    ),
    Parameter(
        "deck_spans",
        "Deck spans",
        "n_d",
        m.COUNT,
        choices=(1, 2, 3),
        default=1,
        description="Equal spans that one sheet covers as a form.",
    ),
    Parameter(
        "shores",
        "Rows of shores",
        "n_s",
        m.COUNT,
        choices=SHORE_ROWS,
        default=0,
        description="Equally spaced rows in each span.",
    ),
    Parameter("end_bearing", "End bearing", "N_e", m.DEPTH, _BEARING, default=1.5 * INCH),
    Parameter(
        "interior_bearing",
        "Interior bearing",
        "N_i",
        m.DEPTH,
        _BEARING,
        default=3 * INCH,
        description="Width of the permanent interior supports.",
    ),
    Parameter(
        "shore_bearing",
        "Bearing on a shore",
        "N_sh",
        m.DEPTH,
        _BEARING,
        fallback="the interior bearing, up to 100 mm",
        description="Width of the bearer on each row of shores.",
    ),
    Parameter(
        "ponding",
        "Ponding model",
        choices=("none", "amplified", "exact", "en-1994"),
        description="How the concrete that fills the deck's sag is counted.",
    ),
    Parameter(
        "ponding_allowance",
        "Ponding allowance",
        "W_pa",
        m.AREA_WEIGHT,
        (0, 100 * PSF),
        default=0.0,
        description="A flat extra wet load on the form, on top of any computed ponding.",
    ),
    Parameter(
        "bare_deck_load",
        "Bare deck load",
        "W_cdl",
        m.AREA_LOAD,
        (0, 500 * PSF),
        description="Working load on the deck before the pour.",
    ),
    floor.SUPERIMPOSED_DEAD_LOAD,
    floor.LIVE_LOAD,
    Parameter(
        "deflection_limit",
        "Deflection limit, span over",
        "r_Δ",
        m.RATIO,
        (50, 5000),
        default=360,
        description="For the composite slab: 360 means L/360.",
    ),
    Parameter(
        "total_deflection_limit",
        "Long-term deflection limit, span over",
        "r_t",
        m.RATIO,
        (50, 5000),
        fallback="no limit; marked past L/240",
        description="On the deflection from removing the shores and from the superimposed loads, with creep.",
    ),
    Parameter(
        "inertia_model",
        "Inertia model",
        choices=("average", "branson", "lamport-porter"),
        description="The composite slab's inertia for deflection.",
    ),
    Parameter(
        "continuity",
        "Continuity of the slab",
        choices=("simple", "two-span", "three-span"),
        default="simple",
        description="Equal spans over which the hardened slab is continuous, by its top steel.",
    ),
    Parameter(
        "negative_steel",
        "Top steel",
        "A_Np",
        m.AREA_PER_WIDTH,
        BAR_AREAS,
        fallback="as needed, in a continuous slab",
        description="Provided over the supports of a continuous slab.",
    ),
    Parameter(
        "negative_steel_depth",
        "Depth to the top steel",
        "d'",
        m.DEPTH,
        (0.4 * INCH, 6 * INCH),
        fallback="1.25 in (32 mm), in a continuous slab",
        description="From the top of the slab to the centre of the bars.",
    ),
    Parameter(
        "reinforcement_yield_strength",
        "Yield strength of bars",
        "f_y",
        m.STRESS,
        (30 * KSI, 100 * KSI),
        fallback="60 ksi; 500 MPa under the Eurocode",
        description="Of top steel and supplementary steel.",
    ),
    Parameter(
        "fire_rating",
        "Fire rating",
        choices=("none", *FIRE_RATINGS),
        default="none",
        description="It sets a least topping. Under the Eurocode, strength in fire is checked too.",
    ),
    Parameter(
        "fire_method",
        "Source of the least topping in fire",
        choices=("listed", "en-1994-1-2", "aisc-a-4-33"),
        fallback="listed, with fire_toppings; else en-1994-1-2 under the Eurocode, and no result otherwise",
        description="listed reads fire_toppings. The others calculate insulation, and are no listed rating.",
    ),
    Parameter(
        "fire_moisture",
        "Moisture in the concrete",
        "m_fi",
        m.PERCENT,
        (0, 0.10),
        fallback="4 %, or 5 % up to 115 pcf, for aisc-a-4-33",
    ),
)

FIRE_TOPPINGS = TableLayout(
    "fire_toppings",
    "fire table",
    required=False,
    identity=(),
    columns=(
        Parameter("fire_rating", "Fire rating", choices=(*FIRE_RATINGS,)),
        replace(DECK, fallback="any deck"),
        replace(
            floor.CONCRETE_DENSITY,
            name="max_concrete_density",
            label="Concrete density, at most",
            fallback="any density",
        ),
        replace(floor.TOPPING, label="Least topping", fallback=""),
    ),
)

TESTED_SLABS = TableLayout(
    "tested_slabs",
    "tested-slab file",
    required=False,
    identity=("deck", "gauge", "slab_depth", "concrete_density", "concrete_strength"),
    columns=(
        DECK,
        GAUGE,
        Parameter("slab_depth", "Slab depth", "h", m.DEPTH, floor.SLAB_DEPTH.limits),
        floor.CONCRETE_DENSITY,
        floor.CONCRETE_STRENGTH,
        Parameter(
            "moment_strength", "Nominal moment strength", "M_t", m.MOMENT_PER_WIDTH, (0.1 * KIP, 300 * KIP)
        ),
        Parameter(
            "shear_strength",
            "Nominal vertical shear strength",
            "V_t",
            m.FORCE_PER_WIDTH,
            (0.1 * KIP / FOOT, 100 * KIP / FOOT),
            fallback="calculated",
        ),
    ),
)
