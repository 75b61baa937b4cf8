"""Blocks on the screen. Every word passes through `plain` or HTML escaping on its way."""

from itertools import groupby

import streamlit as st

from .blocks import Block, Figures, Table, Text
from .charts import Chart
from .formats import plain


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
            st.vega_lite_chart(block.table(), block.spec(), width="stretch", alt=block.title)


def side_by_side(*blocks: Block) -> None:
    for column, block in zip(st.columns(len(blocks), gap="medium"), blocks, strict=True):
        with column:
            show(block)


def show_paired(*blocks: Block) -> None:
    """As `show`, but two charts in a row stand side by side."""
    for is_chart, run in groupby(blocks, lambda block: isinstance(block, Chart)):
        group = list(run)
        (side_by_side if is_chart and len(group) == 2 else show)(*group)
