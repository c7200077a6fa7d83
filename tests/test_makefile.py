"""`make` on a new computer, whose Pythons are fakes that install nothing."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

from tests.helpers import ROOT

MAKE = shutil.which("make")
pytestmark = pytest.mark.skipif(not MAKE or os.name == "nt", reason="needs make and sh")

# It runs `-c` as the version that it claims to be, and makes a .venv of a link to itself.
FAKE = """#!/bin/sh
case "$1 $2" in
"-c import pip") test -f .venv/pip ;;
-c*) exec '{real}' -S -c "import sys; sys.version_info = (3, {minor}, 1); {quirk}
$2" ;;
"-m venv") [ "$3" != --clear ] || rm -rf .venv
    mkdir -p .venv/bin && ln -s '{path}' .venv/bin/python && touch .venv/pip .venv/bin/activate ;;
"-m ensurepip") touch .venv/pip ;;
"-m pip") test -f .venv/pip && echo 3.{minor} >> installs ;;
esac
"""


@pytest.fixture(autouse=True)
def checkout():
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, name)
    Path("bin").mkdir()
    for tool in ("echo", "ln", "mkdir", "rm", "touch"):
        Path("bin", tool).symlink_to(shutil.which(tool))


def python(name, minor, quirk=""):
    path = Path("bin", name).absolute()
    path.write_text(FAKE.format(real=sys.executable, minor=minor, quirk=quirk, path=path))
    path.chmod(0o755)
    return path


def make(*arguments):
    only_fakes = {"PATH": str(Path("bin").absolute())}
    line = [MAKE, ".venv/ready", *arguments]
    return subprocess.run(line, env=only_fakes, capture_output=True, text=True)


def installs(*arguments):
    """The versions that pip has been run with, once make has succeeded."""
    result = make(*arguments)
    assert result.returncode == 0, result.stderr
    return Path("installs").read_text().split()


def refusal(*arguments):
    result = make(*arguments)
    assert result.returncode and not result.stdout and not Path(".venv").exists()
    (line,) = result.stderr.splitlines()
    return line


@pytest.mark.parametrize("minor", range(9, 16))
def test_it_takes_the_versions_that_the_package_allows(minor):
    allowed = tomllib.loads(Path("pyproject.toml").read_text())["project"]["requires-python"]
    python("python3", minor)
    if f"3.{minor}.1" in SpecifierSet(allowed):
        assert installs() == [f"3.{minor}"]
    else:
        assert "Python 3.11, 3.12 or 3.13" in refusal()


def test_it_passes_over_a_python_that_is_too_new_and_installs_once():
    python("python3", 14)
    python("python3.12", 12)
    assert installs() == installs() == ["3.12"]


def test_a_python_that_is_named_is_the_only_one_tried():
    python("python3", 13)
    assert "newest" in refusal(f"PYTHON={python('newest', 14)}")
    assert installs(f"PYTHON={python('mine', 11)}") == ["3.11"]


@pytest.mark.parametrize(
    ("quirk", "needed"),
    [("sys.maxsize = 2**31 - 1", "64-bit"), ("sys.modules['ensurepip'] = None", "python3-venv")],
)
def test_it_says_what_a_python_of_the_right_version_lacks(quirk, needed):
    python("python3", 11, quirk)
    assert needed in refusal()


def test_a_venv_of_the_wrong_python_is_made_again():
    subprocess.run([python("python3", 14), "-m", "venv", ".venv"], check=True)
    python("python3.13", 13)
    assert installs() == ["3.13"]


def test_a_venv_that_was_cut_short_is_made_again():
    Path(".venv/bin").mkdir(parents=True)
    Path(".venv/bin/python").symlink_to(python("python3", 12))
    assert installs() == ["3.12"]
    assert Path(".venv/bin/activate").exists()


def test_a_venv_whose_python_has_gone_is_made_again():
    old = python("python3.11", 11)
    assert installs() == ["3.11"]
    old.unlink()
    python("python3.13", 13)
    assert installs() == ["3.11", "3.13"]


def test_a_venv_that_fits_keeps_what_it_holds_even_if_it_lacks_pip():
    subprocess.run([python("elsewhere", 12), "-m", "venv", ".venv"], check=True)
    Path(".venv/pip").rename(".venv/axicli")
    assert installs() == ["3.12"]
    assert Path(".venv/axicli").exists()
