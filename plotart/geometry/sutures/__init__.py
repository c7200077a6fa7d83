"""Suture lines: the seams where the chamber walls of a shell meet its surface."""
