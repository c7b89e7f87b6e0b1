"""Machines of the kind that courses set, whose steps grow as the square of an input that does not compress."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from workloads import LETTERS, Rules, mirrored, noise, palindrome, table


@dataclass(frozen=True)
class Course:
    name: str
    dialect: str
    rules: Rules
    make_input: Callable[[int], bytes]


def sweep(state: str, symbols: str, move: str) -> Rules:
    return {(state, c): (state, c, move) for c in symbols}


def marked_copy() -> Rules:
    """Turns w# into w#w."""
    rules = table("next # done # R") | sweep("back", LETTERS + "#", "L")
    for c in LETTERS:
        rules |= table(f"next {c} carry{c} {c.upper()} R; carry{c} _ back {c} L; back {c.upper()} next {c} R")
        rules |= sweep(f"carry{c}", LETTERS + "#", "R")
    return rules


def equality() -> Rules:
    """Accepts w#w."""
    rules = table("next # rest # R; rest _ yes _ R; home * next * R; back # home # L")
    rules |= sweep("rest", "*", "R") | sweep("back", "*", "L") | sweep("home", LETTERS, "L")
    for c in LETTERS:
        rules |= table(f"next {c} has{c} * R; has{c} # match{c} # R; match{c} {c} back * L")
        rules |= sweep(f"has{c}", LETTERS, "R") | sweep(f"match{c}", "*", "R")
    return rules


def sort() -> Rules:
    """Moves the letters of w# behind the #, every a first."""
    rules: Rules = {}
    for c, then in zip(LETTERS, [*(f"back{c}" for c in LETTERS[1:]), "done"]):
        rules |= table(f"seek{c} {c} carry{c} * R; seek{c} # {then} # L")
        rules |= table(f"carry{c} _ back{c} {c} L; back{c} _ seek{c} _ R")
        rules |= sweep(f"seek{c}", LETTERS.replace(c, "*"), "R")
        rules |= sweep(f"carry{c}", LETTERS + "*#", "R") | sweep(f"back{c}", LETTERS + "*#", "L")
    return rules


def long_multiplication() -> Rules:
    """Works out a*b= in binary, lowest digits first. O and I are digits in use, and P and Q are final."""
    rules = table("find * digit * R; digit 0 settle x R; digit 1 home x L; digit = done = R; home _ take _ R")
    rules |= table("take * tidy * L; tidy O tidy 0 L; tidy I tidy 1 L; tidy _ settle _ R; settle = fix = R")
    rules |= table("fix 0 clear P R; fix _ clear P R; fix O clear P R; fix 1 clear Q R; fix I clear Q R")
    rules |= table("clear O clear 0 R; clear I clear 1 R; clear _ rewind _ L; rewind _ find _ R")
    rules |= table("add0 0 home O L; add0 _ home O L; add0 1 home I L; add1 0 home I L; add1 _ home I L")
    rules |= table("add1 1 carry O R; carry 1 carry 0 R; carry 0 home 1 L; carry _ home 1 L")
    for c, mark in zip("01", "OI"):
        rules |= table(f"take {c} has{c} {mark} R; has{c} = add{c} = R")
        rules |= sweep(f"has{c}", "01*x", "R") | sweep(f"add{c}", "OIPQ", "R")
    for state, symbols in [("find", "01"), ("digit", "x"), ("take", "OI"), ("settle", "01*x"), ("fix", "PQ")]:
        rules |= sweep(state, symbols, "R")
    return rules | sweep("clear", "01", "R") | sweep("home", "01*x=OIPQ", "L") | sweep("rewind", "01*x=PQ", "L")


def two_tape_reversal() -> Rules:
    """Copies the input, then mirrors half of it onto the copy a cell at a time, with the heads in lockstep."""
    rules = table("copy 0_ copy 00 RR; copy 1_ copy 11 RR; copy __ back __ LL")
    rules |= table("copy $_ copy $$ RR; back $$ take $$ RR")
    for a, b in product("01", repeat=2):
        rules |= table(f"back {a}{b} back {a}{b} LL; take {a}{b} has{a} _{b} RR")
        for c in "01":
            rules |= table(f"has{c} {a}{b} has{c} {a}{b} RR; put{c} {a}{b} back _{c} LL")
    for c in "01":
        rules |= table(f"back _{c} take _{c} RR; has{c} _0 put{c} _0 LL; has{c} _1 put{c} _1 LL")
        rules |= table(f"has{c} __ put{c} __ LL; take _{c} yes _{c} SS; put0 _{c} yes _{c} SS; put1 _{c} yes _{c} SS")
    return rules


def word(size: int) -> bytes:
    return noise(LETTERS)(size // 2)


COURSES = [
    Course("mirror", "enigma", palindrome(), mirrored),
    Course("copy", "enigma", marked_copy(), lambda n: word(n) + b"#"),
    Course("equality", "enigma", equality(), lambda n: word(n) + b"#" + word(n)),
    Course("sort", "enigma", sort(), lambda n: word(n) + b"#"),
    Course("multiply", "enigma", long_multiplication(), lambda n: noise("01")(n // 2) + b"*101="),
    Course("reversal", "stanza", two_tape_reversal(), lambda n: b"$" + noise("01")(n // 2)),
]
