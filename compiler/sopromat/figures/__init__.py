"""Engineering drawings, in millimetres of paper. A drawing function takes a notation and returns a canvas."""
