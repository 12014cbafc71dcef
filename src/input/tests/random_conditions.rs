//! Random conditions in random spellings, against their meaning at each point of a box.

use std::rc::Rc;

use super::*;
use crate::exact::Random;
use crate::input::Format;
use crate::input::write::write;

/// A text, and its value at (x, y) and the dilation t.
type Spelled<T> = (String, Rc<dyn Fn([i64; 3]) -> T>);

type Comparison = fn(&i64, &i64) -> bool;

struct ConditionWriter {
    random: Random,
    is_isl: bool,
}

impl ConditionWriter {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.below(options.len())]
    }

    fn small(&mut self) -> i64 {
        self.random.below(7) as i64 - 3
    }

    /// With a constant that is dilated, or else fixed.
    fn linear(&mut self, is_dilated: bool) -> Spelled<i64> {
        let (a, b, c, times) = (self.small(), self.small(), self.small(), self.pick(&["", "*", " "]));
        let value = move |[x, y, t]: [i64; 3]| a * x + b * y + c * if is_dilated { t } else { 1 };
        (format!("{a}{times}x {b:+}{times}y {c:+}"), Rc::new(value))
    }

    fn side(&mut self, depth: usize) -> Spelled<i64> {
        let (text, value) = self.linear(true);
        if depth == 0 || self.random.below(3) > 0 {
            return (text, value);
        }
        let ((inside, inner), k) = (self.side(depth - 1), self.small());
        let bars = self.pick(&["*|#|", "abs(#)", " Abs[#]"]).replace('#', &inside);
        (format!("{text} {k:+}{bars}"), Rc::new(move |p| value(p) + k * inner(p).abs()))
    }

    fn relation(&mut self) -> (&'static str, Comparison) {
        let all: [(&[&str], Comparison); 6] = [
            (&["<", "\\lt"], i64::lt),
            (&["<=", "≤"], i64::le),
            (&[">", "\\gt"], i64::gt),
            (&[">=", "\\geq"], i64::ge),
            (&["=", "=="], i64::eq),
            (&["!=", "≠", "\\ne"], i64::ne),
        ];
        let (signs, holds) = self.pick(&all);
        (self.pick(signs), holds)
    }

    fn atom(&mut self) -> Spelled<bool> {
        let (m, (sign, holds)) = (2 + self.random.below(4) as i64, self.relation());
        let kind = self.random.below(6);
        let [(a, left), (b, right)] = [(); 2].map(|()| if kind < 2 { self.linear(false) } else { self.side(2) });
        let fill = |pattern: &str| pattern.replace('@', &m.to_string()).replace('#', &a).replace('$', &b);
        match kind {
            0 => {
                let pattern =
                    self.pick(&["# = $ (mod @)", "# ≡ $ (mod @)", "# \\equiv $ \\pmod{@}", "(#) % @ == ($) mod @"]);
                (fill(pattern), Rc::new(move |p| (left(p) - right(p)) % m == 0))
            }
            1 => {
                let (remainder, k) = (fill(self.pick(&["(#) % @", "(#) mod @", "Mod[#, @]"])), self.small() + 2);
                (format!("{remainder} {sign} {k}"), Rc::new(move |p| holds(&left(p).rem_euclid(m), &k)))
            }
            2 => (
                fill("distinct(#, y, $)"),
                Rc::new(move |p| left(p) != right(p) && left(p) != p[1] && right(p) != p[1]),
            ),
            _ => (format!("{a} {sign} {b}"), Rc::new(move |p| holds(&left(p), &right(p)))),
        }
    }

    /// It gets brackets if it binds less tightly than `level`: 0 is a list, 1 `or`, 2 `and` and 3 `not`.
    fn condition(&mut self, depth: usize, level: usize) -> Spelled<bool> {
        let own = if depth == 0 { 4 } else { self.random.below(5).max(usize::from(self.is_isl)) };
        let (text, holds): Spelled<bool> = match own {
            4 => self.atom(),
            3 => {
                let (text, holds) = self.condition(depth - 1, 3);
                (format!("{}{text}", self.pick(&["not ", "!", "¬"])), Rc::new(move |p| !holds(p)))
            }
            _ => {
                let [(a, left), (b, right)] = [(); 2].map(|()| self.condition(depth - 1, own));
                let join = self.pick([&[",", ";"][..], &[" or", " ||", " ∨"], &[" and", " &&", " ∧"]][own]);
                let gap = if own > 0 { self.pick(&[" ", " ", "\n    "]) } else { " " };
                (
                    format!("{a}{join}{gap}{b}"),
                    Rc::new(move |p| if own == 1 { left(p) || right(p) } else { left(p) && right(p) }),
                )
            }
        };
        (if own < level || self.random.below(8) == 0 { format!("({text})") } else { text }, holds)
    }
}

#[test]
fn random_conditions_are_read_and_written_as_they_are_meant() {
    for seed in 0..300 {
        let mut writer = ConditionWriter { random: Random::new(seed), is_isl: seed % 3 == 2 };
        let (condition, holds) = writer.condition(3, 0);
        let layouts = ["x >= -9\n#", "variables: [x, y]\nconstraints:\n  - #", "{ [x, y] : # }"];
        let text = layouts[seed as usize % 3].replace('#', &condition);
        let region = document("", &text);
        let again = [Format::Yaml, Format::Constraints].map(|format| {
            let written = write(&region, format).unwrap();
            let again = document("", &written);
            assert_eq!(write(&again, format).unwrap(), written);
            again
        });
        for t in [1, 2] {
            let expected = grid(2, 3, |p| holds([p[0], p[1], t]));
            for document in [&region].into_iter().chain(&again) {
                assert_eq!(grid(2, 3, |p| contains(document, p, t)), expected, "t = {t} in {text}");
            }
        }
    }
}
