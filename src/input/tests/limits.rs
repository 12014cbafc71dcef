use super::*;
use crate::input::load;
use crate::limits::FILE_BYTES;

#[track_caller]
fn is_past(limit: &str, text: &str) {
    let error = error("", text);
    let is_named = error.message().contains("limit") && error.message().contains(limit);
    assert!(error.kind() == ErrorKind::Limit && is_named, "{error}");
}

#[test]
fn size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(FILE_BYTES as u64 + 1).unwrap();
    assert_eq!(load(file.path()).unwrap_err().kind(), ErrorKind::Limit);
    is_past("20000 cells", &format!("1{}1", ",".repeat(20_000)));
    is_past("5000000 YAML values", &format!("z: [{}]", ",".repeat(5_000_000)));
    for power in ["1e9999\n", "9**9999\n", "9^(9999)\n", "9^9^4\n"] {
        is_past("67108864 digits", &power.repeat(7_000));
    }
}

#[test]
fn nesting() {
    for (before, open) in
        [("vertices: ", "["), ("vertices: ", "[']', "), ("vertices:\n", "- "), ("", "("), ("1 <= ", "(")]
    {
        is_past("64", &format!("{before}{}x", open.repeat(10_000)));
    }
    is_past("64", &format!("x <= {}1", "1^".repeat(10_000)));
    is_past("64", &format!("(1, {}", "(".repeat(10_000)));
    reads("", &format!("x <= {}1{}", "(".repeat(64), ")".repeat(64)), "(1, -1) =");
}

#[test]
fn aliases() {
    let level = |i: usize| format!("k{}: &k{} [{}]\n", i + 1, i + 1, format!("*k{i}, ").repeat(10));
    is_past("aliases", &format!("k0: &k0 [1]\n{}", (0..12).map(level).collect::<String>()));
}

#[test]
fn digits() {
    for number in ["1e10000", "1e-99999999999999999999999", "7^99999", &"1".repeat(10_001)] {
        is_past("10000", &format!("vertices: [[{number}]]"));
        is_past("10000", &format!("x <= {number}"));
    }
    reads("", "vertices: [[1e9999]]", &format!("(1{})", "0".repeat(9_999)));
    is_past("100000", &format!("x <= {}", "1e9000 * ".repeat(20) + "1"));
}

#[test]
fn dimension() {
    let row = "1 ".repeat(1_001);
    let sum: String = (0..1_001).map(|i| format!("+x{i}")).collect();
    for text in [
        &row,
        &format!("({row})"),
        &format!("vertices: [{row}]"),
        &format!("inequalities: [1 {row}]"),
        &format!("{sum} = 1"),
        "1 1002\n1 2 3",
        "begin\n1 1002 integer\n",
        "amb_space 99999999999999999999999",
        "POINTS\n(99999999999) (0 1)",
    ] {
        is_past("1000", text);
    }
    assert_eq!(document("", &"1 ".repeat(1_000)).variables.len(), 1_000);
    refuses("t.latte", "999999999999 2\n1 7", "promises", "7");
}

#[test]
fn weights() {
    let weighted = |weight: &str| format!("vertices: [[1, 1, 1, 1, 1, 1]]\nweight: {weight}");
    is_past("100", &weighted("x1^101"));
    is_past("100", &weighted("x1^60 x2^60"));
    is_past("100", &weighted("x1^1e30"));
    is_past("100000 terms", &weighted("(x1 + x2 + x3 + x4 + x5 + x6)^100"));
    is_past("products", &weighted("(x1 + x2 + x3 + 1)^80"));
    assert_eq!(document("", &weighted("(x1/2 + x2/3)^100")).weight.unwrap().terms().len(), 101);
}

#[test]
fn brackets_in_quotes_are_no_nesting() {
    let items: String = (0..100).map(|i| format!("\"x[{i}] >= 0\", ")).collect();
    assert_eq!(document("", &format!("{{\"constraints\": [{items}]}}")).variables.len(), 100);
}

#[test]
fn columns_that_are_left_out_cost_a_table_no_coordinate() {
    let table = |width: usize| {
        let names: String = (1..=width).map(|i| format!(",x{i}")).collect();
        format!("id,name,notes{names}\n1,a,b{}\n", ",7".repeat(width))
    };
    assert_eq!(document("", &table(1_000)).variables.len(), 1_000);
    is_past("1000", &table(1_001));
}

#[test]
fn symbols() {
    is_past("1000000 symbols", &format!("0 <= {}x", "x+".repeat(1_100_000)));
}

#[test]
fn binary_data_with_no_zero_is_not_text() {
    let bytes: Vec<u8> = (1..=255).cycle().take(2_000).collect();
    assert!(crate::input::decode(&bytes).unwrap_err().message().contains("not text"));
}
