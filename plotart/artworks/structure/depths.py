"""What stands before what. A thing with a higher depth hides one with a lower."""

SKY = 0
HILLS = 1
GROUND = 5  # strokes on the ground
FAR = 10  # the far towers
SCREEN = FAR + 0.5  # hides the far towers where they would show through a nearer frame
MIDDLE = 20  # the backs of the great frames
ROCK = 30
NEAR = 40  # the great frames
WORKS = 45
ON_DECK = WORKS + 1  # what the works carry
FRONT = 50  # the scenery before them all

# Steps that order the parts of one thing, too small for much else to come between them.
OVERLAP = 0.001  # a roof over its wall
IN_FRONT = 0.01  # a mill's sails before all of the mill
