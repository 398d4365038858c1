"""Times all programs of docs/performance.md in turn, and prints its table: python3 benchmarks/compare.py [ROUNDS].

It needs Go, git, GCC with OpenMP, and benchmarks/requirements.txt. A round takes about five minutes.
Other work on a shared host only ever adds time, so each program's least time counts.
A short program has more tries at that than a long one, so the table also compares the medians.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "8de4619"
Timer = Callable[[], float]

# These are the slowest formulas of BenchmarkFunctions.
SLOWEST = [
    "atan2(u,v)", "erf(u)", "sech(u)", "sinh(u/4)", "abs(u)^1.3", "(4+u)^(v/40)", "abs(u/2)^(1+x)", "(1+u^2)^(x/4)",
]

# Each row is a program, and the one that it is set against.
ROWS = [
    ("job A", "C"),
    ("job A", "job A in release 0.1.0"),
    ("job A", "job A without assembled loops"),
    ("job A in portable Go", "C"),
    ("job A with Func", "Numba"),
    ("the calls of Func alone", "Numba"),
    ("job A with FuncOfU", "Numba"),
    ("job B", "SciPy"),
    ("job B", "job B in release 0.1.0"),
    ("cube", "cube in release 0.1.0"),
    *((f"job A with {sigma}", "job A") for sigma in SLOWEST),
]


def run(*command: str | Path, folder: Path = ROOT, **variables: str) -> str:
    environment = os.environ | {"SWAVE_CACHE": "off"} | variables
    done = subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True)
    return done.stdout


def study(program: Path, name: str | Path, **variables: str) -> Timer:
    """Times the whole process, with its start and its set-up."""

    def timer() -> float:
        start = time.perf_counter()
        run(program, "run", name, folder=ROOT / "benchmarks", **variables)
        return time.perf_counter() - start

    return timer


def reported(pattern: str, unit: float, *command: str | Path) -> Timer:
    """Takes the time that a program prints."""
    return lambda: unit * float(re.findall(pattern, run(*command))[0])


def build(folder: Path) -> dict[str, Timer]:
    new, portable, old, tests, in_c = (folder / name for name in ("new", "portable", "old", "tests", "c"))
    command = "./swave/cmd/swave"
    run("go", "build", "-o", new, command)
    run("go", "build", "-tags", "purego", "-o", portable, command)
    run("go", "test", "-c", "-o", tests, "./swave")
    run("git", "archive", "--prefix=release/", "--output", folder / "release.tar", RELEASE)
    run("tar", "-xf", "release.tar", folder=folder)
    run("go", "build", "-o", old, command, folder=folder / "release")
    baselines = ROOT / "benchmarks" / "baselines"
    run("gcc", "-O3", "-march=native", "-ffast-math", "-fopenmp", baselines / "wave_1d.c", "-o", in_c, "-lm")

    def baseline(*command: str | Path) -> Timer:
        return reported(r"seconds (\S+)", 1, *command)

    def benchmark(name: str) -> Timer:
        flags = ("-test.run=^$", f"-test.bench={name}$", "-test.benchtime=1x")
        return reported(r"(\d+) ns/op", 1e-9, tests, *flags)

    def with_sigma(sigma: str) -> Timer:
        file = folder / f"sigma-{SLOWEST.index(sigma)}.toml"
        file.write_text((ROOT / "benchmarks" / "job-a.toml").read_text().replace("2*sin(u)", sigma))
        return study(new, file)

    return {
        **{f"job A with {sigma}": with_sigma(sigma) for sigma in SLOWEST},
        "job A": study(new, "job-a.toml"),
        "C": baseline(in_c),
        "job A in release 0.1.0": study(old, "job-a.toml"),
        "job A without assembled loops": study(new, "job-a.toml", SWAVE_LOOPS="off"),
        "job A in portable Go": study(portable, "job-a.toml"),
        "job A with Func": benchmark("Jobs/A-go-function"),
        "the calls of Func alone": benchmark("CallsAlone"),
        "job A with FuncOfU": benchmark("Jobs/A-go-function-of-u"),
        "Numba": baseline(sys.executable, baselines / "wave_1d.py", "numba"),
        "job B": study(new, "job-b.toml"),
        "job B in release 0.1.0": study(old, "job-b.toml"),
        "SciPy": baseline(sys.executable, baselines / "wave_2d.py"),
        "cube": study(new, "cube-48.toml"),
        "cube in release 0.1.0": study(old, "cube-48.toml"),
    }


def side_by_side(*timers: Timer) -> list[list[float]]:
    """Lets programs take turns for about equal times, so that they meet the same load on the host."""
    times = [[timer()] for timer in timers]
    enough = max(5, *(first for (first,) in times))
    while sum(behind := min(times, key=sum)) < enough:
        behind.append(timers[times.index(behind)]())
    return times


def main() -> None:
    rounds = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    times: dict[tuple[str, str], tuple[list[float], list[float]]] = {row: ([], []) for row in ROWS}
    with tempfile.TemporaryDirectory() as folder:
        timers = build(Path(folder))
        for _ in range(rounds):
            for (name, other), (own, others) in times.items():
                more_own, more_others = side_by_side(timers[name], timers[other])
                own += more_own
                others += more_others
                print(f"{name}: {min(more_own):.3g} s, {other}: {min(more_others):.3g} s", file=sys.stderr)
    print("| work | seconds | against | seconds | ratio | ratio of medians |\n|---|---|---|---|---|---|")
    for (name, other), (own, others) in times.items():
        ratios = f"{min(own) / min(others):.3g} | {median(own) / median(others):.3g}"
        print(f"| {name} | {min(own):.3g} | {other} | {min(others):.3g} | {ratios} |")


if __name__ == "__main__":
    main()
