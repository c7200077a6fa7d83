"""The scaffolding that bears the rock, in three layers, and its ropes."""
