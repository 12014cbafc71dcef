use super::*;

#[test]
fn lists_from_notebooks_and_papers() {
    for text in [
        "[(0,0), (5/2,0), (-1/4,3)]",
        "{{0, 0}, {Rational[5, 2], 0}, {-1/4, 3}};",
        "P = Polyhedron(vertices=[[0,0], [5/2,0], [-1/4,3]], base_ring=QQ)",
        "pts = np.array([[0, 0], # origin\n [Fraction(5, 2), 0], [-0.25, 3],])",
        "[[ 0.   0. ]\n [ 2.5  0. ]\n [-0.25 3. ]]",
        "(A vertex at (0, 0), A vertex at (5/2, 0), A vertex at (-1/4, 3))",
        "[0 0; 5//2 0; -1//4 3]",
        "A = (0, 0)\nB = (2.5, 0)\nC = (–0.25, 3)",
        "(0; 0) (2,5; 0) (-0,25; 3)",
        "$(0,0)$, $(\\frac{5}{2}, 0)$ and $(-\\frac{1}{4}, 3)$.",
        "Vertices:\n(0, 0)\n(5/2, 0)\n(-1/4, 3)",
        "conv{(0,0), (5/2,0), (-1/4,3)}",
        "- [0, 0]\n- [5/2, 0]\n- [-1/4, 3]",
    ] {
        reads("", text, TRIANGLE);
    }
    reads("", "(1, 2)", "(1, 2)");
}

#[test]
fn a_list_of_anything_else_is_refused() {
    refuses("", "Polyhedron(vertices=[[0,0]], rays=[[0,1]])", "not points", "rays");
    refuses("", "[(0,0), (1,0)] * 2", "expected a point", "*");
    refuses("", "[(0,0)], [(1,0)]", "more than one", "[");
    refuses("", "[0, 1]", "one point or several", "[0, 1]");
    refuses("", "[(0,0), (1,0)", "not closed", "[");
    refuses("", "[(0,0), (1,0,2)]", "3 numbers", "(1,0,2)");
    refuses("", "[(0,0), (1,,2)]", "missing", "");
}

#[test]
fn a_list_named_as_constraints_is_not_counted_as_points() {
    for name in ["ineqs", "ieqs", "A_ineq", "half_spaces", "faceNormals", "constraint_rows", "eqns"] {
        let rows = "[[0,1,0],[0,0,1],[3,-1,-1]]";
        refuses("", &format!("{name} = {rows}"), "`inequalities:`", name);
        refuses("", &format!("{name} = np.array({rows})"), "`inequalities:`", name);
        refuses("", &format!("P = LatticePolytope({name}={rows})"), "`inequalities:`", name);
        refuses("", &format!("{name}\n0 1 0\n0 0 1"), "`inequalities:`", name);
    }
    reads("", "normalized = [(0,0), (5/2,0), (-1/4,3)]", TRIANGLE);
}

#[test]
fn an_unknown_call_is_named() {
    for text in ["Cone([[1,0],[1,2]])", "C = Cone([(1,0), (1,2)])", "Cone(rays=[[1,0],[1,2]])"] {
        refuses("", text, "not a known call", "Cone");
    }
}

#[test]
fn only_a_final_full_stop_is_passed_over() {
    refuses("", "(0,0), (1,1), (2,4), ..., (10,100)", "expected a point", "...");
    refuses("", "(0,0), (1,1), (2,4), ...", "expected a point", "...");
    reads("", "$(0,0), (5/2,0), (-1/4,3).$ # corners\n", TRIANGLE);
}

#[test]
fn a_loose_point_is_not_named_as_a_coordinate() {
    refuses("", "x = [0, 4, 0]\ny = [0, 0, 4]", "column of coordinates", "x");
    refuses("", "x = np.array([0, 4, 0])\ny = np.array([0, 0, 4])", "column of coordinates", "x");
    refuses("", "A = (0,0)\nB=(4,0)\nC=(0,4)\nz = (7,9)", "the vector z", "z");
    for text in ["x = [(0,0), (5/2,0), (-1/4,3)]", "x = [0 0; 5/2 0; -1/4 3]", "X = (0,0)\nY = (5/2,0)\nZ = (-1/4,3)"] {
        reads("", text, TRIANGLE);
    }
}

