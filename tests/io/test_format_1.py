"""Files that the first release wrote open whole. Never regenerate them."""
from pathlib import Path

import pytest

from driver import read

IDS = ["1", "tank 2", "3", "4"]
LABELS = ["Pump", "Débit <水>\n\x07_x0001_"]


def open_whole(suffix):
    reading = read((Path(__file__).parent / "format-1" / f"every-key.{suffix}").read_bytes())
    assert (reading.ids, reading.of_nodes("label")[:2]) == (IDS, LABELS)
    assert reading.of_nodes("excited") == [True, False, True, False]
    assert reading.of_nodes("measured") == [False, True, True, False]
    assert reading.pairs == [("1", "tank 2"), ("tank 2", "3"), ("3", "3"), ("3", "4")]
    assert reading.of_edges("known") == [False, True, False, True]
    return reading


def check_edges(reading):
    assert reading.of_edges("label") == ["=G&H", None, None, None]
    assert reading.of_edges("gain") == [None, "-1/3", "2", None]
    assert reading.of_edges("wanted") == [True, False, False, False]
    assert (reading.notices, reading.losses) == ([], [])


@pytest.mark.parametrize("suffix", ["graphml", "graphmlz"])
def test_graphml_opens_with_every_key(suffix):
    reading = open_whole(suffix)
    check_edges(reading)
    assert reading.of_nodes("label")[2:] == ["3", None]
    assert reading.positions() == [(-120, -40.5), (0.1, 80), (160, 0), None]
    assert not reading.foreign_positions
    assert reading.of_nodes("excite_cost") == ["2.5", "1", "1", "1"]
    assert reading.of_nodes("measure_cost") == ["1", "0", "1", "1"]
    assert reading.of_nodes("can_excite") == [True, False, True, True]
    assert reading.of_nodes("can_measure") == [False, True, True, True]
    assert reading.of_nodes("attributes") == [{"spectrum": "1, 2"}, {}, {}, {}]
    assert reading.of_edges("id") == ["feed", "feed", None, "out"]
    assert reading.of_edges("bend") == ["-24.5", "0", "90", "0"]
    assert reading.of_edges("attributes") == [{"weight": "0.50"}, {}, {}, {}]
    assert reading.attributes == {"project": "Water loop", "graphml.id": "loop"}
    assert [(key["type"], key["default"]) for key in reading.keys[:2]] == [
        ("double", "1.0"), ("vector_float", None)]


def test_the_csv_opens_with_every_column():
    reading = open_whole("csv")
    check_edges(reading)
    assert reading.of_edges("attributes") == [{"weight": "0.50"}] + [{"weight": "1.0"}] * 3


def test_the_script_opens_with_every_variable():
    assert open_whole("m").of_edges("gain") == [None, "-1/3", None, None]
