"""Streamlit's markup: the style sheet, the head of each script, and the selectors that frames write to."""

from pathlib import Path

STYLE = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
_HEAD = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")

FIGURE_LABEL = "[data-testid=stMetricLabel]"
FIGURE_VALUE = "[data-testid=stMetricValue]"
FIGURE_RANGE = "[data-testid=stMetricDelta]"
CAPTION = "[data-testid=stCaptionContainer]"
ALERT_TEXT = "[data-testid=stAlert] p"


def within(key: str, selector: str) -> str:
    """In the container that has this key."""
    return f".st-key-{key} {selector}"


def script_beside(module: str, name: str) -> str:
    return _HEAD + Path(module).with_name(name).read_text(encoding="utf-8")
