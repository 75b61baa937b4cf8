"""The `weibull` command: open the app, fit a file, or plan from one."""

import sys
from importlib import import_module
from pathlib import Path

USAGE = """usage: weibull [Streamlit flags]     open the app, for example with --server.port 8600
       weibull fit FILE [options]    fit a file; see weibull fit --help
       weibull plan FILE [options]   advise on every part in a file; see weibull plan --help
       weibull --version"""


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments[:1] in (["fit"], ["plan"]):
        from .running import run

        command = import_module(f".{arguments[0]}", __name__)
        return run(command.parser(), command.output, arguments[1:])
    if arguments[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return 0
    if arguments == ["--version"]:
        from weibull_core import __version__

        print(f"weibull {__version__}")
        return 0
    if arguments and not arguments[0].startswith("-"):
        print(USAGE, file=sys.stderr)
        return 2
    from ..internals.server import serve

    here = Path(__file__).resolve().parents[1]
    installed = here / "app" / "app.py"
    serve(installed if installed.exists() else here.parent / "app.py", arguments)
    return 0
