#!/usr/bin/env python3
"""Times the programs beside GMP's mpz_powm, and prints the tables of docs/performance.md."""
import argparse
import json
import math
import os
import shutil
import subprocess
import sys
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
TARGETED = [5001, 15393, 100_001]
PARTS = ["costs", "memory", "sweep", "search", "pari"]
ROUNDS = 3
LONGEST_WHOLE_RUN = 13  # seconds

Row = tuple[str, str, int]  # work, back end, threads


@dataclass(frozen=True)
class Cell:
    k: int
    n: int
    work: str
    backend: str = "auto"
    threads: int = 1


@dataclass
class Best:
    seconds: float = math.inf
    megabytes: float = 0
    whole: bool = False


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


def can_run_whole(cell: Cell) -> bool:
    """A proof and its check need a prime, and the unit has only one way to be timed."""
    return cell.work == "screen" or (cell.work != "unit" and (cell.k, cell.n) in PRIMES)


class Benchmark:
    def __init__(self, programs: Path) -> None:
        self.programs = programs
        self.backends = [name for name in ("ifma", "avx2", "portable", "gmp") if subprocess.run(
            [programs / "kummer", "prove", "19", "-o", "-", "--backend", name],
            capture_output=True).returncode == 0]

    def measure(self, cell: Cell, mode: str = "sample") -> Usage:
        usage = run(self.programs / "measure", cell.work, cell.k, cell.n, cell.backend,
                    cell.threads, mode)
        return Usage(float(usage.output), usage.megabytes, "")

    @cache
    def unit(self, n: int) -> float:
        return min(self.measure(Cell(4, n, "unit")).seconds for _ in range(3))

    def take_turns(self, cells: list[Cell]) -> dict[Cell, Best]:
        """A shared machine drifts by a quarter within minutes. So every cell is timed in several
        rounds, far apart, and keeps its best. Those that bear on a target get twice as many, and
        those of the largest size, which take minutes, only one."""
        best = {cell: Best() for cell in cells}
        for turn in range(2 * ROUNDS):
            print(f"round {turn + 1} of {2 * ROUNDS}", file=sys.stderr)
            for cell, so_far in best.items():
                if turn > 0 and (cell.n > 10**6 or (turn % 2 == 1 and not self.has_target(cell))):
                    continue
                if turn == 0 and can_run_whole(cell):
                    so_far.whole = self.measure(cell).seconds < LONGEST_WHOLE_RUN
                usage = self.measure(cell, "whole" if so_far.whole else "sample")
                so_far.seconds = min(so_far.seconds, usage.seconds)
                so_far.megabytes = max(so_far.megabytes, usage.megabytes)
        return best

    def has_target(self, cell: Cell) -> bool:
        return (cell.k == 4 and cell.n in TARGETED and
                cell.backend in ("auto", *self.backends[:2]))

    def costs(self) -> None:
        rows = [(work, backend, threads) for work in ("prove", "screen")
                for backend in self.backends for threads in ((1,) if backend == "gmp" else (1, 2))]
        rows += [(work, "auto", threads) for work in ("verify", "plain") for threads in (1, 2)]
        best = self.take_turns([Cell(k, n, *row) for k, sizes in SIZES.items() for n in sizes
                                for row in [("unit", "auto", 1), *rows]])
        self.print_costs(rows, best)
        self.print_ratios(best)

    def print_costs(self, rows: list[Row], best: dict[Cell, Best]) -> None:
        for k, sizes in SIZES.items():
            units = [best[Cell(k, n, "unit")].seconds for n in sizes]
            print_head(f"k = {k}", "work", "threads", *[f"n = {n:,}" for n in sizes], "peak MB")
            print_row("the unit, in seconds", 1, *map(figure, units), "")
            for work, backend, threads in rows:
                cells = [best[Cell(k, n, work, backend, threads)] for n in sizes]
                print_row(label(work, backend), threads,
                          *[figure(cell.seconds / unit) + ("" if cell.whole else "†")
                            for cell, unit in zip(cells, units)],
                          round(max(cell.megabytes for cell in cells)))

    def print_ratios(self, best: dict[Cell, Best]) -> None:
        fastest, next_best = self.backends[:2]
        ratios: dict[str, tuple[Row, Row]] = {
            f"prove, {next_best} over {fastest}": (("prove", next_best, 1), ("prove", fastest, 1)),
            "prove, one thread over two": (("prove", fastest, 1), ("prove", fastest, 2)),
            "verify, one thread over two": (("verify", "auto", 1), ("verify", "auto", 2))}
        print_head("Ratios of times, k = 4", "ratio", *[f"n = {n:,}" for n in SIZES[4][2:]])
        for name, (slow, fast) in ratios.items():
            print_row(name, *[figure(best[Cell(4, n, *slow)].seconds
                                     / best[Cell(4, n, *fast)].seconds) for n in SIZES[4][2:]])

    def memory(self) -> None:
        sizes = [100_001, 300_001, 1_000_001]
        print_head("Peak MB, on two threads", "work", *[f"n = {n:,}" for n in sizes])
        with tempfile.TemporaryDirectory() as scratch:
            for work in ("prove", "verify"):
                print_row(work, *[round(run(self.programs / "footprint", work, n,
                                            f"{scratch}/{n}.json").megabytes) for n in sizes])

    def sweep(self, plot: Path) -> None:
        print_head("The Kummer step, per n·log n, over the best within a factor 1.5 of n",
                   "back end", "worst", "at n")
        curves: dict[str, dict[int, float]] = {}
        for backend in self.backends[:-1]:
            lines = run(self.programs / "measure", "steps", 4, 10**6, backend, 1).output
            costs = curves[backend] = {
                int(n): float(seconds) * 1e9 / (int(n) * math.log2(int(n)))
                for n, seconds in map(str.split, lines.splitlines())}
            worst, where = max(
                (cost / min(c for m, c in costs.items() if 1 / 1.5 <= m / n <= 1.5), n)
                for n, cost in costs.items())
            print_row(backend, figure(worst), f"{where:,}")
        draw(curves, plot)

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
                          figure(usage.seconds / self.unit(15393)), round(usage.megabytes))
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
                usage = self.measure(Cell(4, count, "sieve"))
                print_row("only sieving 1,000 k to 2^20", f"{count:,}", figure(usage.seconds),
                          figure(usage.seconds / self.unit(15393)), round(usage.megabytes))

    def pari(self) -> None:
        print_head("PARI/GP, on one thread, in units", "n", "primecert", "primecertisvalid")
        for n in (339, 2033):
            script = (f"t = getabstime(); c = primecert(4*5^{n} - 1); u = getabstime(); "
                      "if (primecertisvalid(c), print(u - t, \" \", getabstime() - u))")
            try:
                times = subprocess.run(["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "1G"],
                                       input=script, capture_output=True, text=True, timeout=60)
                print_row(n, *[figure(max(1, int(milliseconds)) / 1000 / self.unit(n))
                               for milliseconds in times.stdout.split()])
            except subprocess.TimeoutExpired:
                print_row(n, f"over {figure(60 / self.unit(n))}: stopped after 60 s", "")


def draw(curves: dict[str, dict[int, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    picture = Figure(figsize=(7, 3.6), layout="constrained")
    axes = picture.subplots()
    for backend, costs in curves.items():
        axes.loglog(list(costs), list(costs.values()), label=backend)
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
    if "costs" in parts:
        benchmark.costs()
    if "memory" in parts:
        benchmark.memory()
    if "sweep" in parts:
        benchmark.sweep(arguments.plot)
    if "search" in parts:
        benchmark.search()
    if "pari" in parts and shutil.which("gp"):
        benchmark.pari()


if __name__ == "__main__":
    main()
