import json
import os
import resource
import shutil
import unittest

from harness import DATA, EXIT_CODES, SANITIZED, Case, limit

VECTORS = DATA / "vectors"
PRIME = VECTORS / "prime/4x5e339-least-r.json"
COMPOSITE = VECTORS / "composite/fermat.json"


class Verify(Case):
    def test_each_vector_gives_the_exit_code_of_its_folder(self):
        for verdict, code in EXIT_CODES.items():
            paths = list((VECTORS / verdict).glob("*.json"))
            self.assertTrue(paths)
            for path in paths:
                line = self.json_of("kummer-verify", path, code=code)
                self.assertEqual((line["verdict"], "reason" in line), (verdict, code >= 2))

    def test_the_exit_code_is_the_highest_over_all_files(self):
        self.call("kummer-verify", COMPOSITE, PRIME, code=1)
        self.call("kummer-verify", COMPOSITE, PRIME, "--allow-composite", "--plain", "--threads=1")
        self.call("kummer-verify", VECTORS / "invalid", PRIME, "--allow-composite", code=2)
        out, _ = self.call("kummer-verify", "missing.json", PRIME, code=3)
        self.assertRegex(out, r"missing.json: UNREADABLE.*No such file.*\n.* is prime")

    def test_it_says_what_was_proved_or_which_check_failed(self):
        self.assertEqual(self.json_of("kummer-verify", COMPOSITE, code=1),
                         {"number": "4*5^5-1", "verdict": "composite", "method": "fermat",
                          "res64": "0000000000001AC1", "certificate": str(COMPOSITE)})
        out, _ = self.call("kummer-verify", PRIME, "--number", "4*5^341-1", code=2)
        self.assertIn('"number" failed: the certificate is not about 4*5^341-1', out)

    def test_a_file_verifies_however_it_was_saved(self):
        text = json.dumps(json.loads(PRIME.read_text()), indent="\t", sort_keys=True)
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]:
            self.call("kummer-verify", "-", stdin=text.replace("\n", "\r\n").encode(encoding))

    def test_nothing_exits_0_without_a_proof(self):
        (self.dir / "empty").mkdir()
        for cause, arguments in [
            ("no certificate", []), ("no certificate", ["empty"]), ("not JSON", ["-"]),
            ("--help", [PRIME, "--help"]), ("needs a value", [PRIME, "--number"]),
            ("--threads", [PRIME, "--threads", "2x"]), ("another base", [PRIME, "--number=2^7-1"]),
            ("repeated", [PRIME, "--number", "19", "--number", "4*5^339-1"]),
        ]:
            self.refused(cause, "kummer-verify", *arguments)
        with open("/dev/full", "wb") as full:
            self.refused("cannot write", "kummer-verify", PRIME, stdout=full)

    def test_a_file_cannot_pass_for_an_option(self):
        for name in ["--version", "--allow-composite"]:
            shutil.copy(COMPOSITE, self.dir / name)
            self.refused("both an option and a file", "kummer-verify", name)
            self.call("kummer-verify", "--", name, code=1)

    def test_nothing_in_a_directory_is_passed_over_or_waited_for(self):
        shutil.copy(PRIME, self.dir / "a.json")
        (self.dir / "deep").mkdir()
        shutil.copy(COMPOSITE, self.dir / "deep/b.Json")
        self.call("kummer-verify", ".", code=1)
        (self.dir / "link").symlink_to(VECTORS / "invalid")
        self.refused("link to a directory", "kummer-verify", ".")
        (self.dir / "link").unlink()
        os.mkfifo(self.dir / "pipe.json")
        self.refused("pipe", "kummer-verify", ".")

    def test_names_and_contents_reach_the_terminal_escaped(self):
        (self.dir / os.fsdecode(b"\033[2J\n\xff.json")).write_text('{"\\u001b": 1, "\\u001b": 2}')
        self.assertEqual(self.call("kummer-verify", ".", code=3)[0],
                         './\\x1B[2J\\x0A\\xFF.json: UNREADABLE: the key "\\x1B" is repeated\n')
        self.assertEqual(self.json_of("kummer-verify", ".", code=3)["verdict"], "unreadable")

    def test_progress_shows_on_a_terminal(self):
        self.call("kummer", "prove", "4*5^6583-1", "-o", "p.json")
        self.assertRegex(self.on_terminal("kummer-verify", "p.json", "--plain", "--threads=1"),
                         r"\rreplay: [\d.]+%, [\d.]+ steps/s, \d+:\d\d:\d\d left")


@unittest.skipIf(SANITIZED, "the sanitizers need more address space than the cap")
class Limits(Case):
    """Each file is refused by name within 10 seconds of CPU and 300 MB of address space."""

    def capped(self, cause, path="big.json"):
        def cap():
            limit(resource.RLIMIT_AS, 300 << 20)()
            limit(resource.RLIMIT_CPU, 10)()
        self.refused(cause, "kummer-verify", path, preexec_fn=cap)

    def test_values_past_a_limit(self):
        checkpoint = {"step": 1, "point": ["1", "0", "0", "0"]}
        for cause, part, key, value in [
            ("2^26 bits", "number", "n", 2**53 - 1), ("2^26 bits", "number", "n", 28_902_214),
            ("limit on its length", "number", "k", "1" * 21_000_000),
            ("limit on its length", "proof", "sqrt5", "1" * 20_000_000),
            ("20 digits", "proof", "h", "1" * 300),
            ("4096 checkpoints", "proof", "checkpoints", [checkpoint] * 5000),
            ("4096 checkpoints", "proof", "checkpoints", [checkpoint] * 500_000),
        ]:
            document = json.loads(PRIME.read_text())
            document[part][key] = value
            (self.dir / "big.json").write_text(json.dumps(document))
            self.capped(cause)

    def test_nesting_and_size(self):
        (self.dir / "big.json").write_text('{"a":' * 4_000_000)
        self.capped("6 levels")
        os.truncate(self.dir / "big.json", 2**30 + 1)
        self.capped("1 GiB")
        self.capped("out of memory", "/dev/zero")
