import subprocess
import sys
import tomllib

from tests.support import ROOT


def test_the_defaults_are_private():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text(encoding="utf-8"))
    assert (config["server"]["address"], config["server"]["showEmailPrompt"]) == ("127.0.0.1", False)
    assert (config["browser"]["gatherUsageStats"], config["client"]["showErrorDetails"]) == (False, "none")


def test_the_core_loads_no_reader_until_it_is_asked_for():
    code = "import sys, weibull_core; print({'weibull_reader', 'pyarrow', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"


def test_neither_the_core_nor_the_fit_command_loads_a_screen():
    code = (
        "import sys, weibull_ui.command.fit; print({'streamlit', 'altair', 'scipy.stats'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"
