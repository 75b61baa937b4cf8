"""Streamlit's own command, which it does not offer as a function."""

from collections.abc import Sequence
from pathlib import Path

from streamlit.web import cli


def serve(script: Path, flags: Sequence[str]) -> None:
    cli.main(["run", str(script), *flags], prog_name="weibull")
