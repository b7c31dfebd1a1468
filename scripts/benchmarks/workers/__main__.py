"""usage: python -m benchmarks.workers MODULE.FUNCTION ANSWER.json < ARGUMENTS.json

The answer goes to a file, since some packers print.
"""

import json
import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    module, function = sys.argv[1].split(".")
    answer = getattr(import_module(f"{__package__}.{module}"), function)(*json.load(sys.stdin))
    Path(sys.argv[2]).write_text(json.dumps(answer))
