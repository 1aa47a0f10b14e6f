"""Makes the checkout's virtual environment, with nothing but Python to start from."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
_FOLDER = CHECKOUT / ".venv"


def prepared_python(extra: str = "") -> Path:
    """Installs once, and again when pyproject.toml changes. After that it needs no network."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("loadcomp needs Python 3.11 or newer.")
    python = _FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    wanted = hashlib.sha256((CHECKOUT / "pyproject.toml").read_bytes() + bytes(CHECKOUT)).hexdigest()
    stamp = _FOLDER / f"installed-{extra or 'base'}"
    if python.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return python
    print("Installing loadcomp and its libraries into .venv ...", flush=True)
    if not python.exists():
        venv.create(_FOLDER, with_pip=True)
    install = [
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "-e",
        f".[{extra}]" if extra else ".",
    ]
    if subprocess.run([python, "-m", *install], cwd=CHECKOUT).returncode:
        sys.exit("The installation failed; pip has given its reason above.")
    stamp.write_text(wanted, encoding="ascii")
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
