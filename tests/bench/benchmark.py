#!/usr/bin/env python3
"""Times the programs beside GMP's mpz_powm, and prints the tables of docs/performance.md."""
import argparse
import json
import math
import os
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

# For each k, sizes at which no small factor ends the test early.
SIZES = {4: [339, 2033, 5001, 15393, 100_001, 1_000_001],
         175124: [346, 2038, 5010, 15394, 100_006, 1_000_006]}
PRIMES = {(4, 339), (4, 2033), (4, 15393)}
A046865 = [1, 3, 9, 13, 15, 25, 39, 69, 165, 171, 209, 339, 2033, 6583, 15393]
PARTS = ["targets", "costs", "sweep", "search", "pari"]
LONGEST_WHOLE_RUN = 13  # seconds


@dataclass
class Usage:
    seconds: float
    megabytes: float
    output: str


def run(*command: object) -> Usage:
    """GNU time forks a small process, so the peak is the command's and not Python's."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)], capture_output=True,
                          text=True, check=True)
    return Usage(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.stdout)


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(title: str, *cells: object) -> None:
    print(f"\n{title}\n")
    print_row(*cells)
    print_row(*["---"] * len(cells))


def figure(x: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{x:.{max(0, 2 - math.floor(math.log10(x)))}f}"


def label(work: str, backend: str) -> str:
    return {"verify": "verify", "plain": "verify --plain"}.get(work, f"{work}, {backend}")


class Benchmark:
    def __init__(self, programs: Path) -> None:
        self.programs = programs
        self.backends = [name for name in ("ifma", "avx2", "portable", "gmp") if subprocess.run(
            [programs / "kummer", "prove", "19", "-o", "-", "--backend", name],
            capture_output=True).returncode == 0]

    def measure(self, work: str, k: int, n: int, backend: str = "auto", threads: int = 1,
                mode: str = "sample") -> Usage:
        usage = run(self.programs / "measure", work, k, n, backend, threads, mode)
        return Usage(float(usage.output), usage.megabytes, "")

    @cache
    def unit(self, k: int, n: int) -> float:
        return self.measure("unit", k, n).seconds

    def targets(self) -> None:
        """A shared machine drifts by a quarter within minutes. So the unit takes turns with the
        work, and each figure is the best of three rounds over the best unit."""
        fastest = self.backends[0]
        rows = [("prove", fastest, 1), ("screen", fastest, 1), ("verify", "auto", 1),
                ("plain", "auto", 1), ("prove", self.backends[1], 1), ("prove", fastest, 2),
                ("verify", "auto", 2)]
        sizes = [15393, 100_001]
        best: dict[tuple[object, int], float] = {}
        for _ in range(3):
            for n in sizes:
                for row in [("unit", "auto", 1), *rows]:
                    seconds = self.measure(row[0], 4, n, row[1], row[2]).seconds
                    best[row, n] = min(seconds, best.get((row, n), math.inf))
        print_head("The targets, k = 4", "work", "threads", *[f"n = {n:,}" for n in sizes])
        print_row("the unit, in seconds", 1, *[figure(best[("unit", "auto", 1), n]) for n in sizes])
        for row in rows:
            print_row(label(row[0], row[1]), row[2],
                      *[figure(best[row, n] / best[("unit", "auto", 1), n]) for n in sizes])

    def costs(self) -> None:
        rows = [(work, backend, threads) for work in ("prove", "screen")
                for backend in self.backends for threads in ((1,) if backend == "gmp" else (1, 2))]
        rows += [(work, "auto", threads) for work in ("verify", "plain") for threads in (1, 2)]
        for k, sizes in SIZES.items():
            print_head(f"k = {k}", "work", "threads", *[f"n = {n:,}" for n in sizes], "peak MB")
            print_row("the unit, in seconds", 1, *[figure(self.unit(k, n)) for n in sizes], "")
            for work, backend, threads in rows:
                cells, peak = [], 0.0
                for n in sizes:
                    usage = self.measure(work, k, n, backend, threads)
                    whole = usage.seconds < LONGEST_WHOLE_RUN and (
                        work == "screen" or (k, n) in PRIMES)
                    if whole:
                        usage = self.measure(work, k, n, backend, threads, "whole")
                    cells.append(figure(usage.seconds / self.unit(k, n)) + ("" if whole else "†"))
                    peak = max(peak, usage.megabytes)
                print_row(label(work, backend), threads, *cells, round(peak))

    def sweep(self, plot: Path) -> None:
        sizes = [round(1000 * 1000 ** (i / 90)) | 1 for i in range(91)]
        print_head("The Kummer step, per n·log n, over the best within a factor 1.5 of n",
                   "back end", "worst", "at n")
        curves = {}
        for backend in self.backends[:-1]:
            costs = curves[backend] = [self.measure("step", 4, n, backend).seconds * 1e9
                                       / (n * math.log2(n)) for n in sizes]
            worst, where = max(
                (cost / min(c for m, c in zip(sizes, costs) if 1 / 1.5 <= m / n <= 1.5), n)
                for n, cost in zip(sizes, costs))
            print_row(backend, figure(worst), f"{where:,}")
        draw(sizes, curves, plot)

    def search(self) -> None:
        print_head("kummer search, on one thread", "search", "candidates", "seconds",
                   "units of n = 15,393", "peak MB")
        with tempfile.TemporaryDirectory() as scratch:
            def row(name: str, *arguments: object) -> list[str]:
                archive = Path(scratch) / "archive"
                usage = run(self.programs / "kummer", "search", *arguments, "--threads=1",
                            "--out", archive, "--json")
                count = (archive / "results.jsonl").read_bytes().count(b"\n")
                shutil.rmtree(archive)
                print_row(name, f"{count:,}", figure(usage.seconds),
                          figure(usage.seconds / self.unit(4, 15393)), round(usage.megabytes))
                return [json.loads(line)["number"] for line in usage.output.splitlines()]

            row("the paper's table", "--m=1,3,7,11", "--n=1..499")
            if row("k = 4, n ≤ 16,000", "--k=4", "--n=1..16000") != [
                    f"4*5^{n}-1" for n in A046865]:
                raise SystemExit("the primes are not those of OEIS A046865")
            for count in (10**5, 10**6):
                file = Path(scratch) / "list.npg"
                file.write_text("0:M:1:5:258\n"
                                + "".join(f"346802 {n}\n" for n in range(1, count + 1)))
                row("a file of k = 346802, which needs no test", file)
            for count in (10**5, 10**6):
                usage = self.measure("sieve", 4, count)
                print_row("only sieving 1,000 k to 2^20", f"{count:,}", figure(usage.seconds),
                          figure(usage.seconds / self.unit(4, 15393)), round(usage.megabytes))

    def pari(self) -> None:
        print_head("PARI/GP, on one thread, in units", "n", "primecert", "primecertisvalid")
        for n in (339, 2033):
            script = (f"t = getabstime(); c = primecert(4*5^{n} - 1); u = getabstime(); "
                      "if (primecertisvalid(c), print(u - t, \" \", getabstime() - u))")
            try:
                times = subprocess.run(["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "1G"],
                                       input=script, capture_output=True, text=True, timeout=60)
                print_row(n, *[figure(max(1, int(milliseconds)) / 1000 / self.unit(4, n))
                               for milliseconds in times.stdout.split()])
            except subprocess.TimeoutExpired:
                print_row(n, f"over {figure(60 / self.unit(4, n))}: stopped after 60 s", "")


def draw(sizes: list[int], curves: dict[str, list[float]], path: Path) -> None:
    from matplotlib.figure import Figure

    picture = Figure(figsize=(7, 3.6), layout="constrained")
    axes = picture.subplots()
    for backend, costs in curves.items():
        axes.loglog(sizes, costs, label=backend)
    axes.set(xlabel="n", ylabel="nanoseconds per n·log₂n", title="One Kummer step, k = 4")
    axes.set_yticks([0.2, 0.5, 1, 2], ["0.2", "0.5", "1", "2"])
    axes.tick_params(which="minor", labelleft=False)
    axes.grid(alpha=0.3)
    axes.legend()
    picture.savefig(path, dpi=110)
    print(f"\nThe plot is {path}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the directory of kummer and measure")
    parser.add_argument("--only", choices=PARTS, action="append")
    parser.add_argument("--plot", type=Path, default=Path("build/step-cost.png"))
    arguments = parser.parse_args()
    benchmark = Benchmark(arguments.programs)
    print(f"{os.cpu_count()} cores; back ends: {', '.join(benchmark.backends)}")
    parts = arguments.only or PARTS
    if "targets" in parts:
        benchmark.targets()
    if "costs" in parts:
        benchmark.costs()
    if "sweep" in parts:
        benchmark.sweep(arguments.plot)
    if "search" in parts:
        benchmark.search()
    if "pari" in parts and shutil.which("gp"):
        benchmark.pari()


if __name__ == "__main__":
    main()
