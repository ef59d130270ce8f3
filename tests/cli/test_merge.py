import json
import shutil

from harness import Case, files_of

SEARCH = ["kummer", "search", "--k", "4,36", "--n", "1..400"]


class Merge(Case):
    def setUp(self):
        super().setUp()
        for index in range(3):
            self.call(*SEARCH, "--shard", f"{index}/3", "--out", index)

    def edited_copy(self, change):
        """Shard 0, unsealed, with its first Fermat result changed."""
        shutil.rmtree(self.dir / "edited", ignore_errors=True)
        shutil.copytree(self.dir / "0", self.dir / "edited")
        (self.dir / "edited/SHA256SUMS").unlink()
        lines = self.results("0")
        line = next(line for line in lines if "res64" in line)
        line.update(change)
        (self.dir / "edited/results.jsonl").write_text("".join(json.dumps(x) + "\n" for x in lines))
        return line["number"]

    def test_shards_merge_into_the_results_of_one_search(self):
        self.call(*SEARCH, "--out", "whole")
        self.call("kummer", "merge", 2, 0, 1, 0, "--out", "merged")
        whole, merged = files_of(self.dir / "whole"), files_of(self.dir / "merged")
        self.assertEqual({name for name in {*whole, *merged} if whole[name] != merged[name]},
                         {"MANIFEST", "SHA256SUMS"})
        self.call("sha256sum", "-c", "SHA256SUMS", cwd=self.dir / "merged")
        self.call("kummer-verify", "merged")

    def test_missing_shards_are_named_and_can_follow_later(self):
        _, err = self.call("kummer", "merge", 0, "--out", "merged", code=2)
        self.assertIn("missing or unfinished shards: 1-2 of 3", err)
        self.call("kummer", "merge", 1, 2, "merged", "--out", "merged")
        self.assertEqual(len(self.results("merged")), 800)

    def test_a_shard_that_has_not_finished_counts_as_missing(self):
        manifest = self.dir / "1/MANIFEST"
        manifest.write_text(manifest.read_text().replace("finished", "started"))
        (self.dir / "1/SHA256SUMS").unlink()
        self.assertIn("shards: 1 of 3", self.call("kummer", "merge", 0, 1, 2, "--out", "m",
                                                  code=2)[1])

    def test_two_residues_for_one_number_stop_the_merge(self):
        number = self.edited_copy({"res64": "0" * 16})
        self.refused(f"{number} is composite with RES64", "kummer", "merge", 0, "edited",
                     "--out", "m")
        self.assertFalse((self.dir / "m/results.jsonl").exists())

    def test_two_verdicts_for_one_number_stop_the_merge(self):
        self.call("kummer", "search", "--k", 4, "--n", 3, "--out", "prime")
        shutil.copytree(self.dir / "prime", self.dir / "false")
        (self.dir / "false/SHA256SUMS").unlink()
        (self.dir / "false/results.jsonl").write_text(json.dumps(
            {"number": "4*5^3-1", "verdict": "composite", "method": "fermat", "base": "3",
             "res64": "0" * 16}) + "\n")
        self.refused("4*5^3-1 is prime in prime but composite", "kummer", "merge", "prime",
                     "false", "--out", "m")

    def test_different_evidence_for_one_verdict_is_no_disagreement(self):
        self.call(*SEARCH, "--sieve-limit", 3_000_000, "--out", "deep")
        self.call("kummer", "merge", 0, 1, 2, "--out", "shallow")
        self.assertNotEqual(self.results("deep"), self.results("shallow"))
        self.call("kummer", "merge", "shallow", "deep", "--out", "m")
        self.assertEqual(self.results("m"), self.results("deep"))

    def test_damage_stops_the_merge(self):
        for cause, change in [
            ("does not divide", {"method": "factor", "factor": "7"}),
            ("is not named", {"verdict": "prime", "certificate": "../../outside.json"}),
            ("without its evidence", {"res64": "\033"}),
        ]:
            self.edited_copy(change)
            self.refused(cause, "kummer", "merge", "edited", "--out", "m")
        self.edited_copy({"res64": "0" * 16})
        shutil.copy(self.dir / "0/SHA256SUMS", self.dir / "edited")
        self.refused("does not match SHA256SUMS", "kummer", "merge", "edited", "--out", "m")
        self.refused("not an archive", "kummer", "merge", "missing", "--out", "m")
