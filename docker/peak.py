"""Runs a command, and fails if it and its descendants together ever hold too much memory.

Usage: peak.py MEGABYTES COMMAND [ARGUMENT ...]

It samples, and so needs no right to make a control group. Pages that processes share count once.
"""

import contextlib
import subprocess
import sys
import time

import psutil

SECONDS_BETWEEN_SAMPLES = 0.05


def megabytes_by_program() -> dict[str, float]:
    held: dict[str, float] = {}
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess, psutil.AccessDenied):
            name = process.name()
            held[name] = held.get(name, 0) + process.memory_full_info().pss / 1e6
    return held


def main() -> int:
    if len(sys.argv) < 3 or not sys.argv[1].isdigit():
        sys.exit(__doc__)
    limit = int(sys.argv[1])
    peak: dict[str, float] = {}
    with subprocess.Popen(sys.argv[2:]) as command:
        while command.poll() is None:
            peak = max(peak, megabytes_by_program(), key=lambda held: sum(held.values()))
            time.sleep(SECONDS_BETWEEN_SAMPLES)
    total = sum(peak.values())
    shares = ", ".join(f"{name} {size:.0f}" for name, size in sorted(peak.items()))
    print(f"The peak was {total:.0f} MB: {shares}", file=sys.stderr)
    if total > limit:
        sys.exit(f"That is more than the {limit} MB allowed.")
    return command.returncode


if __name__ == "__main__":
    sys.exit(main())
