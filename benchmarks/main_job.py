"""Time the main job on a ship folder and one of her conditions, and weigh the server.

python benchmarks/main_job.py SHIP CONDITION
"""

import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import psutil

from loadcomp import evaluate, read_condition, read_ship
from loadcomp.formats.ship_folder import open_ship_folder
from loadcomp.services import conditions, printouts, ships, users
from loadcomp.services.instance import Instance
from loadcomp.services.roles import COMMAND_LINE
from loadcomp.services.signing import Credentials

_LOADCOMP = [sys.executable, "-m", "loadcomp"]
_NAME, _PASSWORD = "Mate", "a long password"
_SIGNINGS = 10


def report(what: str, work: Callable[[], object], rounds: int) -> None:
    times_ms = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times_ms.append(1000 * (time.perf_counter() - start))
    print(f"{what}: median {statistics.median(times_ms):.1f} ms, slowest {max(times_ms):.1f} ms, of {rounds}")


def server_peak_mb(folder: Path, unsigned_ids: list[int]) -> float:
    """The most resident memory seen while four clients at once log in, open, sign and print conditions."""

    def officer(address: str, condition_id: int) -> None:
        browser = urllib.request.build_opener(
            urllib.request.HTTPCookieProcessor(), urllib.request.ProxyHandler({})
        )
        for path in ("login", f"conditions/{condition_id}/sign"):
            page = browser.open(address + path).read().decode()
            hidden = dict(re.findall(r'name="(csrf_token|version)" value="([^"]+)"', page))
            form = urllib.parse.urlencode(
                hidden | {"name": _NAME, "password": _PASSWORD, "reason": "Benchmark"}
            )
            browser.open(address + path, form.encode()).read()
        browser.open(f"{address}conditions/{condition_id}/printout.pdf").read()

    command = [*_LOADCOMP, "serve", "--port", "0", "--instance", str(folder)]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server,
        ThreadPoolExecutor(4) as pool,
    ):
        try:
            address = next(
                found[0] for line in server.stdout or () if (found := re.search(r"http://\S+", line))
            )
            visits = [pool.submit(officer, address, condition_id) for condition_id in unsigned_ids]
            process, peak_bytes = psutil.Process(server.pid), 0
            while not all(visit.done() for visit in visits):
                peak_bytes = max(peak_bytes, process.memory_info().rss)
                time.sleep(0.002)
            for visit in visits:
                visit.result()
            return peak_bytes / 1e6
        finally:
            server.terminate()


def main(ship_path: Path, condition_path: Path, folder: Path) -> None:
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python "
        f"{platform.python_version()}"
    )
    ship, condition = read_ship(ship_path), read_condition(condition_path)
    evaluate(ship, condition)
    report(
        "One evaluation with strength, waves and KG reserve, ship loaded",
        lambda: evaluate(ship, condition),
        500,
    )

    calc = [*_LOADCOMP, "calc", str(ship_path), str(condition_path)]
    report("loadcomp calc, whole process", lambda: subprocess.run(calc, capture_output=True), 10)

    with closing(Instance(folder)) as instance:
        users.add_user(instance, COMMAND_LINE, _NAME, "officer", _PASSWORD)
        ships.import_ship(instance, COMMAND_LINE, open_ship_folder(ship_path))
        ids = [
            conditions.import_condition(instance, COMMAND_LINE, ship.name, "1", condition)
            for _ in range(_SIGNINGS + 20)
        ]
        report(
            "Signed PDF: password, figures, layout, signature, archive",
            lambda: printouts.sign_condition(instance, ids.pop(), Credentials(_NAME, _PASSWORD, "Benchmark")),
            _SIGNINGS,
        )
    print(f"Server, peak over {len(ids)} signings: {server_peak_mb(folder, ids):.0f} MB")


if __name__ == "__main__":
    os.environ.pop("LOADCOMP_DATABASE_URL", None)  # never a real database
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(temporary))
