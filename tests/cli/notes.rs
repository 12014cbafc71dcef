//! Notes on standard error, beside an answer that may not be the one meant.

use crate::{OCTAHEDRON, TRIANGLE, answer, run};

const WEIGHTED: &str = "vertices: [[0, 0], [2, 0], [0, 2]]\nweight: x\nt: 2";

#[test]
fn conversion_names_the_keys_that_it_drops() {
    assert_eq!(run("convert - --to cdd", WEIGHTED).err, "note: --to cdd leaves out the file's `weight`, `t`\n");
    assert_eq!(run("convert - --to normaliz", WEIGHTED).err, "note: --to normaliz leaves out the file's `t`\n");
    assert_eq!(run("convert - --to yaml", WEIGHTED).err, "");
}

#[test]
fn converted_text_is_read_back_or_comes_with_the_way_to_read_it() {
    for format in ["yaml", "points", "constraints", "latte", "cdd", "normaliz", "polymake", "palp", "polylib"] {
        let converted = run(&format!("convert - --to {format}"), OCTAHEDRON);
        assert_eq!((converted.err.as_str(), answer("count -", &converted.out).as_str()), ("", "7\n"), "{format}");
    }
    assert!(run("convert - --to latte-vrep", TRIANGLE).err.contains(".vrep name or use --from latte-vrep"));
    assert!(run("convert - --to latte", "0 <= x <= 3").err.contains("--from latte"));
}

#[test]
fn an_unused_weight_is_noted() {
    for command in ["series", "vertices", "check"] {
        assert!(run(&format!("{command} -"), WEIGHTED).err.contains("weight is not used"), "{command}");
    }
}

#[test]
fn a_dilation_that_looks_rounded_is_noted() {
    let rounded = run("count - -t 0.333333333", "0 <= x <= 3");
    assert!(rounded.out == "1\n" && rounded.err.contains("read exactly"), "{}", rounded.err);
    assert!(run("coefficients - -t 0.333333333", TRIANGLE).err.contains("read exactly"));
    assert_eq!(run("count - -t 0.25", TRIANGLE).err, "");
}
