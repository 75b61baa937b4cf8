"""Do the bounds, tests and prediction intervals hold their stated level? All samples are simulated."""

import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from itertools import product
from multiprocessing import Pool

import numpy as np

from weibull_core import fit_populations, goodness_of_fit

from . import designs, family_designs, model_designs
from .timing import header, row

STUDIES = designs.EXACT | designs.CENSORED | designs.OTHER
CHECKED = {f"{units} units, all failed": designs.complete(units) for units in (10, 30, 200)} | {
    name: study for name, study in STUDIES.items() if name.startswith(("30 ", "40 ", "100 ", "200 "))
}


def bounds(name):
    results = list(designs.fits(STUDIES[name], 4000 if name in designs.OTHER else 10_000))
    cells = []
    for method, samples in (("auto", None), ("likelihood", 4000), ("fisher", 4000)):
        rates = designs.miss_rates(results[:samples], method)
        cells += [f"{high:.1f} / {low:.1f}" for high, low in rates.reshape(2, 2)]
    return name, f"{np.mean([result.data.failures for result in results]):.0f}", *cells[::2], *cells[1::2]


def models(case):
    name, shape = case
    study, figures, _, samples = model_designs.STUDIES[name]
    used, rates = model_designs.miss_rates(study, shape, samples)
    return name, shape, f"{used:,}", figures, *(f"{high:.1f} / {low:.1f}" for high, low in rates)


MODELS = [(name, shape) for name, (_, _, shapes, _) in model_designs.STUDIES.items() for shape in shapes]


def goodness(name):
    results = list(designs.fits(CHECKED[name], 2000, seed=1))
    alarms = [test.p_value < 0.05 for result in results if (test := goodness_of_fit(result))]
    splits = [fit_populations(result.data) is not None for result in results[:200]]
    return name, f"{100 * np.mean(alarms):.1f}%", f"{100 * np.mean(splits):.1f}%"


def groups(name):
    return name, *(f"{rate:.1f}%" for rate in designs.group_alarms(*designs.GROUPS[name], 4000))


def forecasts(name):
    covered, behind, ahead = designs.forecast_coverage(*designs.FLEETS[name], 4000)
    return name, f"{behind:.0f}", f"{ahead:.0f}", f"{covered:.1f}%"


def returns(name):
    return name, *(f"{share:.1f}%" for share in designs.returns_coverage(*designs.CHARTS[name], 2000))


def trends(name):
    cases = [(shape, planned_at) for planned_at in (1, np.inf) for shape in (0.6, 1, 3)]
    return name, *(f"{designs.trend_alarms(*designs.LOGS[name], *case, 4000):.1f}%" for case in cases)


def lognormal(name):
    failures, *rates = family_designs.lognormal_misses(family_designs.LOGNORMAL_STUDIES[name], 2000)
    return name, f"{failures:.0f}", *(f"{high:.1f} / {low:.1f}" for high, low in (rates[:2], rates[2:]))


def both(case):
    truth, fleet = case
    found = family_designs.both_coverage(family_designs.FLEETS[fleet], family_designs.FAMILIES[truth], 1000)
    return truth, fleet, f"{found[0]:.0f}", f"{found[1]:.1f}%", f"{found[2]:.1f}%", f"{found[3]:.1f}"


def ranges(name):
    failures, *covered = family_designs.range_coverage(family_designs.RANGE_STUDIES[name], 2000)
    return name, f"{failures:.1f}", *("" if np.isnan(each) else f"{each:.1f}%" for each in covered)


TRUTHS = list(product(family_designs.FAMILIES, family_designs.FLEETS))
TREND_COLUMNS = [
    f"{policy}, shape {shape}" for policy in ("Planned changes", "None") for shape in (0.6, 1, 3)
]

if __name__ == "__main__":
    methods = [
        f"{figure}: {method}"
        for figure in ("Shape", "B10")
        for method in ("default", "likelihood ratio", "Fisher")
    ]
    with Pool() as pool:
        for columns, measure, names in (
            (["Design", "Failures", *methods], bounds, STUDIES),
            (["Design", "Shape", "Samples", "Figures", "First", "Second"], models, MODELS),
            (["Design", "Called bent", "Split in two"], goodness, CHECKED),
            (["Design", "Called different", "Shapes called different"], groups, designs.GROUPS),
            (["Fleet", "Failures behind", "Failures ahead", "Futures covered"], forecasts, designs.FLEETS),
            (["Returns chart", "Next month covered", "Total covered"], returns, designs.CHARTS),
            (["Design", "Failures", "B1", "B10"], lognormal, family_designs.LOGNORMAL_STUDIES),
            (["Truth", "Fleet", "Failures", "Weibull alone", "Both", "Ratio of widths"], both, TRUTHS),
            (["Design", "Failures", "Shape", "B1", "B10", "Forecast"], ranges, family_designs.RANGE_STUDIES),
            (["Log", *TREND_COLUMNS], trends, designs.LOGS),
        ):
            if sys.argv[1:] and measure.__name__ not in sys.argv[1:]:
                continue
            header(*columns)
            for cells in pool.imap(measure, names):
                row(*cells)
