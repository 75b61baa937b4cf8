"""The JSON of `weibull fit`. Programs rely on these keys: add to them, and never change one."""

import json
import math
from typing import Any

import weibull_core as wb
from weibull_core import Bounds
from weibull_reader import Reading

from ..views.sample import BoundedFit


def as_json(facts: dict[str, Any]) -> str:
    return json.dumps(_finite(facts), indent=2)


def of_reading(reading: Reading) -> dict[str, Any]:
    data = reading.data
    counts = {
        "units": data.units,
        "failures": data.failures,
        "suspensions": data.suspensions,
        "zeros": reading.zeros,
    }
    return {**(counts if data.has_sample_size else dict.fromkeys(counts)), "unit": reading.unit}


def of_fit(fitted: BoundedFit) -> dict[str, Any]:
    result, life = fitted.result, fitted.result.distribution
    whole, bounds = fitted.whole, fitted.whole_bounds
    return {
        "method": result.method,
        **{name: getattr(life, name, None) for name in ("shape", "scale", "location", "sigma")},
        "median": life.median,
        "shape_range": result.assumed if isinstance(result.assumed, tuple) else None,
        "weights": getattr(result, "weights", None) if result.method == "both" else None,
        "mean": life.mean,
        "b10": life.quantile(0.1),
        "log_likelihood": result.log_likelihood if result.data.has_sample_size else None,
        "r_squared": getattr(result, "r_squared", None),
        "bounds": fitted.bounds and _of_bounds(fitted.bounds, has_location=bool(life.earliest)),
        "whole_population": {
            "zero_share": whole.zero_share,
            "mean": whole.mean,
            "b10": whole.quantile(0.1),
            "bounds": bounds and {"mean": bounds.mean, "b10": bounds.quantile(0.1)},
        },
    }


def _of_bounds(bounds: Bounds, has_location: bool) -> dict[str, Any]:
    limits: dict[str, Any] = {"shape": None, "scale": None}
    if bounds.shape_limits_if_any:
        limits = {"shape": bounds.shape, "scale": bounds.scale}
    limits |= {"mean": bounds.mean, "b10": bounds.quantile(0.1)}
    limits |= {name: getattr(bounds, name) for name in ("median", "sigma") if hasattr(bounds, name)}
    if has_location:
        limits["location"] = bounds.location
    return {"method": bounds.method, "confidence": bounds.confidence, "sides": bounds.sides} | limits


def of_weibayes(bound: wb.Life, shape: float | tuple[float, float], confidence: float) -> dict[str, Any]:
    """There is no estimate, only lower bounds."""
    least = {"scale": float(bound.age_at(0)), "mean": bound.mean, "b10": bound.quantile(0.1)}
    shapes = shape if isinstance(shape, tuple) else (shape, shape)
    limits = {"shape": shapes} | {name: (value, None) for name, value in least.items()}
    return {
        "method": "weibayes",
        "shape": None if isinstance(shape, tuple) else shape,
        "shape_range": shape if isinstance(shape, tuple) else None,
        "location": 0.0,
        **dict.fromkeys(
            (*least, "log_likelihood", "r_squared", "whole_population", "median", "sigma", "weights")
        ),
        "bounds": {"method": "weibayes", "confidence": confidence, "sides": "lower"} | limits,
    }


def _finite(value: Any) -> Any:
    """JSON has no infinity: an unbounded value is null."""
    if isinstance(value, dict):
        return {name: _finite(each) for name, each in value.items()}
    if isinstance(value, tuple | list):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
