"""The list of kernels is up to date. If not, run `python -m tests.compiling.rehearsals`."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

from plotart import catalogue
from plotart.compiling import listed, signatures
from plotart.geometry.kernel import _Kernel
from tests.compiling.rehearsals import USES
from tests.helpers import ROOT, in_new_process


@pytest.mark.slow
def test_the_list_is_what_the_commands_call():
    fresh = Path("kernels.txt").absolute()
    result = in_new_process("python", "-m", "tests.compiling.rehearsals", fresh, cwd=ROOT)
    assert result.returncode == 0, result.stderr
    now, stored = (file.read_text("utf-8").splitlines() for file in (fresh, listed.FILE))
    assert now == stored, "run `python -m tests.compiling.rehearsals`"


def test_every_command_is_rehearsed():
    assert {use.split()[0] for use in USES} == {*catalogue.COMMANDS, "sketch"}


def test_every_kernel_that_python_calls_is_listed():
    called = set()
    for file in (ROOT / "plotart").rglob("*.py"):
        if "@kernel" in (text := file.read_text("utf-8")):
            module = import_module(".".join(file.relative_to(ROOT).with_suffix("").parts))
            for node in ast.parse(text).body:
                if "kernel" not in map(ast.unparse, getattr(node, "decorator_list", ())):
                    names = [part.id for part in ast.walk(node) if isinstance(part, ast.Name)]
                    things = [getattr(module, name, None) for name in names]
                    called.update(one.function for one in things if isinstance(one, _Kernel))
    known = {line.split()[0] for line in listed.kernels(USES)}
    missed = {f"{one.__module__}:{one.__name__}" for one in called} - known
    assert called and not missed, "give rehearsals.py a pipeline that calls these, and run it"


@pytest.mark.parametrize("use", ["life", "route --under-ink", "engrave"])
def test_a_line_gives_back_its_types(use):
    for line in listed.kernels([use]):
        kernel, arguments = signatures.from_line(line)
        assert signatures.to_line(kernel.function, arguments) == line
