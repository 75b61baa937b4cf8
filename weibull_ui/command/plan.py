"""`weibull plan FILE`: the plan of Maintenance, without a browser."""

import argparse
import codecs
import datetime as dt
from pathlib import Path

import weibull_core as wb
from weibull_core.diagnostics import Severity
from weibull_reader import read_life_data
from weibull_reader.tables.files import content_of

from ..decisions.due_list import PlanWithDates
from ..display.blocks import Text
from ..display.terminal import as_text
from ..results import parts
from ..session import inputs, saved
from ..session.analysis import ModelChoice, Source
from ..session.form import Input
from ..session.session import Session
from .facts import as_json
from .flags import READING, add_reading, flag, percent_or_fraction, with_a_file
from .running import content_given, write

_INPUTS = {
    "months": inputs.MONTHS,
    "use_per_year": inputs.USAGE,
    "downtime_price": inputs.DOWNTIME_PRICE,
    "currency": inputs.CURRENCY,
    "ages_on": inputs.AGES_ON,
}
_KEYS = """part advice age failures in_service shape shape_lower shape_upper scale b10 planned_cost
    failure_cost saving yearly_saving yearly_saving_lower yearly_saving_upper horizon_saving
    overdue warnings model"""


def _date(text: str) -> str:
    try:
        return str(dt.date.fromisoformat(text))
    except ValueError:
        raise argparse.ArgumentTypeError("write it as 2024-12-31") from None


def parser() -> argparse.ArgumentParser:
    command = with_a_file("plan", "Advise on every part in a file, and list what is due.")
    add = command.add_argument
    add("--out", metavar="OUT", type=Path, help="write the workbook (.xlsx), or the plan alone (.csv)")
    add("--due", metavar="OUT.csv", type=Path, help="write the due list")
    add("--json", action="store_true", help="print one JSON object")
    add("--costs", metavar="FILE", help="rows of part, planned cost and failure cost")
    add("--downtime", metavar="COLUMN", help="the hours that each order took")
    add("--downtime-price", metavar="MONEY", help="for one hour")
    add("--usage", metavar="COLUMN", help="each unit's own usage; or none")
    add("--usage-per", choices=("day", "week", "month", "year"), help="the period of that usage")
    add("--use-per-year", metavar="AGE", help="the mean running time of a unit")
    add("--ages-on", metavar="YYYY-MM-DD", type=_date, help="for a file without dates (default today)")
    add("--go-on", action="store_true", help="advise also on parts whose lives show a trend")
    add("--months", metavar="N", help="the horizon (default 12)")
    add("--currency", help="(default $)")
    add("--confidence", type=percent_or_fraction, help="0.9 or 90 (default 0.95)")
    add_reading(command)
    return command


def output(given: argparse.Namespace) -> str:
    if given.out and given.out.suffix.lower() not in (".xlsx", ".csv"):
        raise wb.WeibullError("The name after --out must end in .xlsx or .csv.")
    if given.due and (given.due.suffix.lower() != ".csv" or given.due == given.out):
        raise wb.WeibullError("The name after --due must end in .csv, and differ from that after --out.")
    session = _session(given)
    _take_inputs(session, given)
    plan = PlanWithDates(session)
    if given.ages_on and plan.day_in_file:
        raise wb.WeibullError("This file has dates of its own. Use --as-of in place of --ages-on.")
    if given.use_per_year and plan.usage.input is None:
        raise wb.WeibullError("These lives are in calendar time already. Drop --use-per-year.")
    if given.costs:
        plan.paste_costs(content_of(given.costs))
    if given.out:
        is_csv = given.out.suffix.lower() == ".csv"
        write(given.out, codecs.BOM_UTF8 + plan.plan_csv().encode() if is_csv else plan.as_workbook(), given)
    if given.due:
        write(given.due, codecs.BOM_UTF8 + plan.due_csv().encode(), given)
    if given.json:
        return as_json(_facts(plan))
    told = [Text(note) for note in session.data().reading().notes]
    blocks = [
        *told,
        plan.answer(),
        plan.table(),
        Text(" "),
        *plan.notes(),
        *plan.month_blocks(),
        *plan.due_blocks(),
    ]
    return "\n".join(map(as_text, blocks))


def _session(given: argparse.Namespace) -> Session:
    content = content_given(given)
    unset = vars(parser().parse_args(["-"]))
    answers = {name: value for name in READING if (value := getattr(given, name)) is not unset[name]}
    if saved.is_saved(content):
        if answers:
            raise wb.WeibullError(
                f"A saved analysis has its own reading options. Drop {', '.join(map(flag, answers))}."
            )
        session = Session(saved.open_saved(content))
        session.analysis.kind = "life"
        if session.space.data is None:
            raise wb.WeibullError("This analysis holds no lifetimes to plan from.")
        return session
    second = Source(Path(given.population).name, content_of(given.population)) if given.population else None
    reading = read_life_data(content, **answers | ({"population": second.content} if second else {}))
    session = Session()
    session.space.data = Source(
        Path(given.file).name, content, recipe=reading.recipe.to_json(), second=second
    )
    return session


def _take_inputs(session: Session, given: argparse.Namespace) -> None:
    dataset = session.data()
    form = session.form(dataset.units())

    def choose(spec: Input, name: str) -> None:
        if name != "none" and name not in (spec.choices or ()):
            raise wb.WeibullError(
                f"“{name}” is not an unused column of numbers. Choose from: "
                f"{', '.join(filter(None, spec.choices or ())) or 'none'}."
            )
        form.set(spec, "" if name == "none" else name)

    for name, spec in _INPUTS.items():
        if (value := getattr(given, name)) is not None:
            form.set(spec, value)
    if given.confidence is not None:
        form.set(inputs.CONFIDENCE, 100 * given.confidence)
    for name in parts.parts_of(dataset) if given.go_on else ():
        session.form(of=ModelChoice("part", column=dataset.reading().columns["part"], label=name)).set(
            inputs.GOES_ON, True
        )
    if given.downtime:
        choose(parts.downtime_input(dataset), given.downtime)
    if given.usage:
        if not (specs := parts.usage_inputs(dataset, form)):
            raise wb.WeibullError(
                "Usage does not apply to these lives, or no column could hold it. Drop --usage."
            )
        choose(specs[0], given.usage)
    if given.usage_per:
        if not (period := parts.usage_inputs(dataset, form)[1:]):
            raise wb.WeibullError("--usage-per needs a column of usage. Name it with --usage.")
        form.set(period[0], f"{given.usage_per}s")


def _facts(plan: PlanWithDates) -> dict:
    rows = [
        dict(zip(_KEYS.split(), cells, strict=True)) | {"advice": row.verdict}
        for row, cells in zip(plan.rows, plan.plan_rows()[1:], strict=True)
    ]
    reading = plan.dataset.reading()
    return {
        "unit": plan.model.units.shown,
        "as_of": str(plan.today),
        "parts": rows,
        "notes": reading.notes,
        "warnings": [each.text for each in plan.diagnostics() if each.severity > Severity.SCOPE],
    }
