"""The rock: a solid of many blocks, seen from the front, lit, and drawn."""
