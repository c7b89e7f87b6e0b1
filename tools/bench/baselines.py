"""The two ways to run a machine that a C programmer would write: gotos, and a table.

Both are given every advantage: no bounds checks, huge pages, the host's instruction set.
They take STEP_LIMIT INPUT_FILE SHOW_TAPES and print the state, the steps, the heads, then the tapes.
"""

from __future__ import annotations

import json

from workloads import BLANK, Rules

ROW = 1 << 14 | 64  # cells in a row of the plane; off a power of two, so that columns do not share cache sets
OFFSET = {"L": -1, "R": 1, "S": 0, "U": -ROW, "D": ROW}

FRAME = """
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#define HALF (1L << 29)
static const char *names[] = {%(names)s};
%(data)s
int main(int argc, char **argv) {
  uint64_t limit = strtoull(argv[1], 0, 10), left = limit;
  uint8_t *origin[2];
  for (int t = 0; t < 2; t++)
    origin[t] = (uint8_t *)mmap(0, 2 * HALF, 3, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0) + HALF + 2048;
  int fd = open(argv[2], O_RDONLY);
  long size = lseek(fd, 0, SEEK_END);
  for (int t = 0; t < 2 && (size > 1 << 21 || %(plane)d); t++)
    madvise(origin[t] - HALF - 2048, 2 * HALF, MADV_HUGEPAGE);
  for (long at = 0; at < size;) at += pread(fd, origin[0] + at, size - at, at);
  uint8_t *restrict p0 = origin[0], *restrict p1 = origin[1];
  unsigned state = 0;
%(body)s
done:
  printf("%%s\\n%%lu\\n%%ld %%ld\\n", names[state], limit - left, p0 - origin[0], p1 - origin[1]);
  for (int t = 0; t < %(tapes)d && argv[3][0] == '1'; t++) {
    uint8_t *from = origin[t] - (1 << 22), *to = origin[t] + size + (1 << 22);
    while (from < to && !*from) from++;
    while (from < to && !to[-1]) to--;
    for (; from < to; from++) putchar(*from ? *from : '_');
    putchar('\\n');
  }
}
"""


def code(symbols: str) -> int:
    return sum((0 if c == BLANK else ord(c)) << 7 * i for i, c in enumerate(symbols))


def state_names(rules: Rules) -> list[str]:
    return list(dict.fromkeys([s for s, _ in rules] + [to for to, _, _ in rules.values()]))


def table_as_json(rules: Rules) -> str:
    """For table-loop.js."""
    number = {name: i for i, name in enumerate(state_names(rules))}
    tapes = len(next(iter(rules))[1])
    entries = [
        [(number[state] << 7 * tapes) + code(seen), number[to], [OFFSET[m] for m in moves], [code(c) for c in write]]
        for (state, seen), (to, write, moves) in rules.items()
    ]
    return json.dumps({"names": list(number), "tapes": tapes, "rules": entries})


def source(rules: Rules, style: str) -> str:
    names = state_names(rules)
    number = {name: i for i, name in enumerate(names)}
    tapes = len(next(iter(rules))[1])
    read = "*p0" if tapes == 1 else "(*p0 | *p1 << 7)"
    if style == "goto":
        cases: dict[str, str] = dict.fromkeys(names, "")
        for (state, seen), (to, write, moves) in rules.items():
            effects = "".join(
                (f"*p{t} = {code(write[t])}; " if write[t] != seen[t] else "") + f"p{t} += {OFFSET[moves[t]]}; "
                for t in range(tapes)
            )
            cases[state] += f"  case {code(seen)}: {effects}left--; goto s{number[to]};\n"
        data = ""
        body = "".join(
            f"s{i}: if (left) switch ({read}) {{\n{cases[name]}  }}\n  state = {i}; goto done;\n"
            for name, i in number.items()
        )
    else:
        width = 1 << 7 * tapes
        entries = ",\n".join(
            f"[{number[state] * width + code(seen)}] = {{{number[to] * width + 1}, "
            f"{{{', '.join(str(OFFSET[m]) for m in moves)}}}, {{{', '.join(str(code(c)) for c in write)}}}}}"
            for (state, seen), (to, write, moves) in rules.items()
        )
        data = (
            f"struct rule {{ uint32_t next; int16_t move[{tapes}]; uint8_t write[{tapes}]; }};\n"
            f"static const struct rule rules[{len(names) * width}] = {{{entries}}};"
        )
        effects = "".join(f"*p{t} = r->write[{t}]; p{t} += r->move[{t}]; " for t in range(tapes))
        body = (
            f"  uint64_t row = 1;\n  for (; left; left--) {{ const struct rule *r = rules - 1 + row + {read};\n"
            f"    if (!r->next) break;\n    {effects}row = r->next; }}\n  state = row / {width};"
        )
    plane = any(m in "UD" for _, _, moves in rules.values() for m in moves)
    quoted = ", ".join(f'"{name}"' for name in names)
    return FRAME % {"names": quoted, "data": data, "body": body, "tapes": tapes, "plane": plane}
