"""Callbacks, threads and Ctrl-C. Each search here would take an hour if it were not ended."""

import _thread
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
import stripfit
from support import COMMAND, run

JOB = stripfit.generate("roll", 300)
HOUR = 3600


def test_progress_only_improves_and_can_stop_the_search():
    seen = []

    def watch(progress):
        seen.append((progress.height, -progress.lower_bound))
        if len(seen) == 3:
            progress.stop()

    layout = stripfit.pack(JOB, time_limit=HOUR, progress=watch)
    assert seen == sorted(set(seen), reverse=True)
    assert (seen[0][0], seen[-1][0]) == (stripfit.pack(JOB, order="fqw").height, layout.height)


def test_an_exception_in_the_callback_comes_back_as_itself():
    error = ZeroDivisionError()

    def fail(_):
        raise error

    with pytest.raises(ZeroDivisionError) as caught:
        stripfit.pack(JOB, time_limit=HOUR, progress=fail)
    assert caught.value is error


def test_other_threads_run_and_can_interrupt():
    # A shell's background job starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):
        stripfit.pack(JOB, time_limit=HOUR, progress=lambda _: timer.ident or timer.start())


@pytest.mark.skipif(sys.platform != "linux", reason="watches the process through /proc")
def test_ctrl_c_makes_the_command_write_its_best_layout(tmp_path):
    JOB.save(tmp_path / "job.json")
    arguments = ["pack", "job.json", "--time-limit", "1h", "-o", "layout.json", "-o", "layout.svg"]
    process = subprocess.Popen([COMMAND, *arguments], cwd=tmp_path, stdout=subprocess.DEVNULL)
    try:
        # The handler is in place once its thread is there.
        while process.poll() is None and len(list(Path(f"/proc/{process.pid}/task").iterdir())) < 2:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    finally:
        process.kill()
    assert run("verify", "job.json", "layout.json", cwd=tmp_path).stdout.startswith("valid: 300 pieces")
    assert (tmp_path / "layout.svg").read_text().endswith("</svg>\n")
