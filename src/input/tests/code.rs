use super::*;

/// x ≥ 0, y ≥ 0 and x + 2y = 5.
const SEGMENT: &str = "(0, 1, 0) (0, 0, 1) = (5, -1, -2)";

#[test]
fn points_in_each_program() {
    for text in [
        "sage: P = Polyhedron(vertices=[(0,0), (5/2,0), # side (1)\n....:   (-1/4,3)], backend='ppl', base_ring=QQ); P",
        "Polyhedron([[0,0], [5/2,0], [-1/4,3]], rays=[], lines=None, ambient_dim=2)",
        "sage: V = [(0,0), (5/2,0), (-1/4,3)]\nsage: Polyhedron(vertices=V)",
        "sage: V = [(0,0), (5/2,0), (-1/4,3)]",
        "Polyhedron((Fraction(0, 1),0), (5/2,0), (-1/4,3), base_ring=QQ)",
        "Polyhedron(vector([0,0]), vector([5/2,0]), vector([-1/4,3]))",
        "V = [0 0 # origin, first\n  5//2 0\n  -1//4 3]",
        "using Oscar\nP = convex_hull(QQ, [0 0\n 5//2 0\n -1//4 3]; non_redundant=true)",
        "julia> convex_hull([0 5//2 -1//4; 0 0 3]')",
        "i1 : P = convexHull matrix {{0,5/2,-1/4},{0,0,3}} -- columns",
        "convexHull(matrix(QQ, {{0,5/2,-1/4},{0,0,3}}))",
        "M = matrix {{0,0},{5/2,0},{-1/4,3}};\nM = transpose M\nconvexHull M",
        "convexHull {{0,0},{5/2,0},{-1/4,3}}",
        "polytope > $p = new Polytope<Rational>(VERTICES=>[[1,0,0],[1,5/2,0],[1,\"-1/4\",3]]);",
        "$m = new Matrix<Rational>([[1,0,0],[2,5,0],[4,-1,12]]);\nmy $p = new Polytope(POINTS=>$m);",
        "Polytope (2D)\n0 0\n5/2 0\n-1/4 3",
    ] {
        reads("", text, TRIANGLE);
    }
    reads("", ">>> p = Polytope(np.array([[2,0],\n... [0,1]]), backend=\"palp\")", "(2, 0) (0, 1)");
    reads("", "convexHull matrix {{1,4}}", "(1) (4)");
    reads("", "A = [1 2\n 3]\nB = [4 5\n 6]", "(1, 2, 3) (4, 5, 6)");
    notes("", "M = matrix {{0,0},{5/2,0},{-1/4,3}}", TRIANGLE, "columns");
}

#[test]
fn constraints_in_each_program() {
    for text in [
        "Polyhedron(ieqs=[(0,1,0), [0,0,1], (5/2,-1/2,-1)])",
        "polyhedron([-1 0; 0 -1; 1//2 1], [0, 0, 5//2])",
        "A = [-1 0\n 0 -1\n 1 2]\nb = [0; 0; 5]\nP = polyhedron((A, b))",
        "new Polytope(INEQUALITIES=>[[0,1,0],[0,0,1],[5,-1,-2]], EQUATIONS=>[])",
        "In[3]:= ((x >= 0) && (y >= 0 &&\n (x + 2 y) <= 5))",
        "card { [y, x] : y, x >= 0 and\n (y + 2x <= 5) };",
        "S := [] -> { S[i, j] : i >= 0 && j >= 0 and i + 2j <= 5 };\ncard S;",
    ] {
        reads("", text, CORNER);
    }
    for text in [
        "Polyhedron(eqns=[[5,-1,-2]], ieqs=[[0,1,0],[0,0,1]])",
        "polyhedron(([-1 0; 0 -1], [0, 0]), ([1 2], [5]))",
        "polyhedron(([[-1, 0], [0, -1]], [0, 0]), ([1, 2], 5))",
        "new Polytope(FACETS=>[[0,1,0],[0,0,1]], EQUATIONS=>[[5,-1,-2]]);",
        "(x >= 0) && (y >= 0) && (5 == x + 2 y)",
    ] {
        reads("", text, SEGMENT);
    }
    assert_eq!(document("", "{ [j, i] : 0 <= i <= j <= 2 }").variables, ["j", "i"]);
}

