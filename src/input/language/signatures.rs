//! The names of the built-in functions.

/// Each as a message shows it.
const FUNCTIONS: [&str; 35] = [
    "abs(x)",
    "all(C for ..)",
    "any(C for ..)",
    "binomial(n, k)",
    "ceil(x)",
    "closure(pairs)",
    "conv(points)",
    "distinct(x, y, ..)",
    "factorial(n)",
    "floor(x)",
    "free_sum(P, Q)",
    "gcd(a, b, ..)",
    "image(M, P)",
    "independent_sets(n, edges)",
    "indicator(S, n)",
    "integer_hull(P)",
    "intersection(P, Q)",
    "join(P, Q)",
    "lcm(a, b, ..)",
    "len(list)",
    "max(a, b, ..)",
    "maximal_cliques(n, edges)",
    "min(a, b, ..)",
    "mod(x, m)",
    "permutations(list)",
    "polar(P)",
    "position(list, x)",
    "product(E for ..)",
    "pyramid(P)",
    "random_tuples(list, k, count, seed)",
    "region(constraints)",
    "subsets(list, k)",
    "sum(E for ..)",
    "tuples(list, k)",
    "unit(i, n)",
];

pub(super) fn names<'n>() -> impl Iterator<Item = &'n str> {
    FUNCTIONS.iter().filter_map(|call| call.split('(').next())
}

pub(super) fn of(name: &str) -> Option<&'static str> {
    FUNCTIONS.into_iter().find(|call| call.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')))
}

pub(super) fn is_function(name: &str) -> bool {
    of(name).is_some()
}
