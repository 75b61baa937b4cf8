"""A model written for a spreadsheet or for scipy, to be copied."""

from weibull_core import CompetingModes, Life, Lognormal, Mixture, Weibull


def _short(value: float) -> str:
    return f"{value:.10g}"


def _failed(life: Life) -> str | None:
    """The CDF at the age in A2."""
    if life.zero_share:
        rest = _failed(life.above_zero)
        return rest and f"{_short(life.zero_share)}+{_short(1 - life.zero_share)}*({rest})"
    if isinstance(life, Weibull):
        age = f"MAX(A2-{_short(life.location)},0)" if life.location else "A2"
        return f"WEIBULL.DIST({age},{_short(life.shape)},{_short(life.scale)},TRUE)"
    if isinstance(life, Lognormal):
        return f"IF(A2>0,LOGNORM.DIST(A2,LN({_short(life.median)}),{_short(life.sigma)},TRUE),0)"
    if isinstance(life, Mixture):
        rest = f"+{_short(1 - life.fraction)}*{_failed(life.second)}" if life.second else ""
        return f"{_short(life.fraction)}*{_failed(life.first)}{rest}"
    return (
        f"1-{'*'.join(f'(1-{_failed(part)})' for part in life.parts)}"
        if isinstance(life, CompetingModes)
        else None
    )


def spreadsheet(life: Life) -> dict[str, str]:
    """By name. An age stands in A2, and a fraction failed in B2."""
    if (failed := _failed(life)) is None:
        return {}
    found = {"Fraction failed": f"={failed}", "Fraction surviving": f"=1-({failed})"}
    one, zeros = life.above_zero, life.zero_share
    fraction = f"MAX((B2-{_short(zeros)})/{_short(1 - zeros)},1E-300)" if zeros else "B2"
    share = f"{_short(1 - zeros)}*" if zeros else ""
    if isinstance(one, Weibull):
        shape, scale, start = (
            _short(one.shape),
            _short(one.scale),
            f"{_short(one.location)}+" * bool(one.location),
        )
        age = f"(A2-{_short(one.location)})" if one.location else "A2"
        density = f"IF({age}>0,{share}WEIBULL.DIST({age},{shape},{scale},FALSE),0)"
        percentile, mean = (
            f"{start}{scale}*(-LN(1-{fraction}))^(1/{shape})",
            f"{start}{scale}*GAMMA(1+1/{shape})",
        )
    elif isinstance(one, Lognormal):
        given = f"LN({_short(one.median)}),{_short(one.sigma)}"
        density, percentile = (
            f"IF(A2>0,{share}LOGNORM.DIST(A2,{given},FALSE),0)",
            f"LOGNORM.INV({fraction},{given})",
        )
        mean = f"{_short(one.median)}*EXP({_short(one.sigma)}^2/2)"
    else:
        return found
    return found | {
        "Density": f"={density}",
        "Percentile": f"=IF(B2<={_short(zeros)},0,{percentile})" if zeros else f"={percentile}",
        "Mean": f"={share}({mean})" if zeros else f"={mean}",
    }


def scipy_line(life: Life) -> str:
    """Of the values above zero, if one distribution of scipy's describes them. Or ""."""
    one = life.above_zero
    if isinstance(one, Weibull):
        location = f", loc={_short(one.location)}" if one.location else ""
        line = f"weibull_min({_short(one.shape)}{location}, scale={_short(one.scale)})"
    elif isinstance(one, Lognormal):
        line = f"lognorm({_short(one.sigma)}, scale={_short(one.median)})"
    else:
        return ""
    zeros = f"  # A further share of {_short(life.zero_share)} is at zero." if life.zero_share else ""
    return f"from scipy import stats; life = stats.{line}{zeros}"
