"""`open_alone`: a file that only one can have open. For any other, it raises BlockingIOError."""

import os
import sys
from pathlib import Path
from typing import IO

if sys.platform == "win32":
    import ctypes
    import msvcrt
    from ctypes import wintypes

    READ_AND_WRITE, UNSHARED, OPEN_ALWAYS, SHARING_VIOLATION = 0xC0000000, 0, 4, 32

    def open_alone(path: Path) -> IO[bytes]:
        """Windows' own locks end with the process that took them. An unshared file does not."""
        create = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
        create.restype = wintypes.HANDLE
        access = wintypes.DWORD(READ_AND_WRITE)
        handle = create(str(path), access, UNSHARED, None, OPEN_ALWAYS, 0, None)
        if handle == wintypes.HANDLE(-1).value:
            error = ctypes.get_last_error()
            raise BlockingIOError if error == SHARING_VIOLATION else ctypes.WinError(error)
        return os.fdopen(msvcrt.open_osfhandle(handle, os.O_RDWR | os.O_NOINHERIT), "r+b")

else:
    import fcntl

    def open_alone(path: Path) -> IO[bytes]:
        lock = os.fdopen(os.open(path, os.O_CREAT | os.O_RDWR, 0o666), "r+b")
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            lock.close()
            raise
        return lock
