"""What imports what: the order of the layers, the front door, and private names."""

import ast
import graphlib
import importlib.util
import re
import subprocess
import sys

import pytest

from tests.support import ROOT

LAYERS = [
    "pages",
    *(
        f"weibull_ui.{name}"
        for name in ("command", "widgets", "decisions", "results", "session", "views", "display", "internals")
    ),
    *(f"weibull_reader.{name}" for name in ("__init__", "text", "guess", "build", "tables")),
    "weibull_reader",
    "weibull_core",
]
# Types, the cache, checks of input, diagnostics, units and paper. Every analysis comes by the front door.
PLUMBING = {
    "cache",
    "data",
    "diagnostics",
    "distribution",
    "diagnosis",
    "errors",
    "numerics",
    "paper",
    "text",
    "two_points",
    "units",
}


def imports():
    """Each importing module, the module that it imports from, and the name that it takes."""
    for folder in ("pages", "weibull_ui", "weibull_reader", "weibull_core", "benchmarks", "tests"):
        for path in (ROOT / folder).rglob("*.py"):
            parts = path.relative_to(ROOT).with_suffix("").parts
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.ImportFrom):
                    source = "." * node.level + (node.module or "")
                    source = importlib.util.resolve_name(source, ".".join(parts[:-1]))
                    yield from ((".".join(parts), source, each.name) for each in node.names)


IMPORTS = list(imports())


def test_imports_run_downward():
    def depth(module):
        return next((place for place, layer in enumerate(LAYERS) if module.startswith(layer)), None)

    upward = {
        (module, source)
        for module, source, _ in IMPORTS
        if None not in (depth(module), depth(source)) and depth(source) < depth(module)
    }
    assert upward == {("weibull_core.__init__", "weibull_reader")}


def test_pages_reach_the_maths_by_the_front_door():
    used = {
        source.split(".")[1]
        for module, source, _ in IMPORTS
        if module.startswith(("pages", "weibull_ui")) and source.startswith("weibull_core.")
    }
    assert used <= PLUMBING


def test_build_never_looks_at_what_a_header_says():
    taken = {source for module, source, _ in IMPORTS if module.startswith("weibull_reader.build")}
    assert not {each for each in taken if re.search(r"words|vocabulary|guess|legend|header", each)}
    for path in (ROOT / "weibull_reader" / "build").glob("*.py"):
        text = path.read_text(encoding="utf-8")
        assert not re.search(r"\.(tags|hints|header|is_understood|described_as)\b|column\.kind", text), path


def test_there_is_no_circle_of_imports():
    modules = {module.removesuffix(".__init__") for module, _, _ in IMPORTS}
    needs = {}
    for module, source, name in IMPORTS:
        taken = f"{source}.{name}" if f"{source}.{name}" in modules else source
        needs.setdefault(module.removesuffix(".__init__"), set()).add(taken)
    # These two are for type checking alone.
    needs["weibull_core"].remove("weibull_reader")
    needs["weibull_core.life"].remove("weibull_core.distribution")
    assert len(list(graphlib.TopologicalSorter(needs).static_order())) > 200


def test_no_private_name_is_imported():
    assert [each for each in IMPORTS if each[2].startswith("_") and not each[2].endswith("__")] == []


@pytest.mark.parametrize(
    ("module", "unwanted"),
    [
        ("weibull_core", {"weibull_reader", "weibull_ui", "pyarrow", "pandas", "altair", "streamlit"}),
        ("weibull_ui.command.fit", {"streamlit", "altair", "scipy.stats"}),
    ],
)
def test_an_import_loads_no_more_than_it_needs(module, unwanted):
    code = f"import sys, {module}; print(*sys.modules)"
    assert not unwanted & set(
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    )
