"""From arrays to an estimate, beside other packages. Any that is not installed is left out."""

import shutil
import subprocess
import sys
import tempfile
import warnings
from importlib import import_module
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from scipy import stats

import weibull_core as wb

from .timing import best_time, header, ms, row, simulated

R_SCRIPT = """
library(survival); d <- matrix(readBin(commandArgs(TRUE)[1], "double", 1e8), ncol = 2)
open <- is.infinite(d[, 2]); right <- all(open | d[, 1] == d[, 2])
lower <- ifelse(d[, 1] > 0, d[, 1], NA); upper <- ifelse(open, NA, d[, 2]); best <- Inf; began <- Sys.time()
while (difftime(Sys.time(), began, units = "secs") < 2) {
  start <- Sys.time()
  f <- survreg((if (right) Surv(lower, !open) else Surv(lower, upper, type = "interval2")) ~ 1)
  best <- min(best, as.numeric(difftime(Sys.time(), start, units = "secs")))
}
cat(sprintf("%.15g", c(best, 1 / f$scale, exp(coef(f)))))
"""


def ours(kind, lower, upper, entry):
    if kind == "intervals":
        return lambda: parameters(wb.fit(wb.LifeData(lower, upper)))
    failed, entry = upper < np.inf, entry if kind == "late entry" else None
    return lambda: parameters(wb.fit(wb.LifeData.from_times(lower, failed, entry=entry)))


def parameters(result):
    return result.distribution.shape, result.distribution.scale


def with_scipy(kind, lower, upper, entry):
    def run():
        if kind == "intervals":
            data = stats.CensoredData.interval_censored(lower, upper)
        else:
            data = stats.CensoredData.right_censored(lower, upper == np.inf)
        return stats.weibull_min.fit(data, floc=0)[::2]

    return None if kind == "late entry" else run


def with_surpyval(kind, lower, upper, entry):
    import surpyval

    running = upper == np.inf
    given = {"x": lower, "c": running.astype(int)} | ({"tl": entry} if kind == "late entry" else {})
    if kind == "intervals":
        ends = np.column_stack([np.where(lower > 0, lower, upper), np.where(running, lower, upper)])
        given = {"x": ends, "c": np.select([running, lower == 0], [1, -1], 2)}
    return lambda: surpyval.Weibull.fit(**given).params[::-1]


def with_reliability(kind, lower, upper, entry):
    from reliability.Fitters import Fit_Weibull_2P

    def run():
        found = Fit_Weibull_2P(
            lower[upper < np.inf], lower[upper == np.inf], show_probability_plot=False, print_results=False
        )
        return found.beta, found.alpha

    return run if kind == "right-censored" else None


def with_lifelines(kind, lower, upper, entry):
    from lifelines import WeibullFitter

    def run():
        if kind == "intervals":
            found = WeibullFitter().fit_interval_censoring(np.maximum(lower, 1e-9), upper)
        else:
            found = WeibullFitter().fit(lower, upper < np.inf, entry=entry if kind == "late entry" else None)
        return found.rho_, found.lambda_

    return run


def lognormal_fits(lower, upper):
    """By package, a call that gives the median and sigma of right-censored data."""
    failed = upper < np.inf

    def own():
        life = wb.fit_lognormal(wb.LifeData.from_times(lower, failed)).distribution
        return life.median, life.sigma

    def scipy():
        return stats.lognorm.fit(stats.CensoredData.right_censored(lower, ~failed), floc=0)[::-2]

    def surpyval():
        mu, sigma = import_module("surpyval").LogNormal.fit(x=lower, c=(~failed).astype(int)).params
        return np.exp(mu), sigma

    def reliability():
        found = import_module("reliability.Fitters").Fit_Lognormal_2P(
            lower[failed], lower[~failed], show_probability_plot=False, print_results=False
        )
        return np.exp(found.mu), found.sigma

    def lifelines():
        found = import_module("lifelines").LogNormalFitter().fit(lower, failed)
        return np.exp(found.mu_), found.sigma_

    return {call.__name__: call for call in (own, scipy, surpyval, reliability, lifelines)}


def cell(seconds, found, estimate):
    return f"{ms(seconds)} ({np.abs(np.divide(found, estimate) - 1).max():.0e})"


def lognormal_table(sizes, peers):
    header("Lognormal, rows", "Ours", *peers, "Fastest of these / ours")
    for rows in sizes:
        calls = lognormal_fits(*simulated("right-censored", rows)[:2])
        (own, estimate), *others = (best_time(calls[name]) for name in ("own", *peers))
        ratio = min(seconds for seconds, _ in others) / own
        row(f"{rows:,}", ms(own), *(cell(*each, estimate) for each in others), f"**{ratio:.0f}**")


def time_r(lower, upper):
    with tempfile.TemporaryDirectory() as folder:
        np.concatenate([lower, upper]).tofile(path := Path(folder) / "ages")
        out = subprocess.run(
            ["Rscript", "-e", R_SCRIPT, path], capture_output=True, text=True, check=True
        ).stdout
    seconds, *found = map(float, out.split())
    return seconds, found


def main(sizes):
    warnings.simplefilter("ignore")
    peers = {
        "scipy": with_scipy,
        "surpyval": with_surpyval,
        "reliability": with_reliability,
        "lifelines": with_lifelines,
    }
    peers = {name: peer for name, peer in peers.items() if find_spec(name)}
    print(", ".join(f"{name} {version(name)}" for name in ("numpy", *peers)))
    header("Data", "Rows", "Ours", *peers, "Fastest of these / ours", "R survreg")
    for kind in ("right-censored", "intervals", "late entry"):
        for rows in sizes:
            arrays = simulated(kind, rows)
            own, estimate = best_time(ours(kind, *arrays))
            cells, times = [], []
            for peer in peers.values():
                try:
                    timed = (run := peer(kind, *arrays)) and best_time(run)
                except Exception as error:
                    cells.append(f"failed ({type(error).__name__})")
                    continue
                cells.append(cell(*timed, estimate) if timed else "cannot")
                times += timed[:1] if timed else ()
            in_r = (
                "cannot"
                if kind == "late entry"
                else cell(*time_r(*arrays[:2]), estimate)
                if shutil.which("Rscript")
                else "absent"
            )
            row(kind, f"{rows:,}", ms(own), *cells, f"**{min(times) / own:.0f}**" if times else "", in_r)

    lognormal_table(sizes, peers)
    header("Rows", "Fit, default bounds and band", "scipy's fit alone", "Ratio")
    for rows in (sizes[0], sizes[-1]):
        arrays = simulated("right-censored", rows)

        def everything(lower=arrays[0], upper=arrays[1]):
            bounds = wb.fit(wb.LifeData(lower, upper)).bounds()
            return bounds.shape, bounds.scale, bounds.mean, bounds.quantile(np.geomspace(0.001, 0.999, 25))

        own, theirs = best_time(everything)[0], best_time(with_scipy("right-censored", *arrays))[0]
        row(f"{rows:,}", ms(own), ms(theirs), f"{theirs / own:.1f}")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [100, 10_000, 1_000_000])
