"""The inputs of each page. One that names no owner belongs to a data set."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import chain

from weibull_core import WeibullError
from weibull_core.errors import finite, not_negative, whole
from weibull_core.units import OPEN_LAND_SHEAR, SEA_LEVEL_AIR

from ..display.formats import rounded
from ..views.sample import BOUNDS_NAMES, METHODS, RANKS, SIDES
from .analysis import DataInputs
from .form import Check, Form, Input, choice
from .units import factor


def percentage(name: str, value: float) -> float:
    if not 0 < finite(name, value) < 100:
        raise WeibullError(f"{name} must lie above 0% and below 100%.")
    return value


def _level(name: str, value: float) -> float:
    if not 50 < value <= 99.99:
        raise WeibullError(f"{name} must be above 50% and at most 99.99%.")
    return value


def _below_100(name: str, value: float) -> float:
    if not 0 <= value < 100:
        raise WeibullError(f"{name} must be at least 0 and below 100.")
    return value


def _between(low: float, high: float) -> Check:
    def check(name: str, value: float) -> float:
        if not low <= value <= high:
            raise WeibullError(f"{name} must lie between {low:g} and {high:g}.")
        return value

    return check


def _few(name: str, value: float) -> float:
    return whole(name, _between(0, 1000)(name, value), least=0)


def _months(name: str, value: float) -> float:
    return whole(name, _between(1, 240)(name, value))


def _sample_size(name: str, value: float) -> float:
    if whole(name, value) > 1_000_000:
        raise WeibullError(f"{name} can be at most 1,000,000.")
    return value


def _age(fraction: float) -> Callable[[Form], float]:
    return lambda form: form.example_age(fraction)


def _speed(metres_per_second: float) -> Callable[[Form], float]:
    return lambda form: rounded(metres_per_second * (factor("m/s", form.units.shown) or 1), 4)


example = partial(Input, is_example=True)
length = partial(Input, is_example=True, has_unit=True)

CONFIDENCE = Input(
    "confidence",
    "Confidence (%)",
    95,
    _level,
    owner="visitor",
    measure="percent",
    help="A 95% confidence bound holds the true value in 95 of 100 such studies. "
    "Every page uses this level, except Test plan.",
)

# Calculator
SHAPE = Input("shape", "{Shape}", owner="visitor", measure="ratio")
SCALE = Input("scale", "{Scale}", has_unit=True, owner="visitor")
LOCATION = Input(
    "location",
    "Location γ",
    None,
    not_negative,
    has_unit=True,
    owner="visitor",
    help="Below it, the probability is zero.",
)
ZEROS = Input(
    "zero_percent",
    "Share at zero (%)",
    None,
    _below_100,
    owner="visitor",
    measure="percent",
    help="Such as units dead on arrival.",
)
CALMS = replace(ZEROS, label="Calms (%)", help="The share of the time with no wind.")
TIME = length("time", "{Quantity}", _age(0.44), not_negative)
PERCENTILE = Input("percent", "Percentile (%)", 10, percentage, owner="visitor", measure="percent")
UNTIL = length(
    "until", "Second {quantity}", _age(0.8), not_negative, help="For the figures between two values."
)
AGE_NOW = length("age", "Age now", _age(0.2), not_negative)
FURTHER = length("further", "Further time", _age(0.03), not_negative)
CUT_IN = length("cut_in", "Cut-in speed", _speed(3), not_negative, owner="visitor")
CUT_OUT = length("cut_out", "Cut-out speed", _speed(25), not_negative, owner="visitor")
POWER_CURVE = Input(
    "power_curve",
    "Power curve",
    "",
    None,
    owner="visitor",
    help="Rows of speed (m/s) and power (kW). Without one, a generic turbine is used.",
)
MAST_HEIGHT = Input(
    "mast_height", "Mast (m)", check=_between(0.1, 1000), help="The height at which the wind was measured."
)
HUB_HEIGHT = Input(
    "hub_height",
    "Hub (m)",
    check=_between(0.1, 1000),
    owner="visitor",
    help="The height of the turbine's hub.",
)
SHEAR = Input(
    "shear",
    "Shear α",
    OPEN_LAND_SHEAR,
    _between(-0.5, 1),
    owner="visitor",
    measure="ratio",
    help="The wind shear exponent. 1/7 suits open land.",
)
AIR_DENSITY = Input(
    "air_density", "Air density (kg/m³)", SEA_LEVEL_AIR, _between(0.3, 2), owner="visitor", measure="ratio"
)
SAMPLE_SIZE = Input("sample_size", "Units in the sample", 30, _sample_size, owner="visitor")
SAMPLE_SEED = Input(
    "sample_seed",
    "Seed",
    1,
    partial(whole, least=0),
    owner="visitor",
    help="The same seed gives the same sample.",
)
SAMPLE_END = Input(
    "sample_end", "Censor at", has_unit=True, help="Units that last longer are still running then."
)
PART_SIZE = example(
    "part_size",
    "Part size ÷ specimen",
    10,
    help="Its stressed volume over a specimen's, or its area where flaws are at the surface.",
)

# Two points
_STARTS = {
    "points": "Two points",
    "point_mean": "A point and the mean",
    "point_shape": "A point and the shape",
    "moments": "Mean and standard deviation",
}
START_FROM = choice("start_from", "Start from", _STARTS, makes="points", owner="visitor")
POINTS_PASTE = Input("points_paste", "Paste two points", "", None, owner="visitor")
PERCENT_IS = choice(
    "percent_is",
    "The percents are",
    {"failed": "Failed", "surviving": "Surviving"},
    makes="points",
    owner="visitor",
)
POINTS = [
    (
        length(
            f"time_{place}",
            f"{{Quantity}} {place}",
            _age(share / 100),
            finite,
            makes="points",
            owner="visitor",
        ),
        example(
            f"percent_{place}",
            f"Percent {place}",
            share,
            finite,
            makes="points",
            owner="visitor",
            measure="percent",
        ),
    )
    for place, share in ((1, 10), (2, 50))
]
MEAN = length("mean", "Mean", _age(0.5), makes="points", owner="visitor")
DEVIATION = length(
    "std", "Standard deviation", lambda form: form.round_value(form.life.std), makes="points", owner="visitor"
)
KNOWN_SHAPE = example(
    "known_shape",
    "Known shape β (k)",
    lambda form: form.life.weibull.shape,
    makes="points",
    owner="visitor",
    measure="ratio",
)
WHICH_SHAPE = choice(
    "which_shape",
    "Which shape",
    {"steeper": "The larger", "flatter": "The smaller"},
    makes="points",
    owner="visitor",
)

# Fit data
PASTE = Input("paste", "Or paste values", "", None, owner="visitor")
METHOD = choice(
    "method",
    "Method",
    METHODS,
    makes="fit",
    help="Maximum likelihood (MLE) finds the curve that makes the data most probable. It counts the "
    "suspensions (censored units, which have not failed). Rank regression cannot use intervals or late entry."
    "",
)
MEDIAN_RANKS = choice("ranks", "Median ranks", RANKS, makes="fit")
SHAPE_KNOWN = Input("shape_known", "Known shape (Weibayes)", False, None, makes="fit")
ASSUMED_SHAPE = example(
    "assumed_shape",
    "Assumed shape β (k)",
    2,
    makes="fit",
    measure="ratio",
    takes_range=True,
    help="From earlier data on this failure mode: one number, or a range such as “2 to 4”.",
)
OFFERED_RANGE = Input("offered_range", "Range of the shape", "", None)  # What is typed goes to ASSUMED_SHAPE.
FAMILY = choice(  # The same entry as METHOD, for the fits of groups.
    "method", "Each group's own fit", {"mle": "Weibull", "lognormal": "Lognormal", "both": "Both families"}
)
BOUND_SIDES = choice("sides", "Sides", SIDES, owner="visitor")
FIT_TIME = length("fit_time", "{Quantity}", _age(0.2), not_negative)
FIT_PERCENTILE = Input("fit_percent", "Percentile (%)", 2, percentage, measure="percent")
REQUIREMENT = Input("requirement", "Requirement", "", None, has_unit=True)


def bounds_method(allowed: tuple[str, ...]) -> Input:
    return choice("bounds", "Bounds", {name: BOUNDS_NAMES[name] for name in ("auto", *allowed)})


_OF_THE_FIT = METHOD, MEDIAN_RANKS, bounds_method(()), SHAPE_KNOWN, ASSUMED_SHAPE
KEYS_OF_FIT_DATA = {spec.key for spec in (*_OF_THE_FIT, FIT_TIME, FIT_PERCENTILE, REQUIREMENT)}


# Warranty
WARRANTY_QUESTION = choice(
    "warranty_question", "Question", {"cost": "Cost of a warranty", "returns": "Returns by month"}
)
USAGE = Input(
    "usage",
    "Use in a year",
    has_unit=True,
    help="Of one unit, such as 2000 hours. With it, periods and lead times are given in calendar time.",
)
PERIODS_AHEAD = Input("periods_ahead", "Months ahead", 12, whole)
SHIPMENTS = Input(
    "shipments",
    "Planned shipments",
    "",
    None,
    help="One number for every month, or a list such as 1000 1200 800. The first enters service now.",
)
FLEET_AGES = Input(
    "fleet_ages",
    "Ages of the units in service",
    "",
    None,
    has_unit=True,
    owner="part",
    help="Ages in a list, or rows of ID and age. Leave it empty to use the survivors in your data.",
)
CURRENCY = Input("currency", "Currency", "$", None, owner="visitor")
PERIOD = length("period", "Warranty period", _age(0.04))
UNITS_SOLD = example("units", "Units sold", 10_000, whole)
CLAIM_COST = example("claim_cost", "Cost per failure", 450, not_negative, owner="part")
REPLACEMENTS = Input(
    "replacements", "Replacements are covered too", False, None, help="Until the original period ends."
)
TARGET = choice("target", "Target", {"claim_rate": "Claim rate", "budget": "Budget"})
BUDGET = example(
    "budget", "Budget for all units", lambda form: rounded(form[UNITS_SOLD] * form[CLAIM_COST] / 50) or 1000
)
CLAIM_RATE = example("claim_rate", "Claim rate (%)", 2, measure="percent")

# Maintenance
_QUESTIONS = {name: name for name in ("Replacement age", "Fleet forecast", "Spares", "Retrofit")}
QUESTION = choice("question", "Question", _QUESTIONS, owner="visitor")
PLANT_QUESTION = choice("plant_question", "Question", {"Plan": "Plan"} | _QUESTIONS)
MONTHS = Input(
    "horizon_months", "Horizon (months)", 12, _months, help="Counted from the units' present ages."
)
AGES_ON = Input("ages_on", "Date of the ages", "", None)
DOWNTIME_PRICE = Input("downtime_price", "Price of an hour of downtime", None, not_negative)
UNITS_TO_CHANGE = Input("units_to_change", "Units to change now", 0, partial(whole, least=0), owner="part")
PART_FAMILY = replace(FAMILY, key="part_method", label="This part's own fit", owner="part")
PART_SHAPE = Input(
    "part_shape", "Known shape, or its range", None, measure="ratio", takes_range=True, owner="part"
)
PLANNED_COST = example("planned_cost", "Cost of a planned change", 200, owner="part")
FAILURE_COST = example(
    "failure_cost",
    "Cost of a failure",
    3500,
    not_negative,
    owner="part",
    help="Everything: the part, the labour, the downtime and the damage.",
)
PRESENT_INTERVAL = Input("present_interval", "Your present interval", has_unit=True, owner="part")
REPLACE_AT = Input("replace_at", "Age of planned replacement", has_unit=True, owner="part")
GOES_ON = Input("goes_on", "Continue anyway", False, None, owner="part")  # Despite a trend, or pooled parts.
HORIZON = length("horizon", "Horizon", _age(0.03))
PERIODS = choice("periods", "Split into periods", {count: str(count) for count in (1, 2, 3, 4, 6, 12)}, 6)
FLEET_STATE = Input("fleet_state", "The fleet is", "", None)
POSITIONS = example("positions", "Units in service", 85, whole, owner="part")
LEAD_TIME = length("lead_time", "Lead time", _age(0.01), calendar="weeks", owner="part")
SERVICE_LEVEL = Input("service", "Service level (%)", 95, percentage, measure="percent")

# Test plan
GOAL = choice(
    "goal",
    "The goal is",
    {"reliability": "A reliability at an age", "b_life": "A B-life", "mean": "A mean life"},
)
GOAL_RELIABILITY = example("goal_reliability", "Reliability (%)", 90, percentage, measure="percent")
GOAL_AGE = length("goal_age", "Goal age", _age(0.1))
GOAL_PERCENT = example("goal_percent", "Percent failed (10 for B10)", 10, percentage, measure="percent")
GOAL_B_LIFE = length("goal_b_life", "B-life needed", _age(0.1))
GOAL_MEAN = length("goal_mean", "Mean life needed", _age(0.5))
SOLVE_FOR = choice("solve_for", "Solve for", {"units": "Units", "duration": "Duration"})
TEST_DURATION = length("test_duration", "Test duration", _age(0.2))
TEST_UNITS = example("test_units", "Units on test", 20, whole)
TEST_SHAPE = Input(
    "test_shape", "Assumed shape β (k)", measure="ratio", help="It starts at the shape of the model."
)
TEST_CONFIDENCE = Input(
    "test_confidence",
    "Confidence (%)",
    lambda form: form.field(CONFIDENCE).value,
    _level,
    measure="percent",
    help="What a passed test must show. It holds for this page alone.",
)
FAILURES_ALLOWED = Input("failures_allowed", "Failures allowed", 0, _few)

# Compare groups
REFERENCE = Input("reference", "The group to compare with", "", None)
GROUP_BOUNDS = Input("group_bounds", "Show each group's bounds", True, None)
THRESHOLD = Input(
    "threshold", "Smallest gain that matters (%)", 10, not_negative, owner="visitor", measure="percent"
)
COST_BESIDES_PART = Input(
    "cost_besides_part",
    "Cost of a failure",
    None,
    not_negative,
    help="Labour, downtime and damage, without the part.",
)

PRICES_ARE_COSTS = Input("prices_are_costs", "Use these as the costs on other pages", True, None)

# Report
REPORT_TITLE = Input("report_title", "Title", "", None)

OF_THE_PAGE = {
    spec.key for spec in (GROUP_BOUNDS, PLANT_QUESTION, WARRANTY_QUESTION, GOES_ON)
}  # They move no figure.
_DECLARED = {
    spec.key: spec for spec in (*globals().values(), *chain(*POINTS), METHOD) if isinstance(spec, Input)
}


def declared(key: str) -> Input | None:
    """None for an input that is made for the data at hand, such as the price of one of their groups."""
    return _DECLARED.get(key)


def stem(key: str) -> str:
    """A length of time has a key for each unit of the calendar, which starts with that of its input."""
    return key.split("_in_")[0]


def named(*data_sets: DataInputs) -> list[str]:
    return names_of(key for each in data_sets for entries in each.all() for key in entries)


def names_of(keys: Iterable[str]) -> list[str]:
    """The inputs that were typed or chosen, in words."""
    specs = filter(None, (declared(stem(key)) for key in keys if key not in OF_THE_PAGE))
    labels = [spec.label.format(Quantity="Time", quantity="time").split(" (")[0] for spec in specs]
    return [f"“{label}”" for label in dict.fromkeys(labels) if label != "Question"]
