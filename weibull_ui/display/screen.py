"""Blocks on the screen. Every word passes through `plain` or HTML escaping on its way."""

import codecs
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import groupby

import streamlit as st

from .blocks import Block, Figures, Table, Text
from .charts import Chart
from .formats import plain
from .image import picture

_PICTURES = {"png": "image/png", "svg": "image/svg+xml", "pdf": "application/pdf"}


def show(*blocks: Block) -> None:
    for block in blocks:
        if isinstance(block, Text):
            writers = {"answer": st.info, "note": st.caption, "warning": st.warning, "plain": st.markdown}
            writers[block.look](plain(block.whole))  # type: ignore[operator]
        elif isinstance(block, Figures):
            _figures(block)
        elif isinstance(block, Table):
            st.html(block.html())
        elif isinstance(block, Chart):
            _chart(block)


def _figures(figures: Figures) -> None:
    with st.container(horizontal=True, key=figures.name or None):
        for label, value, span in figures.items:
            st.metric(
                plain(label),
                plain(value),
                plain(span) or None,
                delta_color="off",
                delta_arrow="off",
                width="content",
            )
        if figures.key:
            st.caption(plain(figures.key), width="content")


def _chart(chart: Chart) -> None:
    slug = re.sub(r"[^a-z0-9]+", "-", chart.title.lower()).strip("-")
    with st.container(key=f"chart_{slug}_{chart.name}", gap=None):
        st.vega_lite_chart(spec=chart.spec(), width="stretch", alt=chart.title)
        with st.popover(
            "Image", type="tertiary", icon=":material/download:", key=f"image_{slug}", on_change="rerun"
        ) as menu:
            if menu.open:
                _exports(chart, slug)


def _exports(chart: Chart, slug: str) -> None:
    title, across, up = (
        st.text_input(
            label,
            placeholder=text,
            max_chars=120,
            key=f"{label} of {slug}",
            persist_state="session",
            width=320,
        ).strip()
        or text
        for label, text in (
            ("Title", chart.title),
            ("Horizontal axis", chart.x.title),
            ("Vertical axis", chart.y.title),
        )
    )
    named = replace(chart, title=title, x=replace(chart.x, title=across), y=replace(chart.y, title=up))
    with st.container(horizontal=True, gap="xsmall"):
        for kind, media in _PICTURES.items():
            st.download_button(
                kind.upper(),
                partial(picture, named, kind),
                f"{slug}.{kind}",
                media,
                key=f"{kind}_{slug}",
                on_click="ignore",
            )


def csv_button(label: str, make: Callable[[], str | bytes], file: str, hint: str | None = None) -> None:
    """The text is made on the click, in another thread."""

    def for_excel() -> bytes:
        """On Windows it takes a file for UTF-8 only if that starts with a byte-order mark."""
        text = make()
        return codecs.BOM_UTF8 + (text.encode() if isinstance(text, str) else text)

    st.download_button(
        label, for_excel, file, "text/csv", on_click="ignore", icon=":material/download:", help=hint
    )


def side_by_side(*blocks: Block) -> None:
    for column, block in zip(st.columns(len(blocks), gap="medium"), blocks, strict=True):
        with column:
            show(block)


def show_paired(*blocks: Block) -> None:
    """As `show`, but two charts in a row stand side by side."""
    for is_chart, run in groupby(blocks, lambda block: isinstance(block, Chart)):
        group = list(run)
        (side_by_side if is_chart and len(group) == 2 else show)(*group)
