//! The built-in functions, and the checks of their arguments.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::signatures;
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::exact::Int;
use crate::input::text::form::AffineForm;
use crate::input::text::fraction::Scalar;
use crate::input::text::message::quoted;
use crate::input::text::rows;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{Token, TokenKind};
use crate::input::text::value::{Object, ObjectList, shown};

impl Interpreter<'_> {
    /// An error whose message goes on from the text of some tokens.
    pub fn about(&self, tokens: &[Token], error: Error) -> Error {
        let text = self.source().stretch(tokens[0].text, tokens[tokens.len() - 1].text);
        let error = if error.kind() == ErrorKind::Input {
            error.reworded(|why| format!("{}: {why}", quoted(text)))
        } else {
            error
        };
        self.source().blame(text, error)
    }

    /// Adds the advice to set a name that stands alone where a value is needed.
    pub fn unset(&self, value: &Object, error: Error) -> Error {
        let (space, number) = (self.space.borrow(), value.reach().wrapping_sub(1));
        let own = || {
            space.scope.names().get(number.checked_sub(self.free())?).filter(|_| space.number == 0 || value.size() == 1)
        };
        match self.user_source.free().get(number).or_else(own) {
            Some(name) if !name.contains('[') => error.advising([Advice::SetParameter(name.clone())]),
            _ => error,
        }
    }

    fn wrong(&self, value: &Object, what: &str, needed: &str) -> Error {
        self.unset(value, Error::input(format!("{what} must be {needed}, but is {}", shown(value))))
    }

    pub fn number(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<Scalar> {
        match self.arithmetic(&self.with_runs(tokens, symbols)?, symbols)? {
            Object::Number(number) => Ok(number),
            Object::Polynomial(terms) => Err(self
                .unset(&Object::Polynomial(terms), self.refusal(tokens, "has no value, and a number is needed here"))),
            other => Err(self.refusal(tokens, &format!("is {}, where a number is needed", other.kind()))),
        }
    }

    pub fn rational<'v>(&self, value: &'v Object, what: &str) -> Result<&'v Scalar> {
        value.number().ok_or_else(|| self.wrong(value, what, "a number"))
    }

    pub fn integer(&self, value: &Object, what: &str) -> Result<Int> {
        value.number().and_then(Scalar::integer).cloned().ok_or_else(|| self.wrong(value, what, "an integer"))
    }

    /// A length or a count, which takes as many steps.
    pub fn size(&self, value: &Object, what: &str) -> Result<usize> {
        match self.integer(value, what)? {
            size if size.is_negative() => Err(self.wrong(value, what, "at least 0")),
            size => self.spend_on(&size),
        }
    }

    /// A number from 1 to n, as a place from 0.
    pub fn place(&self, value: &Object, n: usize, what: &str) -> Result<usize> {
        let place = self.integer(value, what)?.small().and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
        place.filter(|&place| place < n).ok_or_else(|| self.wrong(value, what, &format!("in 1..{n}")))
    }

    pub fn items_of(&self, value: Object) -> Result<Rc<ObjectList>> {
        match value {
            Object::List(list) => Ok(list),
            Object::Range(ref first, ref last) => {
                let length = self.spend_on(&((last - first + 1) * Int::from(value.size())))? / value.size() as usize;
                self.items_of(Object::list((0..length).map(|k| Object::whole(first + Int::from(k))).collect()))
            }
            _ => Err(self.unset(&value, Error::input(format!("a list is needed, but this is {}", shown(&value))))),
        }
    }

    /// The arguments of a function that takes either one list or several values.
    pub fn spread(&self, arguments: Vec<Object>) -> Result<Vec<Object>> {
        match <[Object; 1]>::try_from(arguments) {
            Ok([list @ (Object::List(_) | Object::Range(..))]) => match Rc::try_unwrap(self.items_of(list)?) {
                Ok(list) => Ok(list.items),
                Err(shared) => self.spend(shared.items.len() as u64).map(|()| shared.items.clone()),
            },
            Ok(only) => Ok(only.into()),
            Err(several) => Ok(several),
        }
    }

    fn folded(&self, arguments: Vec<Object>, sign: TokenKind, empty: i64) -> Result<Object> {
        let mut items = self.spread(arguments)?.into_iter();
        let first = items.next().unwrap_or_else(|| Object::whole(empty));
        items.try_fold(first, |total, item| self.combined(sign, total, item))
    }

    fn form_of(&self, value: Object, what: &str) -> Result<AffineForm> {
        let wrong = self.wrong(&value, what, "a number or a linear expression");
        let terms = value.into_terms().filter(|terms| terms.degree() <= 1).ok_or(wrong)?;
        let form = AffineForm::of(&terms);
        self.spend(form.width() as u64).map(|()| form)
    }

    fn extreme(&self, name: &str, arguments: Vec<Object>, symbols: &mut Auxiliaries) -> Result<Object> {
        let (mut items, sign) = (self.spread(arguments)?.into_iter(), if name == "max" { 1 } else { -1 });
        let first = items.next().ok_or_else(|| Error::input(format!("`{name}` is taken of an empty list")))?;
        items.try_fold(first, |best, item| {
            if best.reach() + item.reach() == 0 {
                let order = self.compare(&item, &best).map_err(|error| error.about(&format!("`{name}`")))?;
                return Ok(if order as i64 == sign { item } else { best });
            }
            let (best, item) = (self.form_of(best, "an argument")?, self.form_of(item, "an argument")?);
            Ok(symbols.extreme(&Scalar::whole(sign.into()), &best, &item)?.sum().into())
        })
    }

    pub fn built_in(&self, name: &str, arguments: Vec<Object>, symbols: &mut Auxiliaries) -> Result<Object> {
        const IT: &str = "an argument";
        Ok(match (name, &arguments[..]) {
            ("sum", _) => self.folded(arguments, TokenKind::Plus, 0)?,
            ("product", _) => self.folded(arguments, TokenKind::Times, 1)?,
            ("min" | "max", _) => self.extreme(name, arguments, symbols)?,
            ("gcd" | "lcm", _) => {
                let mut total = Int::from(i64::from(name == "lcm"));
                for item in self.spread(arguments)? {
                    let number = self.integer(&item, IT)?;
                    self.spend((1 + total.bits() / 64) * item.size())?;
                    total = if name == "gcd" {
                        total.gcd(&number)
                    } else if number.is_zero() || total.is_zero() {
                        Int::ZERO
                    } else {
                        total.lcm(&number)
                    };
                    rows::check_bits(total.bits())?;
                }
                Object::whole(total)
            }
            ("abs", [Object::Number(x)]) => {
                Object::Number(if x.numerator.is_negative() { x.negated() } else { x.clone() })
            }
            ("abs", [x]) => symbols.absolute(&self.form_of(x.clone(), IT)?)?.sum().into(),
            ("mod", [x, modulus]) => match self.integer(modulus, "a modulus")? {
                modulus if modulus.is_positive() => {
                    symbols.remainder(&self.form_of(x.clone(), IT)?, &modulus)?.sum().into()
                }
                _ => return Err(self.wrong(modulus, "a modulus", "positive")),
            },
            ("floor", [x]) => self.rational(x, IT).map(|x| Object::whole(x.numerator.div_floor(&x.denominator)))?,
            ("ceil", [x]) => self.rational(x, IT).map(|x| Object::whole(x.numerator.div_ceil(&x.denominator)))?,
            ("factorial", [n]) => Object::whole(self.falling(self.integer(n, IT)?, self.size(n, IT)?)?),
            ("binomial", [n, k]) => {
                let (n, k) = (self.integer(n, IT)?, self.integer(k, IT)?);
                let k = if n.is_negative() { k } else { (&n - &k).min(k) };
                if k.is_negative() {
                    return Ok(Object::whole(0));
                }
                let k = self.spend_on(&k)?;
                Object::whole(self.falling(n, k)? / self.falling(k.into(), k)?)
            }
            ("len", [Object::Range(first, last)]) => Object::whole((last - first + 1).max(Int::ZERO)),
            ("len", [list]) => Object::whole(self.items_of(list.clone())?.items.len()),
            ("position", [list, item]) => match self.position(&self.items_of(list.clone())?.items, item)? {
                Some(place) => Object::whole(place + 1),
                None => return Err(Error::input(format!("{} is not in {}", shown(item), shown(list)))),
            },
            ("unit", [i, n]) => self.indicator(std::slice::from_ref(i), n)?,
            ("indicator", [set, n]) => self.indicator(&self.items_of(set.clone())?.items, n)?,
            ("subsets", [set]) => self.subsets(set, None)?,
            ("subsets", [set, k]) => self.subsets(set, Some(self.integer(k, "the size")?))?,
            ("permutations", [set]) => self.permutations(set)?,
            ("tuples", [set, k]) => self.tuples(set, self.size(k, "the length")?)?,
            ("random_tuples", [set, k, count, seed]) => self.random_tuples(set, k, count, seed)?,
            ("closure", [pairs]) => self.closure(pairs)?,
            ("independent_sets", [n, edges]) => self.cliques(n, edges, false)?,
            ("maximal_cliques", [n, edges]) => self.cliques(n, edges, true)?,
            ("conv", [_, ..]) => self.convex_hull(arguments)?.into(),
            ("intersection", [_, ..]) => self.intersection(&self.spread(arguments)?)?.into(),
            ("image", [matrix, polytope]) => self.image(matrix, polytope)?.into(),
            ("integer_hull", [polytope]) => self.integer_hull(polytope)?.into(),
            ("polar", [polytope]) => self.polar(polytope)?.into(),
            ("pyramid", [polytope]) => self.join(polytope, None)?.into(),
            ("join", [left, right]) => self.join(left, Some(right))?.into(),
            ("free_sum", [left, right]) => self.free_sum(left, right)?.into(),
            ("distinct" | "all" | "any", _) => {
                return Err(Error::input(format!("`{name}` is a condition, where a value is needed")));
            }
            _ => {
                let call = signatures::of(name).unwrap_or(name);
                let given = arguments.len();
                return Err(Error::input(format!(
                    "`{call}` is given {given} argument{}",
                    if given == 1 { "" } else { "s" }
                )));
            }
        })
    }

    /// n·(n − 1)⋯, with k factors.
    fn falling(&self, n: Int, k: usize) -> Result<Int> {
        (0..k).try_fold(Int::ONE, |product, j| {
            self.spend((1 + product.bits() / 64) * (1 + n.bits() / 64) / 64)?;
            rows::check_bits(product.bits()).map(|()| product * (&n - Int::from(j)))
        })
    }
}