#[test]
fn tables_from_editors_and_spreadsheets() {
    for text in [
        "# corners\n0 0\n\n  5/2\t0\n-1/4   3",
        "My triangle,\nx,y\n0,0\n,\n2.5,0\n-0.25,3\n",
        "Triangle 1\nx y\n0 0\n2.5 0\n-0.25 3\n",
        "sep=;\nx;y\n0;0\n2,5;0\n-0,25;3\n",
        "0\t0\n2,5\t0\n-0,25\t3",
        "\"x\",\"y\"\n\"0\",\"0\"\n\"2,5\",\"0\"\n\"-0,25\",\"3\"",
        ",x,y,\n,0,0,\n,2.5,0,\n,-0.25,3,",
        ",x,y\n0,0,0\n1,2.5,0\n2,-0.25,3",
        "#,x,y\n1,0,0\n2,2.5,0\n3,-0.25,3",
        "x,Remarks,y\n0,origin,0\n2.5,,0\n-0.25,\"top, 2\",3",
        "```csv\nx,y\n0,0\n2.5,0\n-0.25,3\n```",
        "2D points\n0,0\n2.5,0\n-0.25,3",
        "Vertices:\n0 0\n2.5 0\n-0.25 3",
        "A 0 0\nB 2.5 0\nC -0.25 3",
        "| x | y |\n|---|---|\n| 0 | 0 |\n| 5/2 | 0 |\n| -1/4 | 3 |",
    ] {
        reads("", text, TRIANGLE);
        reads("t.csv", text, TRIANGLE);
    }
    let titled = document("t.csv", "Data: n = 3\nid,width,height\n1,5,6\n2,7,8");
    assert_eq!((shown(&titled.description).as_str(), titled.notes.len()), ("(5, 6) (7, 8)", 2));
    assert_eq!(titled.variables, ["width", "height"]);
    reads("", "x;y\n1,125;0\n0;2", "(9/8, 0) (0, 2)");
    reads("", "1/2\n3", "(1/2) (3)");
}

#[test]
fn no_cell_is_dropped_or_guessed() {
    refuses("t.csv", "x,y\n0,0\n1,\n0,1", "empty", "1,");
    refuses("t.csv", "x,y\n0,\n1,\n", "empty", "0,");
    refuses("t.csv", "x,y\n0,0,0\n1,0,2", "more numbers", "0,0,0");
    refuses("t.csv", "0,0\n#REF!,1\n0,1", "not a rational", "#REF!");
    refuses("t.csv", "O,0\n1,0\n0,1", "not a rational", "O");
    refuses("t.csv", "0,0\n1/2/2024,0", "not a rational", "1/2/2024");
    refuses("t.csv", "0,0\n1,0\nTotal,0", "not a rational", "Total");
    refuses("", "sqrt(2) pi\n0 0\n1 0", "not a rational", "sqrt(2)");
    refuses("", "0\t0\n3 1/2\t1", "not a rational", "3 1/2");
    refuses("", "0\t0\n1,250\t1", "thousands", "1,250");
    refuses("", "0;0\n1.250;1", "thousands", "1.250");
    refuses("", "1,000,2\n3,000,4", "thousands", "000");
    refuses("", "0,5;0\n1.5;1", "one mark", "0,5");
    refuses("", "Inequalities\n0 1 0\n0 0 1", "not points", "Inequalities");
    refuses("", "Inequalities:\n0 1 0\n0 0 1", "not points", "Inequalities:");
    refuses("", "1 1\n2 0\n0 1 5", "3 numbers", "0 1 5");
}
