"""Where the survivors come from: a second table or a typed number, and when failures were seen."""

import datetime as dt
from functools import partial
from typing import Any

import streamlit as st

from weibull_core.diagnostics import Kind
from weibull_reader import Reading
from weibull_reader.answers import TYPED_SURVIVORS

from ..display.formats import plain
from ..display.wording import Words
from ..results.models import Model
from ..session.analysis import Source
from ..session.dataset import Dataset
from .actions import button, draft_key, uploader
from .reading_options import date_option, option, select

_HOLDS = {
    "units": "All units",
    "lots": "Sales by lot or period",
    "running": "Only the running units",
    "failed": "Only the failed units",
    "more": "More rows of the same kind",
}
_COLUMNS = {
    "id": "Its column of IDs",
    "start": "Its start date or period",
    "end": "Its end date, or age now",
    "count": "Its number of units",
}
_NOT_TYPED = dict.fromkeys(TYPED_SURVIVORS)


def is_called_for(dataset: Dataset, reading: Reading | None) -> bool:
    """Whether the data need the line beside their count. Otherwise the editor has the same options."""
    has_some = dataset.has_second or dataset.source.answers.keys() & _NOT_TYPED
    if not Words(dataset.kind).is_time or (dataset.source.is_example and not has_some):
        return False
    return bool(has_some or (dataset.parsed_if_any() if reading is None else reading.may_lack_survivors))


def line(dataset: Dataset, reading: Reading | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
        matched = [each.text for each in reading.diagnostics if each.kind == Kind.MATCHED] if reading else []
        has_some = dataset.has_second or (reading is not None and reading.data.suspensions)
        if matched or not has_some:
            question = "Are others still running?" if reading else "Are the survivors in another table?"
            st.caption(plain(matched[0] if matched else question), width="content")
        options(
            dataset, reading, "Change the survivors" if has_some else "Add the survivors", type="tertiary"
        )


def options(dataset: Dataset, reading: Reading | None, label: str, **look: Any) -> None:
    # A new key closes it once the survivors are in, so that it does not cover what follows from them.
    key = draft_key(
        f"survivors {dataset.has_second} {[dataset.source.answers.get(name) for name in _NOT_TYPED]}"
    )
    with st.popover(label, icon=":material/library_add:", key=key, **look):
        table, sentence, window = st.tabs(["From a table", "Type them", "Warranty and records"])
        with table:
            _second_table(dataset, reading)
        with sentence:
            _typed(dataset)
        with window:
            hint = "Such as 365 days"
            option(
                dataset,
                st.text_input,
                "No failure is seen after the age of",
                "warranty",
                _held(reading, "warranty"),
                placeholder=hint,
            )
            date_option(
                dataset, "No failure is on record before", "records_from", _held(reading, "records_from")
            )
            date_option(dataset, "The survivors were running on", "as_of")


def _held(reading: Reading | None, name: str) -> str:
    return (reading and getattr(reading.recipe, name)) or ""


def _second_table(dataset: Dataset, reading: Reading | None) -> None:
    def take(name: str, content: bytes) -> None:
        dataset.put_beside(Source(name, content))

    if not dataset.has_second:
        uploader(
            "Sales, or a list of all units", "second", take, help="By serial number, by lot or by month."
        )
        table = dataset.parsed_if_any()
        for sheet in [each for each in table.sheets if each != table.sheet][:6] if table else ():
            button(plain(f"Use the sheet “{sheet}”"), partial(dataset.put_beside, None, sheet))
        return
    table = dataset.parsed_if_any()
    second = table.second if table else None
    name = dataset.source.second.name if dataset.source.second else f"The sheet “{second and second.sheet}”"
    button(plain(f"Remove {name}"), partial(dataset.put_beside, None), icon=":material/close:")
    population = reading.recipe.population if reading else None
    if table is None or second is None:
        return
    units = table if population and population.is_first else second
    holds = population and ("failed" if population.is_first else population.holds)
    with st.container(horizontal=True, width=560):
        select(dataset, f"{name} lists", "population_is", _HOLDS, holds)
        for role, label in _COLUMNS.items():
            held = population and (getattr(population, role) or "none")
            select(
                dataset,
                label,
                f"population_{role}",
                {"none": "None"} | {each: each for each in units.names},
                held,
            )


def _typed(dataset: Dataset) -> None:
    """The buttons are never disabled: a box may hold a reply that is not yet sent."""
    answers = dataset.source.answers
    if dataset.has_second:
        st.caption("The survivors come from the second table. Remove that to type them.")
        return

    def count(label: str, name: str) -> int | None:
        return st.number_input(
            label, 1, value=answers.get(name) or None, key=draft_key(f"{name} {answers.get(name)}"), width=170
        )

    def day(label: str, name: str) -> str | None:
        held = answers.get(name) and dt.date.fromisoformat(answers[name])
        key = draft_key(f"{name} {held}")
        chosen = st.date_input(
            label, held, dt.date(1900, 1, 1), dt.date.max, key=key, format="YYYY-MM-DD", width=130
        )
        return chosen.isoformat() if isinstance(chosen, dt.date) else None

    def use(label: str, **reply: Any) -> None:
        button(label, partial(dataset.answer, **_NOT_TYPED | reply) if next(iter(reply.values())) else None)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        running, held = count("More units are running", "survivors"), answers.get("survivors_at", "")
        age = st.text_input(
            plain(f"At the age of ({dataset.units().own})"),
            held,
            key=draft_key(f"age {held}"),
            placeholder="The oldest failure",
            width=170,
        )
        use("Add them", survivors=running, survivors_at=age.strip() or None)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sold = count("Or: units sold in all", "sold")
        use(
            "Use the sales",
            sold=sold,
            sold_from=day("Evenly from", "sold_from"),
            sold_to=day("Up to", "sold_to"),
        )
    if not answers.keys() & _NOT_TYPED:
        button(
            "There are none: those were all the units", partial(dataset.answer, survivors=0), type="tertiary"
        )
    else:
        button(
            "Undo this answer", partial(dataset.answer, **_NOT_TYPED), icon=":material/undo:", type="tertiary"
        )


def ask_if_all_units(model: Model) -> None:
    """Before a sum or an age is named from failures alone. It stops the page until there is an answer."""
    if not (model.dataset and model.may_lack_survivors) or model.dataset.source.goes_on_unsure:
        return
    warnings = [
        diagnostic.text for diagnostic in model.diagnostics if diagnostic.kind == Kind.MISSING_SURVIVORS
    ]
    why = (
        f"Every unit in {model.dataset.name} failed. If others are still running, lives are longer than "
        "these data show, often many times over."
    )
    st.warning(plain(f"Were those all the units? {next(iter(warnings), why)}"), icon=":material/help:")
    with st.container(horizontal=True):
        button("Yes, those were all the units", partial(model.dataset.answer, survivors=0))
        button("No, add the survivors", page="fit_data", type="primary")
        button(
            "Not sure: continue with a warning",
            partial(setattr, model.dataset.source, "goes_on_unsure", True),
            type="tertiary",
        )
    st.stop()
