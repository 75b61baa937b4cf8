"""Install into .venv on first use, then open the app or, with `test`, run the tests.

python3 run.py [Streamlit flags]
python3 run.py test [pytest flags]
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
NO_VENV = (
    "This Python cannot make a virtual environment: its module venv or ensurepip is missing.\n"
    "On Debian and Ubuntu, run: sudo apt install python3-venv\n"
    "Elsewhere, install Python from python.org. Then run this again."
)
# Fails unless the environment starts, and has every package that the project needs.
HEALTH_CHECK = """
import importlib.metadata, importlib.util, re
for name in "weibull_ui streamlit numpy scipy pandas pyarrow altair".split():
    assert importlib.util.find_spec(name).origin
for line in importlib.metadata.requires("weibull-workbench"):
    "extra ==" in line or importlib.metadata.version(re.match(r"[\\w.-]+", line)[0])
"""


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def works(*arguments: str) -> bool:
    try:
        return subprocess.run([PYTHON, "-I", *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def make_environment() -> None:
    try:
        import ensurepip  # noqa: F401 (venv needs it, and Debian ships it apart)
        import venv
    except ImportError:
        sys.exit(NO_VENV)
    try:
        if HOME.is_file() or (HOME.is_symlink() and not HOME.exists()):
            HOME.unlink()
        venv.create(HOME, clear=True, with_pip=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Cannot make {HOME}: {error}\nClose whatever uses it, delete it, and run this again.")


def install(target: str) -> None:
    """Install `target` unless it was installed in this folder, from these requirements, and still works."""
    here = f"installed-{digest(os.fsencode(ROOT))}"
    wanted = (ROOT / "requirements.txt").read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    stamp = HOME / f"{here}-{digest(wanted + target.encode())}"
    stamps = list(HOME.glob("installed-*"))
    # An environment holds its own path and the project's, so it does not survive a move.
    was_moved = any(not each.name.startswith(here) for each in stamps)
    if was_moved or (stamps and not works("-c", HEALTH_CHECK)):
        print("The folder was moved, or .venv is damaged. Making it anew.", flush=True)
        make_environment()
    elif stamp.exists():
        return
    elif not works("-m", "pip", "--version"):
        make_environment()
    print("Installing into .venv. This takes a minute or two, once.", flush=True)
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--editable", target], cwd=ROOT):
        sys.exit("The installation failed: see pip's message above, then run this again.")
    stamp.touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script runs before anything checks the version)
        sys.exit("Python 3.11 or later is needed.")
    if arguments[:1] == ["test"]:
        install(".[dev]")
        return subprocess.call([PYTHON, "-m", "pytest", "--numprocesses=auto", *arguments[1:]], cwd=ROOT)
    install(".")
    try:
        return subprocess.call([PYTHON, "-m", "weibull_ui.command", *arguments])
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
