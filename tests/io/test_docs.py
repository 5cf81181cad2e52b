"""The examples in docs/formats.md read as the text around them says."""
import re
from pathlib import Path

from driver import read

PAGE = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")


def test_each_example_gives_its_edges():
    readings = [read(block) for block in re.findall(r"^```\w+\n(.*?)^```", PAGE, re.M | re.S)]
    assert [reading.pairs for reading in readings] == [
        [("1", "2")],
        [("Pump", "Tank"), ("Tank", "Valve")],
        [("Pump", "Tank"), ("Tank", "Valve"), ("Valve", "Pump"), ("Tank", "Bypass, upper"),
         ("Bypass, upper", "Tank")],
        [("Pump", "Tank")],
        [("1", "2"), ("2", "3")],
    ]
    assert readings[1].of_edges("gain") == [None, "-0.5"]
    assert readings[4].of_edges("gain") == [None, "1/3"]
