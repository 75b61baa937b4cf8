"""Blocks on the screen. Every word passes through `plain` or HTML escaping on its way."""

import codecs
import re
from collections.abc import Callable
from functools import partial
from itertools import groupby

import streamlit as st

from .blocks import Block, Figures, Table, Text
from .charts import Chart
from .formats import plain
from .image import png


def show(*blocks: Block) -> None:
    for block in blocks:
        if isinstance(block, Text):
            writers = {"answer": st.info, "note": st.caption, "warning": st.warning, "plain": st.markdown}
            writers[block.look](plain(block.whole))  # type: ignore[operator]
        elif isinstance(block, Figures):
            with st.container(horizontal=True):
                for label, value, span in block.items:
                    st.metric(
                        plain(label),
                        plain(value),
                        plain(span) or None,
                        delta_color="off",
                        delta_arrow="off",
                        width="content",
                    )
        elif isinstance(block, Table):
            st.html(block.html())
        elif isinstance(block, Chart):
            _chart(block)


def _chart(chart: Chart) -> None:
    slug = re.sub(r"[^a-z0-9]+", "-", chart.title.lower()).strip("-")
    with st.container(key=f"chart_{slug}", gap=None):
        st.vega_lite_chart(spec=chart.spec(), width="stretch", alt=chart.title)
        if chart.caption:
            st.download_button(
                "Image",
                partial(png, chart),
                f"{slug}.png",
                "image/png",
                key=f"image_{slug}",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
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
