"""Time and weigh `loadcomp calc` on a ship whose STL hull is split into at least 120,000 triangles.

python benchmarks/large_mesh.py SHIP
"""

import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import trimesh

LEAST_TRIANGLES = 120_000


def main(source: Path, folder: Path) -> None:
    shutil.copytree(source, folder, copy_function=shutil.copyfile)
    path = next(folder.glob("*.stl"))
    mesh = trimesh.load_mesh(path)
    while len(mesh.faces) < LEAST_TRIANGLES:
        mesh = mesh.subdivide()
    mesh.export(path)
    command = [
        sys.executable,
        "-m",
        "loadcomp",
        "calc",
        str(folder),
        str(next((folder / "conditions").iterdir())),
    ]
    start, peak_bytes = time.perf_counter(), 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as calc:
        while calc.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak_bytes = max(peak_bytes, calc.memory_info().rss)
            time.sleep(0.005)
    if calc.returncode > 1:
        sys.exit("The calculation was refused.")
    print(
        f"{len(mesh.faces)} triangles: {time.perf_counter() - start:.1f} s, {peak_bytes / 1e6:.0f} "
        "MB at the peak"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary) / "ship")
