"""Sums up Meson's testlog.json by test case, where Meson counts test programs."""

import json
import re
import sys
from pathlib import Path


def count_cases(output: str) -> tuple[int, int]:
    """Passed and failed, from TAP or from pytest's last line."""
    tap = re.findall(r"^(not )?ok \d+ (?!.*# SKIP)", output, re.MULTILINE)
    if tap:
        return tap.count(""), tap.count("not ")
    last_line = output.strip().rpartition("\n")[2]
    counts = {word: int(number) for number, word in re.findall(r"(\d+) ([a-z]+)", last_line)}
    failed = sum(counts.get(word, 0) for word in ("failed", "error", "errors"))
    return counts.get("passed", 0), failed


def main(log: Path) -> int:
    passed = failed = 0
    for line in log.read_text(encoding="utf-8").splitlines() if log.exists() else []:
        program = json.loads(line)
        good, bad = count_cases(program.get("stdout", ""))
        if program["result"] == "OK":
            passed += max(good, 1)
        elif program["result"] != "SKIP":
            # A crash or a timeout reports no case, and is still a failure.
            passed += good
            failed += max(bad, 1)
    print(f"{passed} passed, {failed} failed")
    return 0 if passed > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
