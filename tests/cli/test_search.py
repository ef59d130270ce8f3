import csv
import os

from harness import DATA, Case, files_of

OUTSIDE_THE_RANGE = "45035996273705052*5^1-1"  # a prime above 2^50


def known_primes(k, last_n):
    with open(DATA / "primes.csv") as file:
        return [f"{k}*5^{row['n']}-1" for row in csv.DictReader(file)
                if int(row["k"]) == k and int(row["n"]) <= last_n]


class Search(Case):
    def primes(self, archive):
        return [line["number"] for line in self.results(archive) if line["verdict"] == "prime"]

    def test_the_archive_has_every_candidate_and_checks_after_a_move(self):
        out, err = self.call("kummer", "search", "--m", "1,3,7,11", "--n", "1..499", "--out", "a")
        expected = [prime for k in (4, 36, 196, 484) for prime in known_primes(k, 499)]
        self.assertEqual(self.primes("a"), expected)
        self.assertEqual([line.split()[0] for line in out.splitlines()], [*expected, "27"])
        self.assertEqual((len(self.results("a")), err), (4 * 499, ""))
        for line in self.results("a"):
            number = eval(line["number"].replace("^", "**"))
            if "factor" in line:
                self.assertTrue(1 < int(line["factor"]) < number)
                self.assertEqual(number % int(line["factor"]), 0)
            elif line["verdict"] == "composite":
                self.assertEqual(int(line["res64"], 16), pow(3, number - 1, number) % 2**64)

        os.rename(self.dir / "a", self.dir / "moved")
        self.assertEqual(self.call("sha256sum", "-c", "SHA256SUMS", cwd=self.dir / "moved")[0]
                         .count("OK"), 27 + 2)
        self.assertEqual(self.call("kummer-verify", "moved")[0].count("is prime"), 27)

    def test_each_sieve_file_gives_the_same_archive(self):
        archives = []
        for name in ["two-k.npg", "two-k.abc", "two-k.abcd"]:
            self.call("kummer", "search", DATA / "sieve-files" / name, "--out", name)
            archives.append(files_of(self.dir / name))
        text = (DATA / "sieve-files/two-k.abc").read_text()
        self.call("kummer", "search", "-", "--out", "piped",
                  stdin=(text.lower() + text).replace("\n", "\r\n").encode("utf-16"))
        self.assertTrue(all(archive == files_of(self.dir / "piped") for archive in archives))
        self.assertEqual(self.primes("piped"), known_primes(4, 200) + known_primes(36, 200))

    def test_bad_input_is_reported_before_any_work(self):
        (self.dir / "list").write_text("4*5^3-1\n4*5^3+1\n")
        for cause, arguments in [
            ("list: line 2", ["list"]), ("No such file", ["missing"]), ("give one", ["--k", 4]),
            ("give one", ["--k", 4, "--m", 1, "--n", 3]), ("--k", ["--k", "4,,6", "--n", 3]),
            ("--n", ["--k", 4, "--n", "9..3"]), ("--n", ["--k", 4, "--n", "0..3"]),
            ("limit", ["--k", "1..9999", "--n", "1..9999"]), ("1..500", ["--k", 4, "--n", "1-9"]),
            ("--shard", ["--k", 4, "--n", 3, "--shard", "2/2"]),
        ]:
            self.refused(cause, "kummer", "search", *arguments, "--out", "a")
        self.assertEqual(os.listdir(self.dir), ["list"])
        self.refused("cannot create", "kummer", "search", "--k", 4, "--n", 3, "--out", "list/a")
        (self.dir / "SHA256SUMS").write_text("of something else")
        self.refused("not an archive", "kummer", "search", "--k", 4, "--n", 3, "--out", ".")

    def test_an_undecided_candidate_gives_exit_code_2(self):
        out, _ = self.call("kummer", "search", "-", "--out", "a", code=2,
                           stdin=f"19\n{OUTSIDE_THE_RANGE}".encode())
        self.assertIn("1 prime, 0 composite, 1 undecided", out)

    def test_composites_get_certificates_on_request_even_afterwards(self):
        search = ["kummer", "search", "--k", "36", "--n", "1..400", "--out", "a"]
        self.call(*search)
        self.assertTrue(any("algebraic_factor" in line for line in self.results("a")))
        self.call(*search, "--composite-certificates")
        self.call("kummer-verify", "a", code=1)
        self.assertEqual(self.call("kummer-verify", "a", "--allow-composite")[0].count("\n"), 400)
        self.assertTrue(all((self.dir / "a" / line["certificate"]).exists()
                            for line in self.results("a")))

    def test_a_long_algebraic_factor_stays_an_expression(self):
        lines = "".join(f"36*5^{n}-1\n" for n in range(1_000_000, 1_000_400, 2)).encode()
        for _ in range(2):  # the second run reads what the first wrote
            self.call("kummer", "search", "-", "--out", "b", stdin=lines)
        algebraic = [line for line in self.results("b") if "algebraic_factor" in line]
        self.assertTrue(algebraic)
        for line in algebraic:
            self.assertEqual(line["algebraic_factor"], f"6*5^{int(line['number'][5:-2]) // 2}-1")
            self.assertNotIn("factor", line)

    def test_a_wider_range_adds_to_an_archive(self):
        for last in (100, 400):
            self.call("kummer", "search", "--k", "4,20", "--n", f"1..{last}", "--out", "a")
        self.assertEqual((self.primes("a"), len(self.results("a"))), (known_primes(4, 401), 401))

    def test_progress_shows_on_a_terminal(self):
        self.assertRegex(self.on_terminal("kummer", "search", "--k", 4, "--n", "30000..31000",
                                          "--out", "a"), r"\r(sieve|tests): [\d.]+%, .* left")
