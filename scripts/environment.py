"""Makes the checkout's virtual environment, with nothing but Python to start from."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("loadcomp needs Python 3.11 or newer.")

import tomllib

CHECKOUT = Path(__file__).resolve().parent.parent
_PROJECT = CHECKOUT / "pyproject.toml"
PROGRAMS = "Scripts" if os.name == "nt" else "bin"
PIP_INSTALL = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")


def lowest_versions() -> list[str]:
    """Each dependency, held to its lower bound."""
    project = tomllib.loads(_PROJECT.read_text(encoding="utf-8"))["project"]
    return [dependency.replace(">=", "==") for dependency in project["dependencies"]]


def prepared_python(extra: str = "", *, is_lowest: bool = False) -> Path:
    """Installs once, and again when pyproject.toml changes. After that it needs no network."""
    folder = CHECKOUT / (".venv-lowest" if is_lowest else ".venv")
    python = folder / PROGRAMS / ("python.exe" if os.name == "nt" else "python")
    wanted = hashlib.sha256(_PROJECT.read_bytes() + bytes(CHECKOUT)).hexdigest()
    stamps = folder.glob(f"installed-{extra or '*'}")  # any extra brings the program too
    if python.exists() and any(stamp.read_text(encoding="ascii") == wanted for stamp in stamps):
        return python
    print(f"Installing loadcomp and its libraries into {folder.name} ...", flush=True)
    if not python.exists():
        venv.create(folder, with_pip=True)
    wishes = ["-e", f".[{extra}]" if extra else ".", *(lowest_versions() if is_lowest else ())]
    if subprocess.run([python, *PIP_INSTALL, *wishes], cwd=CHECKOUT).returncode:
        sys.exit("The installation failed; pip has given its reason above.")
    (folder / f"installed-{extra or 'base'}").write_text(wanted, encoding="ascii")
    return python


def hand_over(python: Path, *arguments: str) -> None:
    """Run a module in the environment, and end as it ends."""
    command = [str(python), "-m", *arguments]
    if os.name != "nt":
        os.execv(python, command)  # so that stopping this process stops that one
    try:
        sys.exit(subprocess.run(command).returncode)
    except KeyboardInterrupt:
        sys.exit(130)
