"""Runs `experiments report` on the made-up tables, once for each set of flags."""

from __future__ import annotations

import html
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from runs import Run


@dataclass(frozen=True)
class Report:
    """The folder that one command wrote, and how the command ended."""

    folder: Path
    status: int
    stdout: str

    @property
    def page(self) -> Path:
        """The path of its page."""
        return self.folder / "report.html"

    def answer(self) -> str:
        """Return the answer that the program wrote into the page, before any script ran."""
        parts = re.findall(r'<p class="(?:pick|reasons)"[^>]*>(.*?)</p>', self.page.read_text())
        return html.unescape(" ".join(parts)).strip()


class Reports:
    """Makes reports under one folder, and remembers them."""

    def __init__(self, root: Path) -> None:
        """Start with none."""
        self.root = root
        self.made: dict[tuple[Run, tuple[str, ...], str], Report] = {}

    def __call__(self, run: Run, *flags: str, lang: str = "en") -> Report:
        """Return the report on `run` with `flags`."""
        if (run, flags, lang) not in self.made:
            folder = Path(tempfile.mkdtemp(dir=self.root))
            (folder / "results.csv").write_text(run.table)
            command = [os.environ["EXPERIMENTS"], "report", ".", "--lang", lang, *flags]
            if run.plan:
                (folder / "plan.toml").write_text(run.plan)
                command += ["--plan", "plan.toml"]
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
            report = Report(folder, done.returncode, done.stdout)
            assert report.page.exists() or report.status == 2, done.stderr
            self.made[run, flags, lang] = report
        return self.made[run, flags, lang]
