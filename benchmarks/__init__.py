"""Speed and memory, as ratios to a peer within one run. Each module's `run` yields Rows."""
