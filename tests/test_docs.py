"""The examples in the docs are run, and their links are followed."""

import doctest
import re
import shlex

import pytest

import weibull_core as wb
from tests.support import ROOT
from weibull_ui.command import main
from weibull_ui.command.flags import parser

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}
EVERYTHING = "\n".join(TEXTS.values())


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.mark.parametrize("name", [name for name, text in TEXTS.items() if "```pycon" in text])
def test_python_examples(name):
    source = "\n".join(re.findall(r"```pycon\n(.*?)```", TEXTS[name], re.S))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(source, {}, name, name, 0))
    assert outcome.attempted > 0 == outcome.failed


@pytest.mark.parametrize(
    ("command", "output"), re.findall(r"```console\n\$ weibull (.*?)\n(.*?)```", EVERYTHING, re.S)
)
def test_command_examples(command, output, capsys):
    assert main(shlex.split(command)) == 0
    assert doctest.OutputChecker().check_output(output, capsys.readouterr().out, doctest.ELLIPSIS)


@pytest.mark.parametrize(
    ("units", "failed", "text"), re.findall(r"```csv (\d+) units, (\d+) failed\n(.*?)```", EVERYTHING, re.S)
)
def test_file_examples(units, failed, text):
    data = wb.read_life_data(text.encode()).data
    assert (data.units, data.failures) == (int(units), int(failed))


def test_every_export_and_flag_is_documented():
    flags = set(re.findall(r"--[a-z][a-z2-]+", parser().format_help())) - {"--help"}
    flags = {each for each in flags if not each.startswith("--no-")}  # Each switch has one.
    assert [name for name in [*wb.__all__, *flags] if f"`{name}" not in EVERYTHING] == []


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    targets = re.findall(r"\]\(([^)#]+)", TEXTS[name])
    assert [target for target in targets if not (PAGES[name].parent / target).exists()] == []
