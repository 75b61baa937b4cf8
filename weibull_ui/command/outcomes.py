"""What `weibull fit` finds: for a file, for each of its groups, or for a saved analysis."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import weibull_core as wb
from weibull_core.diagnostics import Severity
from weibull_reader import Reading

from ..display.blocks import Block, Heading, Table, Text
from ..display.report import Report
from ..display.wording import tally_sentence, words_for
from ..views import diagnosis as diagnosis_view
from ..views import fit as view
from ..views import fit_report, groups, weibayes
from ..views.report import front_page
from ..views.sample import BoundedFit, Estimator, Sample
from . import facts

_LIVES_SHOWN = 10


@dataclass(frozen=True, kw_only=True)
class Outcome:
    blocks: list[Block]
    facts: dict[str, Any]
    report: Callable[[], Report]  # Its charts and checks are worked out only if it is asked for.


def of_file(name: str, reading: Reading, given: Namespace) -> Outcome:
    found, blocks, figures = _fitted(reading, given)

    def report() -> Report:
        front, appendix = fit_report.parts(name, "", reading, found, words_for(reading))
        return Report(f"Weibull analysis of {name}", front_page(front, {}), {}, appendix)

    return Outcome(blocks=[*_account(reading), *blocks], facts=figures, report=report)


def of_groups(name: str, reading: Reading, given: Namespace) -> Outcome:
    column, words = _group_column(reading, given.by), words_for(reading)
    parts, blocks = reading.by(column), _account(reading)
    found, figures, left_out = {}, {}, {}
    for label, part in parts.items():
        blocks.append(Heading(f"{column} = {label}. {tally_sentence(part.data, words)}"))
        try:
            found[label], own, figures[label] = _fitted(part, given)
        except wb.NoEstimateError as error:
            left_out[label], own = str(error), [Text(f"No fit. {error}")]
        blocks += own
    if not found:
        label, why = next(iter(left_out.items()))
        raise wb.NoEstimateError(f"No group has a fit. Of {label}: {why}")
    fits = wb.GroupFits({label: part.data for label, part in parts.items() if part.data.has_sample_size})
    tests = fits.comparison
    asked = groups.ComparisonInputs(
        reference=next(iter(fits.fits), ""),
        threshold=0.1,
        confidence=given.confidence,
        are_alternatives=False,
        words=words,
    )
    compared = groups.outcome(fits, asked)

    def report() -> Report:
        sections = {
            f"{column} = {label}": fit_report.parts(label, "", parts[label], each, words)[0]
            for label, each in found.items()
        }
        return Report(
            f"Weibull analysis of {name}, by {column}",
            front_page(compared, {}),
            {"The groups compared": [each for each in compared if isinstance(each, Table)], **sections},
            fit_report.data_appendix(name, "", reading, words),
        )

    return Outcome(
        blocks=[*blocks, Heading("The groups compared, by two-parameter maximum likelihood"), *compared],
        facts=facts.of_reading(reading)
        | {
            "by": column,
            "groups": figures,
            "left_out": left_out,
            "p_value": tests and tests.p_value,
            "same_shape_p_value": tests and tests.same_shape_p_value,
            "notes": reading.notes,
            "warnings": reading.warnings,
        },
        report=report,
    )


def of_saved(content: bytes) -> Outcome:
    # Imported here, since it brings in every page, and a plain fit need not wait for that.
    from ..decisions import report
    from ..session import saved
    from ..session.session import Session

    contents = report.contents(Session(saved.open_saved(content)))
    return Outcome(blocks=[Text(contents.title), *contents.front], facts={}, report=lambda: contents)


def _account(reading: Reading) -> list[Block]:
    tally = tally_sentence(reading.data, words_for(reading))
    return [Text(tally), *map(Text, reading.notes), *view.log_lives(reading, _LIVES_SHOWN)]


def _group_column(reading: Reading, given: str) -> str:
    own = reading.column_for("group")
    if given and given != own:
        return reading.values.table.column(given).name
    if not own:
        raise wb.WeibullError("No header names a group. Name one, as in --by Supplier.")
    return own


def _fitted(
    reading: Reading, given: Namespace
) -> tuple[BoundedFit | list[Block], list[Block], dict[str, Any]]:
    """The fit, or the blocks that stand for one; what is printed of it; and its facts."""
    sample, words = Sample(reading), words_for(reading)
    if given.shape is not None and not reading.data.failures:
        bound = wb.weibayes(reading.data, given.shape, given.confidence)
        found = weibayes.outcome(sample, bound, given.confidence, words)
        figures = facts.of_weibayes(bound, given.shape, given.confidence)
        figures |= {"notes": reading.notes, "warnings": reading.warnings}
        warnings = [Text(f"Warning: {warning}") for warning in reading.warnings]
        return found, [*found, *warnings], facts.of_reading(reading) | figures
    estimator = Estimator(given.method, given.shape, given.ranks)
    fitted = BoundedFit.of(sample, estimator, given.bounds, given.confidence, given.sides)
    diagnostics, remarks = diagnosis_view.of_sample(sample, fitted.result, words), view.remarks(fitted, words)
    figures = facts.of_fit(fitted) | {
        "notes": [*reading.notes, *(each.text for each in remarks)],
        "warnings": [diagnostic.text for diagnostic in diagnostics if diagnostic.severity > Severity.SCOPE],
    }
    blocks: list[Block] = [
        view.verdict(fitted, diagnostics, words),
        view.figures(fitted, words),
        view.method_note(fitted),
        *remarks,
        *(
            Text(f"Warning: {diagnostic.text}")
            for diagnostic in diagnostics
            if diagnostic.severity == Severity.CAUTION
        ),
    ]
    if any(diagnostic.kind in diagnosis_view.ROUNDED for diagnostic in diagnostics):
        blocks.append(Text("Say how with --rounded up, nearest, down or exact."))
    return fitted, blocks, facts.of_reading(reading) | figures
