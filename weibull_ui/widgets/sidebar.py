"""The sidebar's choice of what the values are, and of their unit."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..display.formats import plain
from ..display.wording import KINDS
from ..session import store
from ..session.analysis import LOADED, NO_DATA, ModelChoice
from ..session.session import Session
from ..session.units import Units
from .actions import mirror


def values_and_unit(session: Session, units: Units | None = None, of: ModelChoice | None = None) -> None:
    """The kind of values, and the unit of the model that the page shows, if it shows one."""
    place: DeltaGenerator = store.screen()["sidebar"]
    with place:
        labels = {kind: terms.label for kind, terms in KINDS.items()}
        hint = "Each has its own data, inputs and pins."
        mirror(
            st.selectbox,
            "The values are",
            "kind",
            session.kind,
            partial(setattr, session.analysis, "kind"),
            options=labels,
            format_func=labels.get,
            help=hint,
        )
        if units and of:
            _unit(session, units, session.space.owner_of(of).data_set)


def _unit(session: Session, units: Units, data_set: str) -> None:
    # The example of a page for groups, modes or stress is no part of the analysis.
    can_rename = data_set in (LOADED, NO_DATA, "files")
    unit_box = partial(mirror, owner=(session.kind, data_set))

    def rename(name: str) -> None:
        session.rename_unit(units, data_set, name.strip())

    if not units.choices:
        hint = (
            "The data have no unit. This names it, and converts nothing."
            if units.is_assumed
            else "A name only: nothing converts to it."
        )
        unit_box(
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
        unit_box(
            st.selectbox,
            "Unit",
            "unit",
            units.shown,
            session.show_in,
            options=units.choices,
            help="Every value is converted.",
        )
        if can_rename:
            with st.popover("Rename", type="tertiary"):
                given = "as entered" if data_set == NO_DATA else "in the data"
                label = plain(f"The numbers {given} are really in")
                unit_box(
                    st.text_input,
                    label,
                    "unit_name",
                    units.shown if data_set == NO_DATA else units.own,
                    rename,
                    max_chars=30,
                )
                st.caption("This changes the name, and converts nothing.")
