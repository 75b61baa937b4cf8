"""The diagnostics of a reading beside those that the core finds in its fit."""

from collections.abc import Iterable, Iterator

from weibull_core import Estimate, ModesFit, diagnosis
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_reader import Reading
from weibull_reader.answers import line_name

from ..display.blocks import Block, Text
from ..display.formats import counted
from ..display.wording import Words
from .sample import Outlier, Sample

ROUNDED = (Kind.ROUNDED, Kind.FALSE_WEAR_OUT)


def of_sample(sample: Sample, result: Estimate, words: Words) -> tuple[Diagnostic, ...]:
    """Here an outlier is named by its line."""
    reading = sample.reading
    is_explained = any(
        diagnostic.kind in (Kind.MISSING_SURVIVORS, Kind.POOLED) for diagnostic in reading.diagnostics
    )
    found = diagnosis.diagnostics_of(
        result, words, is_rounding_open=reading.rounded is None, may_bend=not is_explained
    )
    return (
        *reading.diagnostics,
        *(_of_the_rows(sample, words) if words.is_time else ()),
        *(diagnostic for diagnostic in found if diagnostic.kind != Kind.OUTLIER),
        *(
            Diagnostic(Kind.OUTLIER, Severity.CAUTION, outlier_text(each, words))
            for each in sample.outliers(result)
        ),
    )


def of_part(result: Estimate, reading: Reading, words: Words) -> list[Diagnostic]:
    """About the fit of one group or mode."""
    few = [*diagnosis.of_size(result, words), *diagnosis.of_range(result, words)]
    if result.shape_known:
        return few
    misfit = of_rounding(result, reading, words)
    return few + (misfit or diagnosis.of_bend(result, words) + diagnosis.of_family(result, words))


def of_modes(modes: ModesFit, words: Words) -> list[Diagnostic]:
    is_few = modes.data.failures < diagnosis.FEW_FOR_A_MODEL
    is_rough = bool(modes.data.suspensions and is_few and len(modes.fits) > 1)
    return diagnosis.of_parts(modes.fits, words) + [diagnosis.ROUGH_BOUNDS] * is_rough


def of_rounding(result: Estimate, reading: Reading, words: Words) -> list[Diagnostic]:
    return diagnosis.of_rounding(result, words) if reading.rounded is None else []


def as_warnings(found: Iterable[Diagnostic]) -> list[Block]:
    return [Text(diagnostic.text, "warning") for diagnostic in found]


def _of_the_rows(sample: Sample, words: Words) -> Iterator[Diagnostic]:
    if sample.stress_levels > 1:
        text = (
            f"These data pool {sample.stress_levels:,} levels of “{sample.reading.columns['stress']}”. If it "
            "affects life, this fit and its shape describe none of them: use the Stress page."
        )
        yield Diagnostic(Kind.POOLED_STRESSES, Severity.CAUTION, text)
    if sample.reading.repeated_ids:
        text = (
            f"{counted(sample.reading.repeated_ids, 'unit ID')} on more than one row. If these are repairs "
            "of one system, a Weibull life is the wrong model: it holds only where each row is a new part."
        )
        yield Diagnostic(Kind.REPEATED_IDS, Severity.CAUTION, text)


def outlier_text(outlier: Outlier, words: Words) -> str:
    return (
        f"Outlier at {words.amount(outlier.age)} on line {line_name(outlier.line)}, far from what the others "
        "predict. It is marked and kept in the fit: check the record."
    )
