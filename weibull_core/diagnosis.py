"""Reasons to distrust a fit. The pages, the report and a notebook all get them from here."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

from .data import LifeData, require_sample_size
from .decisions.plan import VERY_FEW_FAILURES
from .diagnostics import Diagnostic, Kind, Severity
from .errors import NoEstimateError, WeibullError
from .fitting.alternatives import Candidate, aicc
from .fitting.checks import GoodnessOfFit, find_outliers, goodness_of_fit, shape_bias
from .fitting.estimate import Estimate
from .fitting.families import AveragedFit, LognormalFit, other_family
from .fitting.fit import Fit, fit
from .fitting.likelihood import log_likelihoods
from .fitting.positions import nonparametric_cdf
from .fitting.rounding import check_rounding
from .fitting.shape import ShapeRange
from .fitting.three_parameter import fit_three_parameter
from .models.mixture import Mixture
from .text import counted, number, p_value, percent, rounded, series, typed

FEW_FAILURES = 20
ALARM = 0.05  # The p-value below which a fit is called poor.
MANY_FAILURES = 1000  # With more, the test of fit shows even a slight bend.
FEW_FOR_A_MODEL = 30  # Failures, for stress or modes under censoring. See docs/validation.md.
_HEAVY_CENSORING = 0.9  # The share still running.
_SLIGHT_GAP = 0.025  # Between the fit and the data, as a share of all that fail.
_ENOUGH_FOR_A_LOCATION = 100  # Failures. See docs/validation.md.
_MOST_TESTED = 12  # Groups or modes. Each test takes a search.
_NOTABLE = 1.2  # The ratio from which the figures of the two families differ.
ROUGH_BOUNDS = Diagnostic(
    Kind.ROUGH_BOUNDS, Severity.CAUTION, "With so few failures the bounds are rough, and may be too narrow."
)
BENDS = {
    "steeper": ("bend upward", "a second failure mode that takes over with age"),
    "flatter": ("bend downward", "a weak batch among good units, a failure-free period or a lognormal"),
    "S": ("follow an S", "two populations or failure modes"),
}


class Wording(Protocol):
    """The words for the values."""

    @property
    def kind(self) -> str: ...

    @property
    def event(self) -> str: ...

    @property
    def is_time(self) -> bool: ...

    def amount(self, value: float) -> str: ...

    def percentile(self, fraction: float) -> str: ...


@dataclass(frozen=True)
class _Lives:
    kind: str = "life"
    event: str = "failure"
    is_time: bool = True

    def amount(self, value: float) -> str:
        return number(value)

    def percentile(self, fraction: float) -> str:
        return f"B{100 * fraction:g} life"


def diagnose(result: Estimate) -> list[str]:
    """The warnings that Fit data shows for this fit, the most serious first."""
    if not isinstance(result, Estimate):
        raise WeibullError("This needs the result of a fit.")
    return [
        diagnostic.text
        for diagnostic in sorted(diagnostics_of(result, _Lives()), key=lambda each: -each.severity)
    ]


def diagnostics_of(
    result: Estimate, terms: Wording, *, is_rounding_open: bool = True, may_bend: bool = True
) -> list[Diagnostic]:
    """`may_bend` is false where something else is known to bend the plot."""
    rounding = of_rounding(result, terms) if is_rounding_open else []
    # Rounding bends the plot too, and is the one to put right first.
    is_tested = may_bend and not (rounding or result.distribution.earliest)
    return [
        *of_size(result, terms),
        *_of_bias(result, terms),
        *_of_reach(result, terms),
        *of_range(result, terms),
        *rounding,
        *(of_bend(result, terms) + of_family(result, terms) if is_tested else []),
        *(
            Diagnostic(
                Kind.OUTLIER,
                Severity.CAUTION,
                f"Outlier at {terms.amount(age)}, far from what the others predict.",
            )
            for age in outlier_ages(result)
        ),
    ]


def free_fit(result: Estimate) -> Estimate | None:
    """That of the same family by maximum likelihood, with nothing assumed. The checks are made on it."""
    result = result.above_zero
    if isinstance(result, AveragedFit):
        return max(result.fits.values(), key=lambda each: each.log_likelihood)
    if isinstance(result, LognormalFit) or (type(result) is Fit and result.top and result.assumed is None):
        return result

    def refit() -> Estimate | None:
        with suppress(WeibullError):
            return result.refit(result.data)
        return None

    return result.cache.once("free fit", (), refit)


def tested(result: Estimate) -> GoodnessOfFit | None:
    def test() -> GoodnessOfFit | None:
        with suppress(WeibullError):
            return goodness_of_fit(free) if free and free.data.has_sample_size else None
        return None

    free = free_fit(result)
    return free.cache.once("goodness of fit", (), test) if free else None


def outlier_ages(result: Estimate) -> list[float]:
    free = free_fit(result)
    if free is None or result.distribution.earliest or not free.data.has_sample_size:
        return []
    return free.cache.once("outliers", (), lambda: find_outliers(free))


def is_unstable(result: Estimate) -> bool:
    """Whether so few failures fix the shape that a figure means little without its range."""
    return result.assumed is None and result.data.failures <= VERY_FEW_FAILURES


def of_size(result: Estimate, terms: Wording) -> list[Diagnostic]:
    failures = result.data.failures
    text = f"Only {counted(failures, terms.event)}: rely on the bounds, not the estimates."
    if failures == 1 and not result.shape_known:  # See docs/validation.md.
        text += " With one failure, even the bounds are too narrow."
    return [Diagnostic(Kind.FEW_FAILURES, Severity.CAUTION, text)] * (failures < FEW_FAILURES)


def _of_bias(result: Estimate, terms: Wording) -> list[Diagnostic]:
    if type(result) is not Fit or free_fit(result) is not result or result.data.failures >= FEW_FAILURES:
        return []
    factor, text = shape_bias(result), "With so few, maximum likelihood tends to overstate the shape."
    if factor is not None and factor >= 1.005:
        text = (
            f"On samples like this, maximum likelihood overstates the shape by about {factor - 1:.0%}; "
            f"corrected, it is {number(result.distribution.shape / factor, 3)}."
        )
    return [Diagnostic(Kind.BIASED_SHAPE, Severity.CAUTION, text)]


def ages_seen(data: LifeData) -> tuple[float, float]:
    """The first and the last at which any unit was watched."""
    return float(data.entry[data.count > 0].min()) if data.has_late_entry else 0.0, float(
        data.last_seen.max()
    )


def _of_reach(result: Estimate, terms: Wording) -> Iterator[Diagnostic]:
    def caution(kind: Kind, text: str) -> Diagnostic:
        return Diagnostic(kind, Severity.CAUTION, text)

    data, life = result.data, result.distribution
    if terms.kind == "wind" and data.has_sample_size:
        yield caution(
            Kind.CORRELATED,
            "Readings in a series are correlated. The bounds and the test of fit take them as independent, "
            "so the bounds are too narrow and the test rejects too often.",
        )
    if data.suspensions > _HEAVY_CENSORING * data.units:
        share = percent(data.suspensions / data.units, digits=3)
        text = (
            f"Heavy censoring: {share} of the units are censored, so the data show only the start of the "
            "curve."
        )
        yield caution(Kind.HEAVY_CENSORING, text)
    middle = {"the scale": life.age_at(0)} if life.weibull else {"the median": life.median}
    shown = middle | {f"the {terms.percentile(0.1)}": life.quantile(0.1), "the mean": life.mean}
    first, last = ages_seen(data)
    for reason, outside in (
        (f"the data end at {terms.amount(last)}", [name for name, age in shown.items() if age > last]),
        (
            f"the earliest entry age is {terms.amount(first)}",
            [name for name, age in shown.items() if age < first],
        ),
    ):
        if outside:
            subject = f"T{series(outside)[1:]} {'is' if len(outside) == 1 else 'are'}"
            yield caution(Kind.EXTRAPOLATION, f"{subject} extrapolated: {reason}.")
    if life.earliest and (data.failures < _ENOUGH_FOR_A_LOCATION or result.bounds_method() == "fisher"):
        text = (
            "With a location the bounds are rough: those on early life are too high more often than stated."
        )
        yield caution(Kind.ROUGH_BOUNDS, text)


def of_range(result: Estimate, terms: Wording) -> Iterator[Diagnostic]:
    """What came from the range and what from the data, and whether the two agree."""
    if not isinstance(believed := result.assumed, ShapeRange):
        return
    given, failures = (
        f"{typed(believed.low)} to {typed(believed.high)}",
        counted(result.data.failures, "failure"),
    )
    free = free_fit(result)
    low, high = free.bounds().shape if free else (0, float("inf"))
    alone = (
        f"allow {number(low, 2)} to {number(high, 2)}"
        if low > 0 and high < float("inf")
        else "set no limits to it"
    )
    yield Diagnostic(
        Kind.ASSUMED_RANGE,
        Severity.CAUTION,
        f"The shape is based on your range of {given} and on {failures}. The data alone {alone}.",
    )
    if high < believed.low or low > believed.high:
        side = f"at most {number(high, 3)}" if high < believed.low else f"at least {number(low, 3)}"
        text = f"The data contradict your range of {given}: by them alone, the shape is {side} (95% bounds)."
        yield Diagnostic(Kind.CONTRADICTED, Severity.SERIOUS, text)


def of_rounding(result: Estimate, terms: Wording) -> list[Diagnostic]:
    free = free_fit(result)
    if free is None or result.shape_known or not terms.is_time or not result.data.has_sample_size:
        return []
    weibull = free if isinstance(free, Fit) else other_family(free)
    found = (
        weibull.cache.once("rounding", (), lambda: check_rounding(weibull))
        if isinstance(weibull, Fit)
        else None
    )
    if found is None:
        return []
    up, nearest = (number(found.shapes[name], 3) for name in ("up", "nearest"))
    text = (
        f"The ages look rounded: {result.data.failures:,} failures lie on {counted(found.ages, 'age')}, in "
        f"steps of {typed(rounded(found.step, 4))}. The shape is {up} if they were "
        f"rounded up, and {nearest} if to the nearest step."
    )
    if found.fakes_wear_out:
        text = f"{text} Until you say which, the data do not show wear-out."
    return [Diagnostic(Kind.FALSE_WEAR_OUT if found.fakes_wear_out else Kind.ROUNDED, Severity.SERIOUS, text)]


def _strays_slightly(free: Estimate) -> bool:
    def gap() -> float:
        return nonparametric_cdf(free.data).thinned(600).largest_gap(free.distribution)

    return free.data.failures > MANY_FAILURES and free.cache.once("gap", (), gap) < _SLIGHT_GAP


def family_name(result: Estimate) -> str:
    return "Weibull" if result.distribution.weibull else "lognormal"


def of_bend(result: Estimate, terms: Wording, level: float = ALARM) -> list[Diagnostic]:
    test, free = tested(result), free_fit(result)
    if test is None or free is None or test.p_value >= level:
        return []
    (bend, cause), name = BENDS[test.bend], family_name(free)
    how = f"the points {bend} ({p_value(test.p_value)})"
    if _strays_slightly(free):
        text = f"With this many values a slight departure from one {name} shows: {how}."
        return [Diagnostic(Kind.POOR_FIT, Severity.CAUTION, text)]
    cause = cause if name == "Weibull" else cause.replace(", a failure-free period or a lognormal", "")
    hint = (
        f"This suggests {cause}"
        if terms.kind == "life"
        else "The values may come from more than one population"
    )
    return [Diagnostic(Kind.POOR_FIT, Severity.SERIOUS, f"One {name} fits poorly: {how}. {hint}.")]


def aicc_of(result: Estimate) -> float:
    """By the ages alone, so that models with and without labels of modes can be compared."""

    def score() -> float:
        life = result.distribution
        count = 2 * len(life.parts) + isinstance(life, Mixture)
        return aicc(float(log_likelihoods(life, result.data)), count, result.data.units)

    return result.cache.once("aicc", (), score)


def lead_of_other_family(result: Estimate) -> float:
    """In AICc. It is −inf where the other family does not come into question."""
    own = result.above_zero
    other = other_family(own)
    return (
        -float("inf") if other is None else 2 * (other.log_likelihood - (free_fit(own) or own).log_likelihood)
    )


def rival(result: Estimate) -> Estimate | None:
    """The fit of the other family, unless the data speak clearly against it."""
    return other_family(result.above_zero) if lead_of_other_family(result) > -Candidate.CLEAR_GAP else None


def otherwise(result: Estimate, own: float, other: float) -> str:
    """The end of a sentence on the rival's figure, where that differs by more than a fifth. Or ""."""
    found = rival(result)
    if found is None or max(own, other) <= _NOTABLE * min(own, other):
        return ""
    how = "better" if lead_of_other_family(result) >= Candidate.CLEAR_GAP else "as well"
    return f"if lives are {family_name(found)}, which fits {how}"


