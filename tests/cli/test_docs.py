"""The manual says what the programs do."""
import re

from harness import ROOT, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Docs(Case):
    def test_each_console_block_gives_the_output_it_shows(self):
        """Commands that build the project are left to the tests that they run."""
        (self.dir / "examples").symlink_to(ROOT / "examples")
        commands = 0
        for page in PAGES:
            for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S):
                for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.M):
                    if re.match(r"\S+\.sh\b", command):
                        continue
                    out, _ = self.call("bash", "-c", f"({command}) 2>&1; true")
                    pattern = re.escape(shown).replace(re.escape("...\n"), "(.*\n)*")
                    self.assertRegex(out, f"^{pattern}$", f"{page.name}: {command}")
                    commands += 1
        self.assertGreater(commands, 15)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_every_option_is_in_the_manual_the_man_page_and_the_completion(self):
        manual = "".join(page.read_text() for page in PAGES)
        for part, *command in [("verifier", "kummer-verify"), *[
                ("prover", "kummer", name)
                for name in ("prove", "search", "merge", "derive", "start-vector")]]:
            options = set(re.findall(r"--[a-z-]+", self.call(*command, "--help")[0]))
            man, warnings = self.call("man", "--warnings", "--nh", "-E", "ascii", "-l",
                                      ROOT / f"docs/man/{command[0]}.1")
            script = (f'source "$0"; COMP_WORDS=("$@" -); COMP_CWORD=$#; '
                      f'_{command[0].replace("-", "_")} "$1" - x; echo "${{COMPREPLY[@]}}"')
            completed, _ = self.call("bash", "-c", script, ROOT / part / "completion.bash",
                                     *command)
            self.assertEqual((set(completed.split()), warnings), (options, ""))
            for option in options:
                self.assertRegex(man, option + r"\b")
                self.assertTrue(re.search(option + r"\b", manual), option)
