"""The folders of src depend on each other, and on libraries, only as docs/architecture.md says."""

import re
import subprocess

import pytest

from places import BUILD, ROOT

CORE = {"model", "linalg", "analysis", "io", "render"}
ALLOWED = {
    "model": set(),
    "linalg": {"blas"},
    "analysis": {"model", "linalg", "blas", "lapack", "glpk"},
    "io": {"model", "xml"},
    "render": {"model", "cairo", "xml"},
    "cli": CORE | {"json"},
    "app": CORE | {"cairo", "gtk"},
}
LIBRARIES = {
    "blas": r"cblas|openblas",
    "lapack": r"lapack",
    "glpk": r"glpk",
    "xml": r"libxml/",
    "cairo": r"cairo|pango/",
    "json": r"json-glib/",
    "gtk": r"gtk/|gdk/|gsk/|adwaita",
}


def find_uses(source):
    """The folders and the libraries, GLib and the C library aside, that a source includes."""
    uses = set(re.findall(r'^#\s*include "([^/"]+)/', source, re.MULTILINE))
    for header in re.findall(r"^#\s*include <(.+)>", source, re.MULTILINE):
        uses |= {name for name, pattern in LIBRARIES.items() if re.match(pattern, header)}
    return uses


def test_the_check_sees_folders_libraries_and_paths_that_climb():
    source = '#include "io/read.h"\n#include "../app/x.h"\n#include <gtk/gtk.h>\n#include <math.h>'
    assert find_uses(source) == {"io", "..", "gtk"}


@pytest.mark.parametrize("folder", sorted(p.name for p in (ROOT / "src").iterdir() if p.is_dir()))
def test_a_folder_uses_only_what_it_may(folder):
    for path in (ROOT / "src" / folder).rglob("*.[ch]"):
        assert find_uses(path.read_text()) <= ALLOWED[folder] | {folder}, path


def test_the_documents_and_the_worker_need_no_toolkit():
    for path in (ROOT / "src/app/core").glob("*.[ch]"):
        assert "gtk" not in find_uses(path.read_text()), path


def test_the_core_never_prints_or_exits():
    calls = re.compile(r"\b(g_print|g_printerr|printf|fprintf|puts|exit)\(")
    for folder in CORE:
        for path in (ROOT / "src" / folder).rglob("*.c"):
            assert not calls.search(path.read_text()), path


def test_the_command_line_links_no_toolkit():
    libraries = subprocess.check_output(["ldd", BUILD / "src/cli/netident-cli"], text=True)
    assert "libcairo" in libraries
    assert "libgtk" not in libraries and "libadwaita" not in libraries