def of_family(result: Estimate, terms: Wording) -> list[Diagnostic]:
    if (other := rival(result)) is None:
        return []
    lead, ages = lead_of_other_family(result), [each.distribution.quantile(0.1) for each in (result, other)]
    if lead >= Candidate.CLEAR_GAP:
        is_serious = terms.is_time and not _strays_slightly(free_fit(result) or result)
        text = f"The {family_name(other)} fits clearly better, by {lead:,.1f} in AICc."
        return [Diagnostic(Kind.OTHER_FAMILY, Severity.SERIOUS if is_serious else Severity.CAUTION, text)]
    if terms.kind == "life" and (ending := otherwise(result, *ages)):
        own, others = (terms.amount(rounded(age, 3)) for age in ages)
        return [
            Diagnostic(
                Kind.EITHER_FAMILY,
                Severity.CAUTION,
                f"The {terms.percentile(0.1)} is {own}; {others} {ending}.",
            )
        ]
    return []


def of_parts(fits: Mapping[str, Estimate], terms: Wording) -> list[Diagnostic]:
    """The groups or modes that one Weibull each fits poorly, at a level that allows for their number."""
    poor = [
        name
        for name, result in (fits.items() if len(fits) <= _MOST_TESTED else ())
        for diagnostic in ([] if result.shape_known else of_bend(result, terms, ALARM / len(fits)))
        if diagnostic.severity == Severity.SERIOUS
    ]
    return (
        [Diagnostic(Kind.POOR_FIT, Severity.SERIOUS, f"One Weibull fits {series(poor)} poorly.")]
        if poor
        else []
    )


def with_location_if_shown(data: LifeData) -> tuple[Fit, str]:
    """The three-parameter fit if the data support a location, or else the plain one; and the reason."""
    require_sample_size(data)
    plain, kept = fit(data), "The two-parameter fit is shown."
    try:
        result = fit_three_parameter(data)
    except NoEstimateError as error:
        return plain, str(error).replace("Keep the two-parameter fit.", kept)
    location, test = number(result.distribution.location), f"likelihood-ratio test, {p_value(result.p_value)}"
    if result.distribution.location < 0:
        return (
            plain,
            f"The best location is negative ({location}; {test}), so there is no failure-free period. {kept}",
        )
    if result.p_value >= ALARM:
        return plain, f"A location of {location} does not improve the fit ({test}). {kept}"
    return (
        result,
        f"The location improves the fit ({test}). Trust it only if a failure-free period makes physical "
        "sense.",
    )
