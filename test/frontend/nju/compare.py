"""usage: compare.py COUNT

Runs seeded random machines, full of wildcards and final states, here and on tmc's interpreter.
"""

import json
import random
import subprocess
import sys

STATES, STEPS = "pqrs", 30


def rank(rule, seen):
    return rule[1].count("*"), any(read == "*" and symbol == "_" for read, symbol in zip(rule[1], seen))


def simulate(rules, count, word):
    tapes = [dict(enumerate(word))] + [{} for _ in range(count - 1)]
    state, heads, accepted = "p", [0] * count, False
    for steps in range(STEPS + 1):
        accepted |= state == "r"
        seen = [tape.get(head, "_") for tape, head in zip(tapes, heads)]
        matching = [r for r in rules if r[0] == state and all(a in ("*", b) for a, b in zip(r[1], seen))]
        if not matching or steps == STEPS:
            return "step-limit" if matching else "accept" if accepted else "reject", state, steps, heads
        _, _, writes, moves, state = min(matching, key=lambda rule: rank(rule, seen))
        for i in range(count):
            tapes[i][heads[i]] = seen[i] if writes[i] == "*" else writes[i]
            heads[i] += "l*r".index(moves[i]) - 1


def text(rng, characters, length):
    return "".join(rng.choices(characters, k=length))


statuses = set()
for seed in range(int(sys.argv[1])):
    rng = random.Random(seed)
    count = rng.randint(1, 3)
    rules = [
        (rng.choice(STATES), *(text(rng, pool, count) for pool in ("ab_**", "ab_*", "lr*")), rng.choice(STATES))
        for _ in range(6 * count)
    ]
    with open("random.tm", "w") as file:
        print(f"#N = {count}\n#q0 = p\n#F = {{r}}", *map(" ".join, rules), sep="\n", file=file)
    words = [text(rng, "ab_", length) for length in range(8)]
    command = ["tmc", "run", "random.tm", "-w", "--interpret", "--json", f"--max-steps={STEPS}", "--batch", "-"]
    output = subprocess.run(command, input="\n".join(words), stdout=subprocess.PIPE, text=True, check=True).stdout
    for word, result in zip(words, map(json.loads, output.splitlines()), strict=True):
        got = result["status"], result["state"], result["steps"], [tape["head"] for tape in result["tapes"]]
        assert got == simulate(rules, count, word), (seed, word, got)
        statuses.add(got[0])
assert statuses == {"accept", "reject", "step-limit"}
