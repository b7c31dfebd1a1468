"""The `stripfit` command: the same Rust code as the binary that Cargo installs."""

import signal
import sys

from stripfit import _native


def main() -> int:
    """Run the command line, and return its exit status."""
    # Python's own handler would hold Ctrl-C back until the command has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
