"""Simulated time, in a file that a board and its drivers share. A sleep only moves it on."""

import mmap
import os


class Clock:
    def __init__(self, path):
        file = os.open(path, os.O_RDWR | os.O_CREAT)
        os.ftruncate(file, 8)
        self._cell = memoryview(mmap.mmap(file, 8)).cast("d")
        os.close(file)

    def time(self):
        return 1e6 + self._cell[0]

    def sleep(self, seconds):
        self._cell[0] += max(seconds, 0)
