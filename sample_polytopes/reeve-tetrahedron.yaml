name: Reeve tetrahedron
description: It has no lattice points but its corners, and a negative linear coefficient.
polytope: reeve(13)
