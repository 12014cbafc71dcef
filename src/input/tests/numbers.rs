use crate::exact::rational::{gaussian_text, tuple_text};
use crate::input::text::weight;
use crate::input::{parse_gaussians, parse_integer, parse_rational, parse_weight};

#[test]
fn rationals() {
    for (text, value) in [
        (" +12 ", "12"),
        ("−14/4", "-7/2"),
        ("1/-2", "-1/2"),
        (".5", "1/2"),
        ("1.50e+2", "150"),
        ("3E−2", "3/100"),
        ("10^20/3", "100000000000000000000/3"),
        ("-9223372036854775809", "-9223372036854775809"),
    ] {
        assert_eq!(parse_rational(text).unwrap().to_string(), value);
    }
    for text in ["", ".", "-", "--1", "1 2", "1,5", "1e", "1/0", "nan", "1_000", "½"] {
        assert!(parse_rational(text).is_err(), "{text}");
    }
    assert_eq!(parse_integer("1e3"), Ok(1000.into()));
    assert!(parse_integer("7/2").unwrap_err().message().contains("not an integer"));
}

#[test]
fn gaussian_vectors() {
    for (text, value) in [
        ("1+2i,1/2-i", "(1+2i, 1/2-i)"),
        ("[3/4i, -i, 2*I + 1, i/2]", "(3/4i, -i, 1+2i, 1/2i)"),
        ("(1 -2 3 + i)", "(1, -2, 3+i)"),
        ("1e-1-1e+1j", "(1/10-10i)"),
        ("(1+i),(2)", "(1+i, 2)"),
    ] {
        assert_eq!(tuple_text(parse_gaussians(text).unwrap().iter().map(gaussian_text)), value);
    }
    for text in ["", "1,,2", "2i3", "x", "i/0"] {
        assert!(parse_gaussians(text).is_err(), "{text}");
    }
}

fn expanded(text: &str, variables: &[&str]) -> Result<String, String> {
    let variables: Vec<String> = variables.iter().map(|&name| name.into()).collect();
    parse_weight(text, &variables).map(|weight| weight::text(&weight, &variables)).map_err(|error| error.to_string())
}

#[test]
fn weights() {
    for (text, value) in [
        ("(a + 2*b - 1)^2", "a^2 + 4*a*b - 2*a + 4*b^2 - 4*b + 1"),
        ("2x1**2*x2 - 1/2 x1 + 3", "2*a^2*b - 1/2*a + 3"),
        ("(x + 1)(x − 1) y", "a^2*b - b"),
        ("-x^2 + xy² / 2^2", "-a^2 + 1/4*a*b^2"),
        ("(a/2 - 1/3)^2", "1/4*a^2 - 1/3*a + 1/9"),
        ("a^2^3 - a^8", "0"),
    ] {
        assert_eq!(expanded(text, &["a", "b"]).as_deref(), Ok(value));
    }
    for text in ["", "z", "1/a", "a^-1", "a^(1/2)", "a^b", "a 2", "a <= 1", "sin(a)", "a)"] {
        assert!(expanded(text, &["a", "b"]).is_err(), "{text}");
    }
}

#[test]
fn the_files_names_come_before_the_standard_ones() {
    assert_eq!(expanded("x + 2x1", &["y", "x"]).as_deref(), Ok("2*y + x"));
    assert!(expanded("x2", &["x0", "x1"]).is_err());
    assert!(expanded("x", &["x1", "x2", "x3", "x4"]).is_err());
}
