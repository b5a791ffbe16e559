"""Timing whole commands. Peak memory comes from `wait4`, so this needs Linux or macOS.

It is that of the largest process, and not the sum of several.
"""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
PRODUCT = ("-m", "compdeck_study")

# A child's peak counts the memory of the process that started it, so a small one stands in between.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:])
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    said: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.2f} s of CPU, {self.peak_bytes / 1e6:,.0f} MB"


def python(*arguments: object, inside: Path = ROOT) -> Cost:
    """`-m` finds the product in the folder that it runs `inside`, before any that is installed."""
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=inside, stdout=subprocess.PIPE, text=True, check=True)
    said, _, figures = done.stdout.rstrip().rpartition("\n")
    seconds, cpu_seconds, peak = map(float, figures.split())
    return Cost(seconds, cpu_seconds, int(peak) * (1 if sys.platform == "darwin" else 1024), said)


def middle(costs: Sequence[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def disk_seconds(folder: Path, size: int) -> float:
    """To write and flush so many bytes, with nothing to compute."""
    piece, start = os.urandom(2**23), time.perf_counter()
    with (folder / "bytes").open("wb") as file:
        for _ in range(-(-size // len(piece))):
            file.write(piece)
        file.flush()
        os.fsync(file.fileno())
    seconds = time.perf_counter() - start
    (folder / "bytes").unlink()
    return seconds


def bytes_in(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def describe_machine() -> None:
    listing = Path("/proc/cpuinfo").read_text().splitlines() if sys.platform == "linux" else []
    names = [line.partition(":")[2].strip() for line in listing if line.startswith("model name")]
    print(
        f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 1e9:.0f} GB, {platform.system()}, "
        f"Python {platform.python_version()}; load {os.getloadavg()[0]:.1f}\n"
    )


def show(label: str, text: object) -> None:
    print(f"{label:<52}{text}", flush=True)


def against(label: str, ratio: float, least: float = 0, most: float = float("inf")) -> None:
    target = f"at least {least:g}" if least else f"at most {most:g}"
    show(f"  {label}", f"{ratio:,.3g}  ({target}: {'met' if least <= ratio <= most else 'MISSED'})")
