use super::*;

const SQUARE: &str = "(0, 1, 0) (0, 0, 1) (1, -1, 0) (1, 0, -1) =";

#[test]
fn constraints_may_be_written_in_many_ways() {
    for text in [
        "x >= 0\ny ≥ 0 # sign\nx + 2y <= 5",
        "0 <= x, y\nx/2 + y <= 2.5",
        "x, y >= 0; 2(x + y) − 1 =< 4 + x",
        "x >= 0, y >= 0,\nx +\n 2*y\n <= 5",
        "{x >= 0 && y >= 0, 1/2x + y <= 5/2}",
        "x_1 \\geq 0 and x[2] >= 0 and x₁ + 2x_{2} \\le 5",
        "constraints: [0 <= x, y, x + 2y <= 5]",
        "constraints: [x >= 0, y >= 0,\n  x + 2y <= 5]",
        "constraints:\n  x >= 0\n  y >= 0\n  -x - 2y >= -5",
        "constraints:\n  - x, y >= 0\n  - 5 - x\n    - 2y >= 0",
        "variables: [b, a]\nconstraints: [b >= 0, a >= 0, b + 3*a - 1 <= 4 + a]",
    ] {
        reads("", text, CORNER);
    }
    reads("", "x == 2^70", "= (-1180591620717411303424, 1)");
}

#[test]
fn a_comma_between_bare_variables_makes_a_list() {
    reads("", "0 <= x, y <= 1", SQUARE);
    reads("", "constraints: [0 <= x, y <= 1]", SQUARE);
    reads("", "constraints: ['0 <= x', 'y <= 1']", "(0, 1, 0) (1, 0, -1) =");
    reads("", "constraints:\n- 0 <= x\n- y <= 1", "(0, 1, 0) (1, 0, -1) =");
    reads("", "0 <= x, 2y <= 1", "(0, 1, 0) (1, 0, -2) =");
    assert!(document("", "x <= y, z <= 1").notes[0].contains("makes a list"));
    refuses("", "0 <= x, y >= 1", "two readings", "0 <= x, y >= 1");
    refuses("", "x = y, z = 1", "two readings", "x = y, z = 1");
    assert!(document("", "0 <= x, y >= 0").notes.is_empty());
}

#[test]
fn variables_come_in_natural_order() {
    assert_eq!(document("", "x10 + y + x2 + X3 + a = 1").variables, ["a", "x2", "X3", "x10", "y"]);
    assert_eq!(document("", "x_{1,11} + x_{11,1} + x111 = 1").variables.len(), 3);
}

#[test]
fn what_is_not_a_linear_constraint_is_refused() {
    refuses("", "x*y <= 1", "not linear", "x*y");
    refuses("", "x² <= 1", "not linear", "x²");
    refuses("", "1/x <= 1", "not linear", "1/x");
    refuses("", "x, y >= 0\nxy <= 1", "not linear", "xy");
    refuses("", "x <= sqrt(2)", "not rational", "sqrt");
    refuses("", "x <= 2pi", "not rational", "pi");
    refuses("", "x <= 2^0.5", "rational", "2^0.5");
    refuses("", "x <= floor(2.5)", "function", "floor");
    refuses("", "x <= 1/0", "zero", "1/0");
    refuses("", "x <= 1,5", "not a constraint", "5");
    refuses("", "x <= 1 000", "expected +", "000");
    refuses("", "x + <= 1", "after it", "+");
    refuses("", "x <= (1", "not closed", "(");
    refuses("", "e1 >= 0\n2e1 <= 7", "two readings", "2e1");
    refuses("", "variables: [x]\nconstraints: [x + y <= 1]", "not one of the variables", "y");
}

#[test]
fn lines_that_yaml_would_run_together_are_refused() {
    refuses("", "constraints:\n - x >= 0\n  - y >= 0", "continues", "- y >= 0");
    refuses("", "constraints:\n - x >= 0\n   y >= 0", "continues", "y >= 0");
    refuses("", "constraints:\n - &signs x >= 0\n   y >= 0", "continues", "y >= 0");
    refuses("", "- x >= 0\n- y >= 0", "list mark", "- x >= 0");
}

#[test]
fn an_undeclared_t_is_noted_as_a_coordinate() {
    assert_eq!(document("", "x,y>=0\nx+y<=t\nt=5/2").notes, ["`t` is a coordinate here; a dilation is given with -t"]);
    assert!(document("", "variables: [t]\nconstraints: [0 <= t <= 1]").notes.is_empty());
}

#[test]
fn a_fraction_in_an_expression_has_one_slash() {
    refuses("", "x+y<=7//2", "as 7/2", "//");
    refuses("", "x+y<=\\frac{7}{2}", "as 7/2", "\\frac");
}
