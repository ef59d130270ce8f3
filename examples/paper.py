#!/usr/bin/env python3
"""Table 1 of the paper from scratch, and the rate of indeterminate results of its section 3.

Usage: paper.py DIRECTORY_OF_THE_PROGRAMS [SAMPLES]
"""
import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

ROWS = {1: (1, 2), 3: (-1, 1), 7: (2, 1), 11: (-1, 3)}
PRIME, COMPOSITE, UNDECIDED = 0, 1, 2


def algorithm_1(programs: Path, m: int, n: int, point: tuple[int, int]) -> tuple[int, bytes]:
    """The exit code and the certificate, with no screen and no second point."""
    done = subprocess.run([programs / "kummer", "prove", f"--m={m}", f"--n={n}", "--no-screen",
                           f"--point={point[0]},{point[1]}", "--threads=1", "-o", "-"],
                          capture_output=True)
    if done.returncode not in (PRIME, COMPOSITE, UNDECIDED):
        sys.exit(done.stderr.decode())
    return done.returncode, done.stdout


def first_n(m: int) -> int:
    """The least n to which the theorem applies."""
    return next(n for n in range(1, 99) if 4 * m * m * 5**n < (5 ** (n / 2) - 1) ** 4 + 1)


def table_row(programs: Path, m: int, point: tuple[int, int]) -> str:
    h = point[1] ** 2 - point[0] ** 5
    quintics = json.loads(subprocess.check_output([programs / "kummer", "derive", f"--h={h}",
                                                   "--json"]))
    found = []
    for n in range(first_n(m) | 1, 500, 2):
        verdict, certificate = algorithm_1(programs, m, n, point)
        if verdict == PRIME:
            if json.loads(certificate)["proof"]["polynomials"] != quintics:
                sys.exit(f"the quintics for h = {h} are not the ones that interpolation finds")
            with tempfile.NamedTemporaryFile() as file:
                Path(file.name).write_bytes(certificate)
                subprocess.check_output([programs / "kummer-verify", file.name])
        if verdict != COMPOSITE:
            found.append(f"{n}" if verdict == PRIME else f"{n}?")
    return f"{m:>2}  {first_n(m):>2}  {str(point):<7}  {h:>3}  {', '.join(found)}"


def indeterminate_rate(programs: Path, m: int, n: int, samples: int) -> float:
    """Over points drawn as in the paper's Theorem 3.1."""
    prime = 4 * m * m * 5**n - 1
    generator = random.Random(prime)
    verdicts: list[int] = []
    while len(verdicts) < samples:
        alpha, beta = generator.randrange(prime), generator.randrange(prime)
        if (beta**2 - alpha**5) % prime != 0:
            # The same point modulo the prime, with an h inside the format's limit of 20 digits.
            near = math.isqrt(alpha**5) // prime * prime
            verdicts.append(algorithm_1(programs, m, n, (alpha, beta + near))[0])
    if COMPOSITE in verdicts:
        sys.exit(f"the prime {prime} was called composite")
    return verdicts.count(UNDECIDED) / samples


def main() -> None:
    programs = Path(sys.argv[1])
    samples = int(sys.argv[2]) if len(sys.argv) > 2 else 2000
    print("Table 1: the odd n < 500 for which 4m^2*5^n-1 is prime")
    print(" m  n0  Q0         h  n")
    for m, point in ROWS.items():
        print(table_row(programs, m, point))
    print(f"\nSection 3: indeterminate results among {samples} random points")
    print(" m   n    prime  measured  bound 2m/5^(n/2)")
    for m, n in [(1, 3), (2, 3), (4, 5)]:
        rate = indeterminate_rate(programs, m, n, samples)
        print(f"{m:>2}  {n:>2}  {4 * m * m * 5**n - 1:>7}  {rate:8.4f}  {2 * m / 5 ** (n / 2):.4f}")


if __name__ == "__main__":
    main()
