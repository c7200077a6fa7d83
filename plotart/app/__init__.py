"""The plotart command and the studio."""
