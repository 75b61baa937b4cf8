"""Reasons to distrust a fitted model, in words."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from weibull_core import Fit, GoodnessOfFit, ModesFit, WeibullError, check_rounding, nonparametric_cdf
from weibull_core.doubts import Doubt, Kind, Weight
from weibull_reader import Reading
from weibull_reader.answers import line_name

from ..display.blocks import Block, Text
from ..display.formats import counted, number, p_value, percent, rounded, series, typed
from ..display.wording import Words
from .fit import FEW_FAILURES
from .sample import Outlier, Sample, tested

_HEAVY_CENSORING = 0.9  # The share still running.
ALARM = 0.05  # The p-value below which a fit is called poor.
MANY_FAILURES = 1000  # With more, the test of fit shows even a slight bend.
_SLIGHT_GAP = 0.025  # Between the fit and the data, as a share of all that fail.
_ENOUGH_FOR_A_LOCATION = 100  # Failures. See docs/validation.md.
_MOST_TESTED = 12  # Groups or modes. Each test takes a search.
FEW_FOR_A_MODEL = 30  # Failures, for stress or modes under censoring. See docs/validation.md.
ROUGH_BOUNDS = Doubt(
    Kind.ROUGH_BOUNDS, Weight.CAUTION, "With so few failures the bounds are rough, and may be too hopeful."
)
ROUNDED = (Kind.ROUNDED, Kind.FALSE_WEAR_OUT)
BENDS = {
    "steeper": ("bend upward", "a second failure mode that takes over with age"),
    "flatter": ("bend downward", "a weak batch among good units, a failure-free period or a lognormal"),
    "S": ("follow an S", "two populations or failure modes"),
}


def of_sample(sample: Sample, result: Fit, words: Words) -> tuple[Doubt, ...]:
    """Those of the reading, and those that the fit adds."""
    has_location = bool(result.distribution.location)
    outliers = [] if has_location else sample.outliers
    plain = sample.plain_if_any
    rounding = of_rounding(plain, sample.reading, words) if plain and not result.shape_known else []
    # Rounding and missing survivors bend the plot too, and are the ones to put right first.
    lacks_survivors = any(doubt.kind == Kind.MISSING_SURVIVORS for doubt in sample.reading.doubts)
    is_explained = has_location or rounding or lacks_survivors
    bend = _poor_fit(plain, sample.goodness_of_fit, words) if plain and not is_explained else []
    return (
        *sample.reading.doubts,
        *(Doubt(kind, Weight.CAUTION, text) for kind, text in _cautions(sample, result, words)),
        *rounding,
        *bend,
        *(Doubt(Kind.OUTLIER, Weight.CAUTION, outlier_text(each, words)) for each in outliers),
    )


def of_part(result: Fit, reading: Reading, words: Words) -> list[Doubt]:
    """About the fit of one group or mode."""
    if result.shape_known:
        return []
    try:
        return of_rounding(result, reading, words) or _poor_fit(result, tested(result), words)
    except WeibullError:
        return []


def of_parts(fits: Mapping[str, Fit], words: Words) -> list[Doubt]:
    """The groups or modes that one Weibull each fits poorly, at a level that allows for their number."""
    poor = []
    for name, result in fits.items() if len(fits) <= _MOST_TESTED else ():
        with suppress(WeibullError):
            test = None if result.shape_known else tested(result)
            if test and test.p_value < ALARM / len(fits):
                poor += [name for doubt in _poor_fit(result, test, words) if doubt.weight == Weight.SERIOUS]
    return [Doubt(Kind.POOR_FIT, Weight.SERIOUS, f"One Weibull fits {series(poor)} poorly.")] if poor else []


def of_modes(modes: ModesFit, words: Words) -> list[Doubt]:
    is_rough = modes.data.suspensions and modes.data.failures < FEW_FOR_A_MODEL and len(modes.fits) > 1
    return of_parts(modes.fits, words) + ([ROUGH_BOUNDS] if is_rough else [])


def of_rounding(result: Fit, reading: Reading, words: Words) -> list[Doubt]:
    is_open = reading.rounded is None and result.data.has_sample_size and words.kind == "life"
    found = result.once("rounding", lambda: check_rounding(result)) if is_open else None
    if found is None:
        return []
    up, nearest = (number(found.shapes[name], 3) for name in ("up", "nearest"))
    text = (
        f"The ages look rounded: {result.data.failures:,} failures lie on {counted(found.ages, 'age')}, in "
        f"steps of {typed(rounded(found.step, 4))}. The shape is {up} if they were "
        f"rounded up, and {nearest} if to the nearest step."
    )
    if found.fakes_wear_out:
        return [
            Doubt(
                Kind.FALSE_WEAR_OUT,
                Weight.SERIOUS,
                f"{text} Until you say which, the data do not show wear-out.",
            )
        ]
    return [Doubt(Kind.ROUNDED, Weight.SERIOUS, text)]


def _poor_fit(result: Fit, test: GoodnessOfFit | None, words: Words) -> list[Doubt]:
    if test is None or test.p_value >= ALARM:
        return []
    bend, cause = BENDS[test.bend]
    how = f"the points {bend} ({p_value(test.p_value)})"
    data = result.data
    if (
        data.failures > MANY_FAILURES
        and nonparametric_cdf(data).thinned(600).largest_gap(result.distribution) < _SLIGHT_GAP
    ):
        text = f"With this many values a slight departure from one Weibull shows: {how}."
        return [Doubt(Kind.POOR_FIT, Weight.CAUTION, text)]
    hint = (
        f"This suggests {cause}"
        if words.kind == "life"
        else "The values may come from more than one population"
    )
    return [Doubt(Kind.POOR_FIT, Weight.SERIOUS, f"One Weibull fits poorly: {how}. {hint}.")]


def as_warnings(found: Iterable[Doubt]) -> list[Block]:
    return [Text(doubt.text, "warning") for doubt in found]


def _cautions(sample: Sample, result: Fit, words: Words) -> Iterator[tuple[Kind, str]]:
    data, life = sample.data, result.distribution
    if words.kind == "life" and sample.stress_levels > 1:
        text = (
            f"These data pool {sample.stress_levels:,} levels of “{sample.reading.columns['stress']}”. If it "
            "affects life, this fit and its shape describe none of them: use the Stress page."
        )
        yield Kind.POOLED, text
    if words.kind == "wind" and data.has_sample_size:
        text = (
            "Readings in a series are correlated. The bounds and the test of fit take them as independent, "
            "so the bounds are too narrow and the test too eager."
        )
        yield Kind.CORRELATED, text
    if data.failures < FEW_FAILURES:
        text = (
            f"Only {counted(data.failures, 'failure' if words.kind == 'life' else 'value')}: go by the "
            "bounds, not the estimates."
        )
        is_plain = not result.shape_known and result.method == "mle" and not life.location
        yield Kind.FEW_FAILURES, f"{text} {bias(sample)}".strip() if is_plain else text
    if data.suspensions > _HEAVY_CENSORING * data.units:
        share = percent(data.suspensions / data.units)
        yield (
            Kind.HEAVY_CENSORING,
            f"Heavy censoring: {share} have not failed, so the data show only the start of the curve.",
        )
    shown = {
        "the scale": life.location + life.scale,
        f"the {words.percentile(0.1)}": life.quantile(0.1),
        "the mean": life.mean,
    }
    if beyond := [name for name, age in shown.items() if age > sample.oldest]:
        end = "the oldest unit" if words.kind == "life" else "the largest value"
        yield (
            Kind.EXTRAPOLATION,
            f"Beyond {end} ({words.amount(sample.oldest)}), and so extrapolated: {series(beyond)}.",
        )
    if life.location and (data.failures < _ENOUGH_FOR_A_LOCATION or result.bounds_method() == "fisher"):
        text = (
            "With a location the bounds are rough: those on early life are too high more often than stated."
        )
        yield Kind.ROUGH_BOUNDS, text
    if words.kind == "life" and sample.reading.repeated_ids:
        text = (
            f"{counted(sample.reading.repeated_ids, 'unit ID')} on more than one row. If these are repairs "
            "of one system, a Weibull life is the wrong model: it holds only where each row is a new part."
        )
        yield Kind.REPEATED_IDS, text


def outlier_text(outlier: Outlier, words: Words) -> str:
    return (
        f"Outlier at {words.amount(outlier.age)} on line {line_name(outlier.line)}, far from what the others "
        "predict. It is marked and kept in the fit: check the record."
    )


def bias(sample: Sample) -> str:
    factor = sample.shape_bias
    if factor is None or factor < 1.005:
        return (
            "With so few, maximum likelihood tends to overstate the shape."
            if sample.data.failures < FEW_FAILURES
            else ""
        )
    corrected = number(sample.plain.distribution.shape / factor, 3)
    return (
        f"On samples like this, maximum likelihood overstates the shape by about {factor - 1:.0%}; "
        f"corrected, it is {corrected}."
    )
