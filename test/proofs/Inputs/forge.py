"""usage: forge.py TEST

Prints a line for `tmc decide --verify` for each `PROOF: MACHINE INPUT METHOD FIELDS` in TEST. A machine is a
busy-beaver string or a file of IR, and the input `-` is none.
"""

import json
import sys
from pathlib import Path

for line in Path(sys.argv[1]).read_text().splitlines():
    if line.startswith("PROOF:"):
        _, machine, word, method, fields = line.split(maxsplit=4)
        result = {"machine": machine, "result": "never-halts", "input": word.strip("-"), "method": method}
        result["proof"] = {"version": 1, **json.loads("{" + fields + "}")}
        if machine.endswith(".tmir"):
            result["ir"] = Path(machine).read_text()
        print(json.dumps(result))
