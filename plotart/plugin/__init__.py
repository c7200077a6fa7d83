"""The vpype commands."""

SKETCH = "sketch"  # not in the catalogue, since its settings come from the user's file
