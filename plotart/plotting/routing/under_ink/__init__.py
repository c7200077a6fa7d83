"""Keeping the pen down wherever its track will be hidden. docs/routing.md gives the method."""
