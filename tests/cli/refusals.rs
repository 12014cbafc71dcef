//! Exit statuses, and messages that give the cause.

use assert_cmd::Command;

use crate::{EMPTY, PROGRAM, TRIANGLE, finish, run};

#[test]
fn bad_input_is_status_1() {
    for (arguments, words) in [
        ("count - -t -2", "negative"),
        ("count - -t 1/0", "-t: "),
        ("count - --moment -1", "negative"),
        ("count - --moment 1 -z 1,2,3", "2 entries"),
        ("count - --weight q", "--weight: "),
        ("count - --shard 0/3", "I/N"),
        ("count - --shard 4/3", "I/N"),
        ("count no-such-file", "cannot read no-such-file"),
        ("quasi - --residue 1/2", "not an integer"),
        ("vertices - -z 1,1", "not generic"),
        ("vertices - --vertex 4", "from 1 to 3"),
        ("plot - --window 2,1", "empty"),
        ("plot - --curve 3", "from 0 to 2"),
        ("plot - -o no-such-folder/out.svg", "cannot write"),
        ("polynomials 1,0", "zero"),
        ("dedekind 1 0", "positive"),
        ("samples cub", "`cube`"),
        ("samples triangle", "-triangle`?"),
        ("count - -t 1,2,3", "-t 1 -t 2"),
        ("count rational-triangle", "`barnes samples rational-triangle`"),
        ("count - --weight X", "did you mean `x`?"),
        ("points.txt", "cannot read points.txt"),
    ] {
        run(arguments, TRIANGLE).assert_refused(1, words);
    }
}

#[test]
fn wrong_usage_is_status_2() {
    for (arguments, words) in [
        ("count", "<FILE>"),
        ("cuont -", "did you mean `count`"),
        ("volume -", "`volume` is neither a command nor a file; `barnes --help` lists"),
        ("count - 10", "unexpected argument '10'"),
        ("-t 2 count -", "after the command"),
        ("count - --moment 1 --weight x", "cannot be used with"),
        ("count - --from maple", "possible values"),
        ("count - --format csv --standalone", "latex"),
        ("convert - --to cdd --json", "--format"),
        ("plot - -o figure.png", "SVG"),
        ("plot - -o figure.PDF", "SVG"),
        ("plot - --curve total --format csv", "--curve"),
        ("count - --shard 1/3 --format latex", "`merge`"),
    ] {
        run(arguments, TRIANGLE).assert_refused(2, words);
    }
}

#[test]
fn a_limit_is_status_3_and_names_the_way_round() {
    for (arguments, words) in [
        ("points - -t 1000", "--limit"),
        ("quasi - --limit 3", "--residue"),
        ("moments - --limit 11", "--residue"),
        ("pieces - --limit 10", "coefficients"),
        ("count - --moment 1e30", "limit of 100"),
        ("polynomials 1 --order 1001", "limit of 1000"),
        ("count - --threads 99999", "limit of 1024"),
    ] {
        run(arguments, TRIANGLE).assert_refused(3, words);
    }
}

#[test]
fn an_error_in_a_file_points_at_its_place() {
    let refused = run("count -", "vertices:\n  - [1, 2]\n  - [3, q]\n");
    refused.assert_refused(1, "line 3");
    assert!(refused.err.ends_with("3 |   - [3, q]\n  |         ^\n"), "{}", refused.err);
}

#[test]
fn a_long_line_is_cut_round_the_fault_and_cannot_steer_the_terminal() {
    let many = "x >= 0, ".repeat(5_000);
    let refused = run("count - --from constraints", &format!("{many}é \x1b[2J <= 1, {many}"));
    refused.assert_refused(1, "line 1");
    assert!(refused.err.len() < 500 && !refused.err.contains('\x1b'), "{}", refused.err);
}

#[test]
fn a_plot_does_not_overwrite_its_input() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("u.yaml");
    std::fs::write(&file, TRIANGLE).unwrap();
    let refused = finish(Command::new(PROGRAM).current_dir(&folder).args(["plot", "u.yaml", "-o", "./u.yaml"]));
    refused.assert_refused(2, "is the input file");
    assert_eq!(std::fs::read_to_string(file).unwrap(), TRIANGLE);
}

#[test]
fn an_unbounded_polyhedron_comes_with_how_it_was_read() {
    run("count -", "x,y>=0\nX+y<=3").assert_refused(1, "read as plain constraints in (X, x, y)");
    run("info -", "3 3\n1 0 0\n1 1 0\n1 0 1").assert_refused(1, "--from latte-vrep");
}

#[test]
fn the_empty_polytope_has_no_vertex_to_show() {
    run("vertices - --vertex 4", EMPTY).assert_refused(1, "no vertices");
}
