"""The doubts of a reading beside those that the core finds in its fit."""

from collections.abc import Iterable, Iterator

from weibull_core import Estimate, ModesFit, diagnostics
from weibull_core.doubts import Doubt, Kind, Weight
from weibull_reader import Reading
from weibull_reader.answers import line_name

from ..display.blocks import Block, Text
from ..display.formats import counted
from ..display.wording import Words
from .sample import Outlier, Sample

ROUNDED = (Kind.ROUNDED, Kind.FALSE_WEAR_OUT)


def of_sample(sample: Sample, result: Estimate, words: Words) -> tuple[Doubt, ...]:
    """Here an outlier is named by its line."""
    reading = sample.reading
    is_explained = any(doubt.kind in (Kind.MISSING_SURVIVORS, Kind.POOLED) for doubt in reading.doubts)
    found = diagnostics.doubts_of(
        result, words, is_rounding_open=reading.rounded is None, may_bend=not is_explained
    )
    return (
        *reading.doubts,
        *(_of_the_rows(sample, words) if words.is_time else ()),
        *(doubt for doubt in found if doubt.kind != Kind.OUTLIER),
        *(Doubt(Kind.OUTLIER, Weight.CAUTION, outlier_text(each, words)) for each in sample.outliers(result)),
    )


def of_part(result: Estimate, reading: Reading, words: Words) -> list[Doubt]:
    """About the fit of one group or mode."""
    few = [*diagnostics.of_size(result, words), *diagnostics.of_range(result, words)]
    if result.shape_known:
        return few
    misfit = of_rounding(result, reading, words)
    return few + (misfit or diagnostics.of_bend(result, words) + diagnostics.of_family(result, words))


def of_modes(modes: ModesFit, words: Words) -> list[Doubt]:
    is_few = modes.data.failures < diagnostics.FEW_FOR_A_MODEL
    is_rough = bool(modes.data.suspensions and is_few and len(modes.fits) > 1)
    return diagnostics.of_parts(modes.fits, words) + [diagnostics.ROUGH_BOUNDS] * is_rough


def of_rounding(result: Estimate, reading: Reading, words: Words) -> list[Doubt]:
    return diagnostics.of_rounding(result, words) if reading.rounded is None else []


def as_warnings(found: Iterable[Doubt]) -> list[Block]:
    return [Text(doubt.text, "warning") for doubt in found]


def _of_the_rows(sample: Sample, words: Words) -> Iterator[Doubt]:
    if sample.stress_levels > 1:
        text = (
            f"These data pool {sample.stress_levels:,} levels of “{sample.reading.columns['stress']}”. If it "
            "affects life, this fit and its shape describe none of them: use the Stress page."
        )
        yield Doubt(Kind.POOLED_STRESSES, Weight.CAUTION, text)
    if sample.reading.repeated_ids:
        text = (
            f"{counted(sample.reading.repeated_ids, 'unit ID')} on more than one row. If these are repairs "
            "of one system, a Weibull life is the wrong model: it holds only where each row is a new part."
        )
        yield Doubt(Kind.REPEATED_IDS, Weight.CAUTION, text)


def outlier_text(outlier: Outlier, words: Words) -> str:
    return (
        f"Outlier at {words.amount(outlier.age)} on line {line_name(outlier.line)}, far from what the others "
        "predict. It is marked and kept in the fit: check the record."
    )
