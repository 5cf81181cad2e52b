"""Opening and saving, and the ways in which work could be lost."""

import os
import resource
import shutil

import pytest

import networks

GROUPED = """<graphml><graph edgedefault="directed">
<node id="box"><graph><node id="a"/><node id="b"/></graph></node><edge source="a" target="b"/>
</graph></graphml>"""


def measure_node_2(editor):
    editor.desktop.click(editor.find_chain()[1])
    editor.desktop.key("m")
    editor.wait_for_title("chain.graphml •")


def recovery_copies(home):
    return list(home.glob(".local/state/netident/recovery/*.graphml"))


def test_closing_asks_before_work_is_lost(chain, desktop, tmp_path):
    measure_node_2(chain)
    desktop.key("ctrl+w")
    chain.find("Save Changes?")
    desktop.key("Escape")
    chain.wait_for_title("chain.graphml •")

    desktop.key("ctrl+q")
    chain.press("Save", "label", exactly=True)
    assert chain.wait_for_exit() == 0
    assert networks.having(networks.read(tmp_path / "chain.graphml"), "measured") == ["2", "3"]
    assert not recovery_copies(tmp_path)


def test_opening_asks_too_and_discarding_leaves_the_file_alone(chain, tmp_path):
    before = (tmp_path / "chain.graphml").read_bytes()
    measure_node_2(chain)
    chain.wait(lambda: recovery_copies(tmp_path), "a copy for recovery")
    chain.activate("win.open-example", "feedback-loop")
    chain.press("Discard", "label")
    chain.wait_for_title("Feedback Loop")
    assert (tmp_path / "chain.graphml").read_bytes() == before
    assert not recovery_copies(tmp_path)


def test_a_broken_file_gets_its_name_and_line_and_the_network_stays(chain, desktop, tmp_path):
    (tmp_path / "a&b.graphml").write_text("<graphml>\n<graph>\n<node id='a'>\n</graph>")
    measure_node_2(chain)
    desktop.key("ctrl+o")
    chain.choose_file("Open", tmp_path / "a&b.graphml")
    chain.find("Could Not Open")
    assert any("a&b.graphml:4:" in text for text in chain.texts())
    desktop.key("Return")
    assert networks.having(chain.save(), "measured") == ["2", "3"]


@pytest.mark.parametrize("ending", ["kill", "terminate"])
def test_unsaved_work_is_offered_back_after_the_program_is_ended(chain, start, tmp_path, ending):
    measure_node_2(chain)
    if ending == "kill":
        chain.wait(lambda: recovery_copies(tmp_path), "a copy for recovery")
    getattr(chain.process, ending)()
    chain.wait_for_exit()

    undecided = start()
    undecided.press("Later", "label")
    undecided.wait_for_title("Untitled")
    assert undecided.stop() == 0

    editor = start()
    editor.press("Recover", "label", exactly=True)
    editor.wait_for_title("chain.graphml •")
    assert networks.having(editor.save(), "measured") == ["2", "3"]
    assert not recovery_copies(tmp_path)


def test_a_file_changed_by_another_program_is_not_overwritten_unasked(chain, desktop, tmp_path):
    measure_node_2(chain)
    theirs = networks.write(tmp_path / "chain.graphml", [("a", "b")]).read_bytes()
    desktop.key("ctrl+s")
    chain.find("File Changed on Disk")
    desktop.key("Escape")
    chain.wait_for_title("chain.graphml •")
    assert (tmp_path / "chain.graphml").read_bytes() == theirs

    desktop.key("ctrl+s")
    chain.press("Overwrite", "label")
    chain.wait_for_title("chain.graphml")
    assert list(networks.read(tmp_path / "chain.graphml")) == ["1", "2", "3"]


def test_saving_over_a_file_that_holds_more_offers_save_as(start, desktop, tmp_path):
    (tmp_path / "boxes.graphml").write_text(GROUPED)
    editor = start("boxes.graphml")
    editor.wait_for_title("boxes.graphml")
    desktop.key("ctrl+s")
    editor.find("Save Over the Original?")
    desktop.key("Return")
    editor.choose_file("Save As", tmp_path / "flat")
    editor.wait_for_title("flat.graphml")
    assert (tmp_path / "boxes.graphml").read_text() == GROUPED
    assert networks.edges(networks.read(tmp_path / "flat.graphml")) == [("a", "b")]


