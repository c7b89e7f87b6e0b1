"""A class of palindrome recognisers to grade, and the script that grades it without `tmc test`."""

from __future__ import annotations

import itertools
import random
import subprocess
from pathlib import Path

import workloads

MACHINES, LONGEST = 30, 16
WORDS = 2 ** (LONGEST + 1) - 1


def write_class(folder: Path) -> tuple[Path, list[Path]]:
    """Returns the reference, and submissions in three dialects, in half of which a rule leads straight to YES."""
    dice, paths = random.Random(1), []
    for index in range(MACHINES + 1):
        rules = workloads.palindrome()
        if index % 2:
            case = dice.choice(list(rules))
            rules[case] = ("YES", *rules[case][1:])
        dialect = ("stanza", "tuples", "enigma")[index % 3]
        paths.append(folder / f"submission{index}.{dialect}")
        paths[-1].write_text(workloads.spell(dialect, rules))
    return paths[0], paths[1:]


def failures_by_script(tmc: str, reference: Path, submissions: list[Path]) -> list[int]:
    """Compiles each machine, runs it under --batch, and counts the verdicts that differ."""
    words = "".join("".join(word) + "\n" for n in range(LONGEST + 1) for word in itertools.product("01", repeat=n))

    def verdicts(machine: Path) -> list[bool]:
        command = [tmc, "run", str(machine), "-w", "--accept", "YES", "--batch", "-", "--tape", "none"]
        done = subprocess.run(command, input=words, capture_output=True, text=True, check=False)
        if done.returncode:
            raise RuntimeError(done.stderr.strip())
        return [line.startswith("accept") for line in done.stdout.splitlines()]

    expected = verdicts(reference)
    return [sum(a != b for a, b in zip(expected, verdicts(machine))) for machine in submissions]
