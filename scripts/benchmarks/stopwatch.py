"""Runs a command, and prints its seconds and its peak memory in bytes. It exits as the command does.

A child's peak memory starts from that of its parent, so the parent is this small process.
"""

import os
import sys
import time

if __name__ == "__main__":
    began = time.perf_counter()
    silence = (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)
    _, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=[silence]), 0)
    print(time.perf_counter() - began, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
    sys.exit(os.waitstatus_to_exitcode(status))
