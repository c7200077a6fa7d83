"""The vpype commands."""
