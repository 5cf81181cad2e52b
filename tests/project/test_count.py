"""The last line of build-aux/dev test never hides a failure, or counts a skipped test."""

import json
import subprocess
import sys

import pytest

from places import ROOT

TAP = "1..2\nok 1 /a\n"


@pytest.mark.parametrize(
    "programs, line, status",
    [
        ([("OK", TAP + "ok 2 /b\n"), ("OK", "..\n2 passed in 0.1s\n")], "4 passed, 0 failed", 0),
        ([("FAIL", TAP + "not ok 2 /b\n")], "1 passed, 1 failed", 1),
        ([("FAIL", "2 failed, 3 passed, 1 error in 9s\n")], "3 passed, 3 failed", 1),
        ([("ERROR", TAP), ("TIMEOUT", "")], "1 passed, 2 failed", 1),
        ([("OK", TAP + "ok 2 /b # SKIP no font\n")], "1 skipped\n1 passed, 0 failed", 0),
        ([("OK", "ss\n2 skipped in 0.1s\n")], "2 skipped\n0 passed, 0 failed", 1),
        ([], "0 passed, 0 failed", 1),
    ],
)
def test_cases_are_counted(tmp_path, programs, line, status):
    log = tmp_path / "testlog.json"
    log.write_text("".join(json.dumps({"result": r, "stdout": out}) + "\n" for r, out in programs))
    command = [sys.executable, ROOT / "build-aux/count_tests.py", log]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.stdout.strip(), result.returncode) == (line, status)