#[test]
fn no_part_of_a_call_is_dropped() {
    for (text, cause, place) in [
        ("Polyhedron(vertices=[[0]], lines=[[1]])", "unbounded", "lines"),
        ("Polyhedron([[0]], [[1]])", "`rays`", "[[1]]"),
        ("sage: Polyhedron(vertices=[[0]],\n....: base_ring=RDF)", "exact", "RDF"),
        ("Polyhedron(ieq=[[0,1]])", "`ieqs`", "ieq"),
        ("Polyhedron(ieqs=[[0,1]], ieqs=[[1,-1]])", "repeated", "ieqs"),
        ("Polyhedron(vertices=[[0]], eqns=[[0,1]])", "points or constraints", "eqns"),
        ("Polyhedron(ieqs=[[0,1]], eqns=[[0,1,1]])", "dimension 2", "[[0,1,1]]"),
        ("Polyhedron(vertices=[[0]], ambient_dim=3)", "dimension 1", "3"),
        ("Polyhedron(vertices=[[5//2]])", "no fraction", "//"),
        ("Polyhedron([[0]], backend='ppl' rays=[[1]])", "comma", "'ppl' rays=[[1]]"),
        ("Polyhedron(vertices=V)", "no value", "V"),
        ("Polyhedron(ieqs=[[0,1]]).polar()", "not evaluated", ".polar()"),
        ("P = Polyhedron(ieqs=[[0,1]])\nP = 2*P", "not evaluated", "P = 2*P"),
        ("E = [[0,1]]\nPolyhedron(ieqs=[[0,1]])", "not used", "E"),
        ("Polyhedron(ieqs=[[0,1]]", "not closed", "("),
        ("Polytope([[1],[-1]], [2, 0])", "polyhedron(A, b)", "Polytope"),
        ("Polytope([[1/2],[1]])", "lattice points", "Polytope"),
        ("polyhedron([1; -1], [1, 2, 3])", "height 2", "[1, 2, 3]"),
        ("polyhedron(- [1; -1], [1, 2])", "not a list", "- [1; -1]"),
        ("polyhedron([-1, 1], [0, 3])", "height 1", "[0, 3]"),
        ("convex_hull([0 0; 1 0], [0 1])", "rays", "[0 1]"),
        ("transpose matrix {{0,1},{2,3}}", "rows or columns", "transpose"),
        ("new Polytope<Float>(POINTS=>[[1,0]])", "exact", "Float"),
        ("new Polytope(POINTS=>[[1,0],[0,1]])", "ray", "[[1,0],[0,1]]"),
        ("new Polytope(POINTS=>[[1,0]], EQUATIONS=>[[0,1]])", "one description", "EQUATIONS"),
        ("new Polytope(POINTS=>[[1,0]], LATTICE=>1)", "not a property", "LATTICE"),
    ] {
        refuses("", text, cause, place);
    }
}

#[test]
fn brackets_enclose_whole_constraints() {
    refuses("", "2 (x <= 1)", "not closed", "(");
    refuses("", "2 (x <= 1) || x = 3", "not closed", "(");
}

#[test]
fn an_unknown_call_gets_advice_that_fits() {
    refuses("", "$c = new Cone(INPUT_RAYS=>[[1,0]]);", "unbounded", "Cone");
    refuses("", "polyhedronFromHData(matrix {{1},{-1}}, matrix {{1},{0}})", "polyhedron(A, b)", "polyhedronFromHData");
    refuses("", "ImplicitRegion[0 <= x <= 1, {x}]", "constraints alone", "ImplicitRegion");
    refuses("", "sage: P = polytopes.cube()", "no code is run", "cube");
}
