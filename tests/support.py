"""What the tests share."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
COMMAND = str(Path(sys.executable).with_name("stripfit"))


def run(*arguments, status=0, **options):
    result = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options)
    assert result.returncode == status, result.stderr
    return result


def boxes(layout):
    return [(piece.x, piece.y, piece.width, piece.height) for piece in layout.placements]
