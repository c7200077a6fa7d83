"""Reading a sketch's file. `load` is the only place where plotart runs a user's code from a file.

Call it only for a file that the user named on the command line, and not in a process that must
survive an endless loop. It runs the file afresh each time, so a save is always seen, and nothing
that one drawing leaves in the sketch's globals can reach the next.
"""

import importlib
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import ClassVar

from plotart.artworks.sketch.host import Host, hosted, seeded_globally
from plotart.artworks.sketch.public import Artwork
from plotart.disk import decode, read_bytes
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError, SettingError

MODULE = "plotart_sketch"  # its `__name__`, so that code for "__main__" does not run
LONGEST_ERROR = 300  # characters

_imported: dict[str, tuple[Path, bytes]] = {}  # modules from beside a sketch, as they were read


class _FromFile(Host):
    path: ClassVar[Path]

    def run(self, drawing: Drawing) -> Drawing:
        with _running(self.path):
            return super().run(drawing)


def load(path: Path) -> type[Host]:
    """The artwork in a file, with `declared` and a docstring as a shipped one has.

    Whatever goes wrong, here or when it draws, is a PlotartError with the file's name and line.
    """
    path = path.absolute()
    source = decode(read_bytes(path), path)
    module = sys.modules[MODULE] = ModuleType(MODULE)
    module.__file__ = str(path)
    _forget_changed(path.parent)
    with _running(path), seeded_globally(0):
        exec(compile(source, str(path), "exec", dont_inherit=True), vars(module))
        kind = hosted(_artwork_in(module), _FromFile)
    kind.path = path
    return kind


def _artwork_in(module: ModuleType) -> type[Artwork]:
    classes = {one for one in vars(module).values() if isinstance(one, type)}
    own = {one for one in classes if issubclass(one, Artwork) and one.__module__ == MODULE}
    last = sorted(own - {base for one in own for base in one.__mro__[1:]}, key=str)
    if not last:
        raise PlotartError("it needs a class like Rays(plotart.Artwork); plotart new writes one")
    if last[1:]:
        names = " and ".join(one.__name__ for one in last)
        raise PlotartError(f"it has the artworks {names}; keep one to a file")
    return last[0]


@contextmanager
def _running(path: Path) -> Iterator[None]:
    """Let a sketch import the files beside it, and put its errors in one line."""
    before, no_bytecode = set(sys.modules), sys.dont_write_bytecode
    # Last, so that a sketch called random.py or shapely.py hides nothing.
    if is_added := str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    sys.dont_write_bytecode = True  # Python would miss a second save within one second
    try:
        yield
    except SettingError:
        raise
    except (Exception, SystemExit) as error:
        raise PlotartError(_described(error, path)) from error
    finally:
        sys.dont_write_bytecode = no_bytecode
        if is_added and str(path.parent) in sys.path:
            sys.path.remove(str(path.parent))
        for name in sys.modules.keys() - before:
            file = getattr(sys.modules[name], "__file__", None)
            if file and name.partition(".")[0] != "plotart" and _is_beside(name, Path(file), path):
                _imported[name] = Path(file), read_bytes(Path(file))


def _is_beside(name: str, file: Path, sketch: Path) -> bool:
    """Whether a module came from the sketch's folder, and not from an environment kept in it."""
    top = sketch.parent / name.partition(".")[0]
    return file == top.with_suffix(".py") or top in file.parents


def _forget_changed(folder: Path) -> None:
    """Have modules imported again if one has changed, or belongs to another sketch."""
    importlib.invalidate_caches()
    if not all(
        folder in file.parents and file.is_file() and read_bytes(file) == source
        for file, source in _imported.values()
    ):
        for name in _imported:
            sys.modules.pop(name, None)
        _imported.clear()


def _described(error: BaseException, path: Path) -> str:
    frames = traceback.walk_tb(error.__traceback__)
    places = [(Path(frame.f_code.co_filename), line) for frame, line in frames]
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        places.append((Path(error.filename), error.lineno))
    own = [f"{file.name}, line {line}" for file, line in places if file.parent == path.parent]
    if isinstance(error, SystemExit):
        what = "it called exit; return the lines from draw instead"
    elif isinstance(error, PlotartError):
        what = str(error)
    else:
        text = error.msg if isinstance(error, SyntaxError) else str(error)
        what = f"{type(error).__name__}: {text}".removesuffix(": ")
    return f"{own[-1] if own else path.name}: {' '.join(what.split())[:LONGEST_ERROR]}"
