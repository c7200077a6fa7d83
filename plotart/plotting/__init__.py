"""What the machine makes of a drawing: time, route, checks and the hand-off."""
