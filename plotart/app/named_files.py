"""The files that a recipe names: finding them, and recording them without giving a path away."""

import hashlib
import os
from pathlib import Path

from plotart import fonts
from plotart.disk import drawings_in, exists


def found(folder: Path, name: str) -> Path:
    """The file that a recipe in `folder` means. One that has moved is looked for beside it."""
    path = Path(os.path.normpath(folder.resolve() / name.strip().replace("\\", "/")))
    beside = folder.resolve() / path.name
    return beside if exists(beside) and not exists(path) else path


def shared_name(path: Path, folder: Path | None) -> str:
    """The way to a file from `folder`; or its name alone, if that way would name a home folder."""
    if folder is None:
        return path.name
    path, folder = path.parent.resolve() / path.name, folder.resolve()
    shared = next((one for one in (folder, *folder.parents) if one in path.parents), None)
    home = Path.home().resolve()
    if shared is None or shared == shared.parent or shared in home.parents:
        return path.name
    return Path(os.path.relpath(path, folder)).as_posix()


def files_of(path: Path) -> list[Path]:
    """A file itself, or the drawings in a folder."""
    return drawings_in(path) if path.is_dir() else [path]


def font_digest(name: str) -> str | None:
    """The SHA-256 of the installed font that has this name. None if there is none."""
    path = fonts.file_of(name)
    return digest(path) if path else None


def digest(path: Path) -> str | None:
    """The SHA-256 of a file, or of the drawings in a folder. None if it cannot be read."""
    try:
        if path.is_dir():
            digests = [str(digest(one)) for one in drawings_in(path)]
            return hashlib.sha256("".join(digests).encode()).hexdigest()
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        pass  # the command that reads it says why
    return None
