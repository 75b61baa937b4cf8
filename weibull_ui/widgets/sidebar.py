"""The sidebar's choice of what the values are, and of their unit."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..display.formats import plain
from ..display.wording import KINDS
from ..session import store
from ..session.analysis import Source
from ..session.units import Units
from ..session.work import Work
from .inputs import mirror


def values_and_unit(work: Work, units: Units | None, sources: list[Source]) -> None:
    """The kind of values, and the unit of what the page shows.

    `sources` are the files behind that, if any.
    """
    place: DeltaGenerator = store.screen()["sidebar"]
    with place:
        labels = {kind: terms.label for kind, terms in KINDS.items()}
        hint = "Each has its own data, inputs and pins."
        mirror(
            st.selectbox,
            "The values are",
            "kind",
            work.kind,
            partial(setattr, work.analysis, "kind"),
            options=labels,
            format_func=labels.get,
            help=hint,
        )
        if units is not None:
            _unit(work, units, sources)


def _unit(work: Work, units: Units, sources: list[Source]) -> None:
    # The example of a page for groups, modes or stress is no part of the analysis.
    can_rename = all(not each.is_example or each.name == work.data().name for each in sources)

    def rename(name: str) -> None:
        work.rename_unit(units, sources, name.strip())

    if not units.choices:
        hint = (
            "The data name no unit, so this only names it."
            if units.is_assumed
            else "A name only: nothing converts to it."
        )
        mirror(
            st.text_input,
            "Unit",
            "unit_name",
            units.shown,
            rename,
            max_chars=30,
            help=hint,
            disabled=not can_rename,
        )
        return
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
        mirror(
            st.selectbox,
            "Unit",
            "unit",
            units.shown,
            work.show_in,
            options=units.choices,
            help="Every value is converted.",
        )
        if can_rename:
            with st.popover("Rename", type="tertiary"):
                given = "in the data" if sources else "as entered"
                label = plain(f"The numbers {given} are really in")
                mirror(
                    st.text_input,
                    label,
                    "unit_name",
                    units.own if sources else units.shown,
                    rename,
                    max_chars=30,
                )
                st.caption("This changes the name, and converts nothing.")
