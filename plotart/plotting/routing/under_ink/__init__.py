"""Keeping the pen down wherever its track will be hidden. docs/maintaining.md gives the method.

These words are used throughout:

    link     a hidden track from the end of one stroke to the end of another, which saves a lift
    end      stroke i has the ends 2i, where it starts, and 2i + 1, where it stops
    picture  how the page looks with the lines as they were given
    fringe   a narrow band on either side of the ink's edge: all of the picture that may change
    change   how many pixels of the picture have gained or lost ink
    budget   how much more change is allowed
    place    a point as a complex number, x + iy, in mm

Start with the first two files. The last four are the steps of the work, in order.

    router.py    all the pens: which hides which, and whether the result is worth keeping
    joining.py   one pen, through all the steps

    hiding.py    which ink hides which, by their colours
    ink_map.py   a raster that measures the change when a segment is drawn or erased
    prices.py    what a lift, a turn and a changed pixel cost, in seconds
    network.py   the short steps that the pen can take unseen

    omitting.py  leaves out ink that would be hidden anyway
    links.py     searches the network for links from each end
    pairing.py   chooses the links that save most time
    easing.py    cuts off corners, so that the pen need not slow down
"""
