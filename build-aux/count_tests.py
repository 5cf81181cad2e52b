"""Sums up Meson's testlog.json by test case, where Meson counts test programs."""

import json
import re
import sys
from pathlib import Path


def count_cases(output: str) -> tuple[int, int, int]:
    """Passed, failed and skipped, from TAP or from pytest's last line."""
    tap = re.findall(r"^(not )?ok \d+ (.*# SKIP)?", output, re.MULTILINE)
    if tap:
        ran = [result for result, skip in tap if not skip]
        return ran.count(""), ran.count("not "), len(tap) - len(ran)
    last_line = output.strip().rpartition("\n")[2]
    counts = {word: int(number) for number, word in re.findall(r"(\d+) ([a-z]+)", last_line)}
    failed = sum(counts.get(word, 0) for word in ("failed", "error", "errors"))
    return counts.get("passed", 0), failed, counts.get("skipped", 0)


def main(log: Path) -> int:
    passed = failed = skipped = 0
    for line in log.read_text(encoding="utf-8").splitlines() if log.exists() else []:
        program = json.loads(line)
        good, bad, left_out = count_cases(program.get("stdout", ""))
        skipped += left_out
        if program["result"] == "OK":
            # A program that reports no case is one case.
            passed += good if good or left_out else 1
        elif program["result"] != "SKIP":
            # A crash or a timeout reports no case, and is still a failure.
            passed += good
            failed += max(bad, 1)
    if skipped:
        print(f"{skipped} skipped")
    print(f"{passed} passed, {failed} failed")
    return 0 if passed > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
