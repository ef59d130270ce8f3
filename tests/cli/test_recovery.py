"""Whatever interrupts a run, the same command ends in the results of a clean one."""
import os
import random
import resource
import signal
import subprocess
import time

from harness import Case, files_of, limit

# GMP makes a small number last long enough to interrupt.
PROVE = ["kummer", "prove", "4*5^2033-1", "-o", "p.json", "--backend", "gmp", "--save-every", 0.01]
SEARCH = ["kummer", "search", "--k", "4,484", "--n", "1..2100", "--sieve-limit", 2_000_000,
          "--save-every", 0.005, "--out"]


class Recovery(Case):
    def clean_certificate(self):
        return self.call("kummer", "prove", "4*5^2033-1", "-o", "-")[0].encode()

    def clean_archive(self):
        self.call(*SEARCH, "clean")
        return files_of(self.dir / "clean")

    def kill_until_done(self, command, after_kill=lambda: None):
        """Kills it at random moments, ever later, until one run gets through."""
        moments = random.Random(9)
        for kills in range(150):
            process = self.start(*command)
            try:
                process.wait(timeout=moments.uniform(0.002, 0.004 * 1.1**kills))
            except subprocess.TimeoutExpired:
                process.kill()
            _, err = process.communicate()
            self.assertNotIn(b"damaged", err)
            if process.returncode != -signal.SIGKILL:
                self.assertEqual(process.returncode, 0, err)
                return kills
            after_kill()
        self.fail("no run got through")

    def test_a_proof_survives_kill_9(self):
        clean, output = self.clean_certificate(), self.dir / "p.json"

        def whole_or_absent():
            self.assertTrue(not output.exists() or output.read_bytes() == clean)

        self.assertGreater(self.kill_until_done(PROVE, whole_or_absent), 3)
        self.assertTrue(files_of(self.dir) == {"p.json": clean})

    def test_a_search_survives_kill_9(self):
        clean = self.clean_archive()
        self.assertGreater(self.kill_until_done([*SEARCH, "a"]), 3)
        self.assertEqual(sorted(files_of(self.dir / "a")), sorted(clean))
        self.assertTrue(files_of(self.dir / "a") == clean)

    def test_kill_9_at_each_step_of_writing(self):
        """strace kills the process as it makes its first, second, ... call of each kind."""
        prove = ["kummer", "prove", "4*5^39-1", "-o", "a/p.json", "--save-every", 0]
        search = ["kummer", "search", "--k", 4, "--n", "30..40", "--sieve-limit", 100_000,
                  "--threads", 1, "--out", "a"]
        for command in (prove, search):
            (self.dir / "a").mkdir(exist_ok=True)
            self.call(*command)
            clean = files_of(self.dir / "a")
            for calls in ("write", "?rename,?renameat,?renameat2", "?unlink,?unlinkat"):
                for moment in range(1, 200):
                    self.call("sh", "-c", "rm -rf a && mkdir a")
                    process = self.start("strace", "-qq", "-o", os.devnull, "-E",
                                         "LSAN_OPTIONS=detect_leaks=0", "-e",
                                         f"inject={calls}:signal=KILL:when={moment}", *command)
                    process.communicate()
                    if process.returncode == 0:
                        break
                    self.assertEqual(process.returncode, -signal.SIGKILL)
                    self.call(*command)
                    self.assertEqual(files_of(self.dir / "a"), clean, f"{calls} {moment}")
                self.assertGreater(moment, 1)
            self.call("rm", "-rf", "a")

    def test_a_signal_saves_the_state(self):
        clean = self.clean_certificate()
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start(*PROVE)
            self.wait_for((self.dir / "p.json.state").exists, process)
            process.send_signal(number)
            self.assertIn("the same command resumes", self.finish(process, -number)[1])
            self.assertIn("resuming from p.json.state", self.call(*PROVE)[1])
            self.assertTrue(files_of(self.dir) == {"p.json": clean})

    def test_a_signal_saves_a_search_in_the_middle_of_a_test(self):
        search = ["kummer", "search", "--k", 4, "--n", 2033, "--backend", "gmp", "--out", "a"]
        process = self.start(*search, "--save-every", 0.01)
        self.wait_for((self.dir / "a/state/4x5e2033.json.state").exists, process)
        process.terminate()
        self.finish(process, -signal.SIGTERM)
        self.assertIn("4*5^2033-1: resuming", self.call(*search)[1])
        self.assertTrue((self.dir / "a/4x5e2033.json").read_bytes() == self.clean_certificate())

    def test_an_empty_state_file_is_reported_and_not_used(self):
        (self.dir / "p.json.state").touch()
        self.assertIn("p.json.state is damaged", self.call(*PROVE)[1])
        self.assertTrue((self.dir / "p.json").read_bytes() == self.clean_certificate())

    def test_a_torn_line_or_a_lost_certificate_is_done_again(self):
        clean, results = self.clean_archive(), self.dir / "clean/results.jsonl"
        for cut in (1, 2, 30):
            os.truncate(results, len(clean["results.jsonl"]) - cut)
            self.call(*SEARCH, "clean")
            self.assertTrue(files_of(self.dir / "clean") == clean)
        (self.dir / "clean/4x5e339.json").unlink()
        os.truncate(self.dir / "clean/4x5e39.json", 100)
        self.refused("search that number again", "kummer", "search", "--k", 2, "--n", 4,
                     "--out", "clean")
        self.assertEqual(self.call(*SEARCH, "clean")[1].count("it is tested again"), 2)
        self.assertTrue(files_of(self.dir / "clean") == clean)

    def test_a_changed_residue_is_not_sealed_again(self):
        search = ["kummer", "search", "--k", 484, "--n", 323, "--out", "a"]
        self.call(*search)
        results = self.dir / "a/results.jsonl"
        results.write_text(results.read_text().replace("01A2", "01A3"))
        self.refused("does not match SHA256SUMS", *search)

    def test_a_search_that_has_lost_results_no_longer_counts_as_finished(self):
        search = ["kummer", "search", "--k", 4, "--n", 2033, "--backend", "gmp", "--out", "a"]
        self.call(*search)
        (self.dir / "a/4x5e2033.json").unlink()
        process = self.start(*search, "--save-every", 0.01)
        self.wait_for((self.dir / "a/state/4x5e2033.json.state").exists, process)
        process.kill()
        process.communicate()
        self.assertIn("unfinished", self.call("kummer", "merge", "a", "--out", "m", code=2)[1])

        self.call("kummer", "search", "--k", 36, "--n", "1..9", "--out", "b")
        os.truncate(self.dir / "b/results.jsonl", 150)
        self.refused("does not match", "kummer", "merge", "b", "--out", "n")
        self.call("kummer", "search", "--k", 4, "--n", "1..9", "--out", "b")
        self.assertIn("unfinished", self.call("kummer", "merge", "b", "--out", "n", code=2)[1])

    def test_a_damaged_line_inside_the_results_is_an_error_and_nothing_is_lost(self):
        self.call("kummer", "search", "--k", 4, "--n", "1..9", "--out", "a")
        results = self.dir / "a/results.jsonl"
        results.write_text(results.read_text().replace('"4*5^5-1"', "?"))
        before = files_of(self.dir / "a")
        self.refused("line 5", "kummer", "search", "--k", 4, "--n", "1..9", "--out", "a")
        self.assertEqual(files_of(self.dir / "a"), before)

    def test_a_full_disk_loses_nothing(self):
        """A limit on the size of files makes writes fail part-way, as a full disk does."""
        clean = self.clean_archive()
        for size in (10, 100_000, len(clean["results.jsonl"]) - 3000):
            _, err = self.call(*SEARCH, "a", code=3, preexec_fn=limit(resource.RLIMIT_FSIZE, size))
            self.assertIn("cannot write", err)
        self.assertGreater(len(self.results("a")), 4000)
        self.call(*SEARCH, "a")
        self.assertTrue(files_of(self.dir / "a") == clean)

        (self.dir / "p.json").write_text("an older file")
        _, err = self.call(*PROVE, code=3, preexec_fn=limit(resource.RLIMIT_FSIZE, 20_000))
        self.assertRegex(err, "(?s)going on without saving.*cannot write")
        self.assertEqual((self.dir / "p.json").read_text(), "an older file")
        self.assertIn("resuming", self.call(*PROVE)[1])
        self.assertTrue((self.dir / "p.json").read_bytes() == self.clean_certificate())

    def test_a_certificate_that_cannot_be_written_goes_elsewhere(self):
        _, err = self.call("kummer", "prove", "4*5^2033-1", "-o", "/dev/full", code=3)
        self.assertRegex(err, "No space left on device; the certificate is in")
        self.assertTrue(list(files_of(self.dir).values()) == [self.clean_certificate()])

    def test_a_second_process_is_kept_out_of_an_archive(self):
        clean = self.clean_archive()
        first = self.start(*SEARCH, "a")
        self.wait_for((self.dir / "a/MANIFEST").exists, first)
        first.send_signal(signal.SIGSTOP)
        time.sleep(0.05)
        self.refused("in use by another", *SEARCH, "a")
        self.refused("in use by another", "kummer", "merge", "clean", "--out", "a")
        first.send_signal(signal.SIGCONT)
        self.finish(first, 0)
        self.assertTrue(files_of(self.dir / "a") == clean)
