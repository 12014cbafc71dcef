name: Octahedron
description: Four edges meet at each vertex, so every cone must be triangulated.
polytope: cross(3)