def test_a_name_that_gains_its_suffix_replaces_no_file_unasked(chain, desktop, tmp_path):
    (tmp_path / "old.graphml").write_text("precious")
    desktop.key("ctrl+shift+s")
    chain.choose_file("Save As", tmp_path / "old")
    chain.find("Replace File?")
    desktop.key("Return")
    chain.wait_for_title("chain.graphml")
    assert (tmp_path / "old.graphml").read_text() == "precious"


def test_a_table_is_never_saved_over_and_its_notice_is_shown(start, desktop, tmp_path):
    (tmp_path / "g.csv").write_text("0,0\n1,0\n")
    editor = start("g.csv")
    editor.press("Import", "label")
    editor.wait_for_title("g.csv")
    assert any("j → i" in text for text in editor.texts())
    desktop.key("ctrl+a", "e")
    assert networks.edges(editor.save("g.graphml")) == [("1", "2")]
    assert (tmp_path / "g.csv").read_text() == "0,0\n1,0\n"


def test_notices_that_the_bar_has_no_room_for_are_a_click_away(start, tmp_path):
    (tmp_path / "odd.graphml").write_text("""<graphml><graph edgedefault="undirected">
        <node id="a"><port name="p"/></node><edge source="a" target="b"/><hyperedge/>
        </graph><graph/></graphml>""")
    editor = start("odd.graphml")
    editor.press("3 More", "button")
    editor.find("Notices")
    for word in "undirected", "Ports", "hyperedge":
        assert any(word in text for text in editor.texts())


def test_dots_in_a_name_lead_where_the_system_takes_them(start, tmp_path):
    (tmp_path / "links").mkdir()
    (tmp_path / "links/home").symlink_to(tmp_path)
    networks.write_chain(tmp_path / "chain.graphml")
    editor = start(f"../{tmp_path.name}/chain.graphml", env={"PWD": str(tmp_path / "links/home")})
    editor.find("Rank 1 of 2")


def test_closing_asks_while_an_export_runs(start, desktop, tmp_path):
    """A thousand numeric samples of this chain would take hours."""
    edges = [(str(i), str(i + 1)) for i in range(1500)]
    measured = [target for _, target in edges[1:]]
    editor = start(networks.write(tmp_path / "long.graphml", edges, ["0"], measured))
    editor.find("Rank 1499 of 1500")
    editor.activate("win.samples", 1000)
    editor.activate("win.method", "numeric")
    editor.activate("win.copy-image")
    desktop.key("ctrl+w")
    editor.find("Stop the Export?")
    editor.press("Close", "label")
    assert editor.wait_for_exit() == 0


def expect_a_failed_save(editor, path, cause):
    before = path.read_bytes()
    editor.desktop.key("ctrl+s")
    editor.find("Could Not Save")
    assert any(path.name in text and cause in text for text in editor.texts())
    editor.desktop.key("Return")
    editor.wait_for_title("chain.graphml •")
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


@pytest.fixture
def in_folder(tmp_path):
    (tmp_path / "folder").mkdir()
    return networks.write_chain(tmp_path / "folder" / "chain.graphml")


def test_a_disk_that_fills_leaves_the_old_file_whole_and_the_work_open(start, in_folder):
    editor = start(in_folder)
    measure_node_2(editor)
    # A limit on the size of files cuts a write short as a full disk does, and needs no mount.
    unlimited = resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE, (500, unlimited[1]))
    expect_a_failed_save(editor, in_folder, "too large")

    editor.desktop.key("e")
    editor.find("Unsaved changes cannot be copied for recovery")
    resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE, unlimited)
    assert networks.having(editor.save("folder/chain.graphml"), "measured") == ["2", "3"]


def test_a_read_only_folder_leaves_the_old_file_whole_and_the_work_open(start, in_folder):
    # Root obeys permissions only once it has given up the right to override them.
    as_a_user = [shutil.which("setpriv"), "--bounding-set=-dac_override"]
    in_folder.parent.chmod(0o555)
    editor = start(in_folder, wrapper=as_a_user if os.geteuid() == 0 else ())
    measure_node_2(editor)
    expect_a_failed_save(editor, in_folder, "Permission denied")
    in_folder.parent.chmod(0o755)
    assert networks.having(editor.save("folder/chain.graphml"), "measured") == ["2", "3"]
