"""The files that tell the desktop about Netident, each checked by its own validator."""

import os
import re
import shutil
import subprocess

import pytest

from places import APP_ID, BUILD, ROOT


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0 and not result.stderr, result.stdout + result.stderr
    return result.stdout


def test_the_desktop_file_is_valid():
    assert run("desktop-file-validate", BUILD / f"data/{APP_ID}.desktop") == ""


def test_the_appstream_metadata_is_valid():
    # The project has no home page. AppStream 1 warns of that, and 0.16 does not know the warning.
    is_old = "version: 0." in run("appstreamcli", "--version")
    allowed = [] if is_old else ["--override=url-homepage-missing=info"]
    run("appstreamcli", "validate", "--no-net", *allowed, BUILD / f"data/{APP_ID}.metainfo.xml")


def test_the_schema_is_valid_and_has_every_key_that_the_code_names():
    run("glib-compile-schemas", "--strict", "--dry-run", ROOT / "data")
    keys = re.findall(r'key name="(.+?)"', (ROOT / f"data/{APP_ID}.gschema.xml").read_text())
    code = "".join(path.read_text() for path in (ROOT / "src/app").rglob("*.c"))
    used = re.findall(r'g_settings_[gs]et\w*\(\s*(?:ni_settings_get\(\)|settings),\s*"(.+?)"', code)
    assert used and set(used) <= set(keys)
    assert [key for key in keys if f'"{key}"' not in code] == []


@pytest.mark.parametrize(
    "name, kind",
    [("a.graphml", "application/graphml+xml"), ("a.graphmlz", "application/x-graphmlz")],
)
def test_the_desktop_knows_our_files_and_offers_us_for_them(tmp_path, name, kind):
    (tmp_path / "mime/packages").mkdir(parents=True)
    shutil.copy(ROOT / f"data/{APP_ID}.mime.xml", tmp_path / "mime/packages")
    env = {**os.environ, "XDG_DATA_HOME": str(tmp_path)}
    run("update-mime-database", tmp_path / "mime", env=env)
    shutil.copy(ROOT / "data/examples/chain.graphml", tmp_path / name)
    assert kind in run("gio", "info", "-a", "standard::content-type", tmp_path / name, env=env)
    assert f"{kind};" in (BUILD / f"data/{APP_ID}.desktop").read_text()


@pytest.mark.parametrize("page", ["netident.1", "netident-cli.1"])
def test_a_manual_page_formats_without_warnings(page):
    assert "SYNOPSIS" in run("man", "--warnings", "--local-file", ROOT / "data" / page)


def test_the_manual_page_and_the_program_name_every_example():
    examples = {path.stem for path in (ROOT / "data/examples").iterdir()}
    command = [BUILD / "src/app/netident", "--example", "nothing"]
    refusal = subprocess.run(command, capture_output=True, text=True)
    assert refusal.returncode == 2
    assert set(refusal.stderr.strip().split(": ")[-1].split(", ")) == examples
    page = (ROOT / "data/netident.1").read_text().replace("\\-", "-")
    assert [name for name in examples if name not in page] == []


def test_the_version_is_the_same_everywhere():
    version = os.environ["VERSION"]
    assert run(BUILD / "src/app/netident", "--version") == f"netident {version}\n"
    assert f'release version="{version}"' in (BUILD / f"data/{APP_ID}.metainfo.xml").read_text()
    assert (ROOT / "build-aux/debian/changelog").read_text().startswith(f"netident ({version})")
