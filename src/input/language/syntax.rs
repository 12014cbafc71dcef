//! Folds each bracket, call and subscript into one token, which stands for a [`Construct`].
//!
//! ```text
//! statement = "let" name ["(" names ")"] "=" phrase | looped
//! looped    = phrase {"for" pattern "in" tokens | "," pattern "in" tokens | "if" tokens}
//! phrase    = tokens ["if" tokens ["else" phrase]]
//! items     = phrase {"," phrase} | looped
//! ```

use std::cell::RefCell;
use std::rc::Rc;

use super::keywords::{self, breaks_line, stretch};
use crate::error::{Advice, Error, Result};
use crate::input::text::bars;
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;
use crate::input::text::tokens::{Relation, Token, TokenKind};
use crate::limits::{self, NESTING};

/// `then if test else otherwise`, or just `then`.
pub(super) struct Phrase<'a> {
    pub then: Vec<Token<'a>>,
    pub test: Vec<Token<'a>>,
    pub otherwise: Option<Box<Phrase<'a>>>,
}

pub(super) enum Clause<'a> {
    /// Several names, or one in brackets, unpack each item.
    For {
        names: Vec<&'a str>,
        unpacks: bool,
        over: Vec<Token<'a>>,
    },
    If(Vec<Token<'a>>),
}

pub(super) struct Looped<'a> {
    pub body: Phrase<'a>,
    pub clauses: Vec<Clause<'a>>,
}

pub(super) enum Items<'a> {
    Listed(Vec<Phrase<'a>>),
    /// With `...` between the commas.
    Run(Vec<Token<'a>>),
    Generated(Looped<'a>),
}

pub(super) enum Construct<'a> {
    Group(Phrase<'a>),
    List(Items<'a>),
    /// With the items in each pair of brackets.
    Subscripted(Token<'a>, Vec<Rc<Items<'a>>>),
    /// With what stands before the dot of `P.pyramid()`.
    Call(&'a str, Option<Token<'a>>, Items<'a>),
    Region(Vec<Statement<'a>>),
    All(Vec<Statement<'a>>),
    Any(Vec<Statement<'a>>),
}

pub(super) struct Statement<'a> {
    pub text: &'a str,
    /// The name that a `let` defines, and the parameters if it is a function.
    pub defines: Option<(&'a str, Option<Vec<&'a str>>)>,
    pub looped: Looped<'a>,
}

/// The constructs of all the texts that one reading has folded, by the numbers in their tokens.
pub(super) type Constructs<'a> = RefCell<Vec<Rc<Construct<'a>>>>;

pub(super) struct Folder<'f, 'a> {
    pub source: SourceText<'f>,
    pub text: &'a str,
    pub constructs: &'f Constructs<'a>,
    pub is_function: &'f dyn Fn(&str) -> bool,
}

/// Whether these tokens compare something.
pub(super) fn is_claim(tokens: &[Token]) -> bool {
    use TokenKind::{And, In, Not, NotIn, Or};
    tokens.iter().any(|token| matches!(token.kind, TokenKind::Relation(_) | In | NotIn | And | Or | Not))
}

fn find(tokens: &[Token], kind: TokenKind) -> Option<usize> {
    tokens.iter().position(|token| token.kind == kind)
}

impl<'a> Folder<'_, 'a> {
    /// The statements of a text whose [`keywords::tokens`] these are.
    pub fn statements(&self, tokens: &[Token<'a>]) -> Result<Vec<Statement<'a>>> {
        let mut rest = tokens;
        let flat = self.level(&mut rest, 0)?;
        match rest.first() {
            Some(close) => Err(self.source.error(close.text, format!("this `{}` closes nothing", close.text))),
            None => self.split(&flat, &[TokenKind::Separator]),
        }
    }

    fn text_of(&self, tokens: &[Token]) -> &'a str {
        stretch(self.text, tokens[0].text, tokens[tokens.len() - 1].text)
    }

    fn refusal(&self, tokens: &[Token], why: &str) -> Error {
        self.source.error(self.text_of(tokens), format!("{} {why}", quoted(self.text_of(tokens))))
    }

    fn folded(&self, first: &str, last: &str, construct: Construct<'a>) -> Token<'a> {
        let mut constructs = self.constructs.borrow_mut();
        constructs.push(Rc::new(construct));
        Token { kind: TokenKind::Folded(constructs.len() as u32 - 1), text: stretch(self.text, first, last) }
    }

    fn construct(&self, token: &Token) -> Option<Rc<Construct<'a>>> {
        let TokenKind::Folded(number) = token.kind else { return None };
        Some(self.constructs.borrow()[number as usize].clone())
    }

    /// The tokens up to the next closing bracket, with those in brackets folded, and a separator between statements.
    fn level(&self, rest: &mut &[Token<'a>], depth: usize) -> Result<Vec<Token<'a>>> {
        let (mut flat, mut start) = (Vec::<Token>::new(), 0);
        while let Some((&token, after)) = rest.split_first().filter(|(token, _)| token.kind != TokenKind::Close) {
            if self.starts_statement(&flat[start..], rest) {
                flat.push(Token { kind: TokenKind::Separator, text: &token.text[..0] });
                start = flat.len();
            }
            *rest = after;
            if token.kind != TokenKind::Open {
                flat.push(token);
                start = if token.kind == TokenKind::Separator { flat.len() } else { start };
                continue;
            }
            self.source.at(token.text, limits::at_most(depth + 1, "a nesting depth of", NESTING))?;
            let inside = self.level(rest, depth + 1)?;
            let wanted = match token.text {
                "[" => "]",
                "{" => "}",
                _ => ")",
            };
            let unclosed = || self.source.error(token.text, format!("this `{}` is not closed", token.text));
            let close = rest.split_off_first().filter(|close| close.text == wanted).ok_or_else(unclosed)?;
            let folded = self.bracket(&mut flat, token, &inside, close.text)?;
            flat.push(folded);
            start = start.min(flat.len() - 1);
        }
        let mut flat = bars::paired(self.source, flat, false)?;
        let sums: Vec<usize> = (0..flat.len()).filter(|&at| flat[at].kind == TokenKind::BigSum).collect();
        let mut inner = (usize::MAX, 0);
        for at in sums.into_iter().rev() {
            let (length, sum) = self.big_sum(&flat[at..])?;
            inner = (at, if at + length > inner.0 { inner.1 + 1 } else { 0 });
            self.source.at(sum.text, limits::at_most(depth + inner.1, "a nesting depth of", NESTING))?;
            flat.splice(at..at + length, [sum]);
        }
        Ok(flat)
    }

    /// Whether a line break before `rest` ends the statement so far. It does unless either line is visibly unfinished.
    fn starts_statement(&self, so_far: &[Token], rest: &[Token]) -> bool {
        use TokenKind::{Bar, BigSum, Let, Minus, Name, Not, Number, Open, Plus};
        let is_break =
            |last: &&Token| (last.kind.ends_operand() || last.kind == Bar) && breaks_line(self.text, last, &rest[0]);
        if so_far.last().filter(is_break).is_none() {
            return false;
        }
        let length =
            rest.windows(2).position(|pair| breaks_line(self.text, &pair[0], &pair[1])).map_or(rest.len(), |at| at + 1);
        let mut depth = 0;
        let outside = rest[..length].iter().take_while(|token| !matches!(token.kind, TokenKind::For | TokenKind::If));
        let is_own_claim = outside.into_iter().any(|token| {
            depth += i32::from(token.kind == Open) - i32::from(token.kind == TokenKind::Close);
            depth == 0 && is_claim(std::slice::from_ref(token))
        });
        match rest[0].kind {
            Minus if so_far[0].kind == Let => true,
            Plus | Minus => is_own_claim && is_claim(so_far),
            kind => matches!(kind, Name | Number | Open | Bar | Not | Let | BigSum),
        }
    }

    /// The token for a bracket, together with the name or the operand before it if that belongs to it.
    fn bracket(
        &self,
        flat: &mut Vec<Token<'a>>,
        open: Token<'a>,
        inside: &[Token<'a>],
        close: &str,
    ) -> Result<Token<'a>> {
        let before = flat.last().copied();
        let name = before.filter(|before| before.kind == TokenKind::Name);
        if let Some(stem) = name.filter(|name| name.touches(&open)).and_then(|name| name.text.strip_suffix('_')) {
            flat.pop();
            let stem = Token { kind: TokenKind::Name, text: stem };
            return Ok(self.folded(stem.text, close, Construct::Subscripted(stem, vec![self.items(inside)?.into()])));
        }
        if open.text == "["
            && let Some(base) =
                before.filter(|it| it.touches(&open) && matches!(it.kind, TokenKind::Name | TokenKind::Folded(_)))
        {
            flat.pop();
            let (stem, mut subscripts) = match self.construct(&base).as_deref() {
                Some(Construct::Subscripted(stem, earlier)) if earlier.len() < NESTING => (*stem, earlier.clone()),
                Some(Construct::Subscripted(..)) => return Err(self.refusal(&[base], "has too many subscripts")),
                _ => (base, Vec::new()),
            };
            subscripts.push(self.items(inside)?.into());
            return Ok(self.folded(base.text, close, Construct::Subscripted(stem, subscripts)));
        }
        if let (Some(name), "(") = (name, open.text) {
            if let [.., receiver, Token { kind: TokenKind::Dot, .. }, _] = flat[..] {
                if receiver.text == "polytopes" {
                    let why = "is Sage's, and no code is run; the named families here are called without `polytopes.`";
                    return Err(self.refusal(&[receiver, name], why).advising([Advice::ListFamilies]));
                }
                flat.truncate(flat.len() - 3);
                return Ok(self.folded(
                    receiver.text,
                    close,
                    Construct::Call(name.text, Some(receiver), self.items(inside)?),
                ));
            }
            if (self.is_function)(name.text) {
                flat.pop();
                return Ok(self.folded(name.text, close, self.call(name.text, inside)?));
            }
        }
        let body =
            inside.split(|token| matches!(token.kind, TokenKind::For | TokenKind::If)).next().unwrap_or_default();
        let construct = match self.items(inside) {
            _ if is_claim(body) && open.text != "[" => Construct::All(self.split(inside, &[TokenKind::Separator])?),
            Ok(Items::Listed(mut items))
                if open.text != "[" && items.len() == 1 && find(inside, TokenKind::Comma).is_none() =>
            {
                Construct::Group(items.remove(0))
            }
            items => Construct::List(items?),
        };
        Ok(self.folded(open.text, close, construct))
    }

    fn call(&self, name: &'a str, inside: &[Token<'a>]) -> Result<Construct<'a>> {
        let statements = || self.split(inside, &[TokenKind::Separator]);
        Ok(match name {
            "region" => Construct::Region(statements()?),
            "all" => Construct::All(statements()?),
            "any" if find(inside, TokenKind::For).is_some() => Construct::Any(statements()?),
            "any" => Construct::Any(self.split(inside, &[TokenKind::Separator, TokenKind::Comma])?),
            _ => Construct::Call(name, None, self.items(inside)?),
        })
    }

    /// LaTeX's `\sum_{i=a}^{b}` or `\sum_{i \in S}` with the product after it, and how many tokens that is.
    fn big_sum(&self, tokens: &[Token<'a>]) -> Result<(usize, Token<'a>)> {
        let malformed = || self.refusal(&tokens[..1], "needs its range and a term, as in \\sum_{i=1}^{n} x_i");
        let below = tokens.get(1).and_then(|below| self.construct(below)).ok_or_else(malformed)?;
        let Construct::All(statements) = &*below else { return Err(malformed()) };
        let [Statement { looped: Looped { body: Phrase { then: range, test, .. }, clauses }, .. }] = &statements[..]
        else {
            return Err(malformed());
        };
        let (start, clause) = match (&range[..], &tokens[2..]) {
            _ if !test.is_empty() || !clauses.is_empty() => return Err(malformed()),
            ([name, Token { text: "=", .. }, first @ ..], [Token { kind: TokenKind::Power, text }, last, ..])
                if name.kind == TokenKind::Name && !first.is_empty() =>
            {
                let over = [first, &[Token { kind: TokenKind::Range, text }, *last]].concat();
                (4, Clause::For { names: vec![name.text], unpacks: false, over })
            }
            _ => (2, self.binding(range).map_err(|_| malformed())?),
        };
        let (mut depth, mut follows_operand) = (0, false);
        let ends = |token: &Token| {
            use TokenKind::{Close, Folded, Minus, Name, Number, Open, Over, Plus, Power, Superscript, Times};
            let goes_on = match token.kind {
                Close => depth > 0,
                Plus | Minus => depth > 0 || !follows_operand,
                kind => {
                    depth > 0 || matches!(kind, Number | Name | Folded(_) | Open | Times | Over | Power | Superscript)
                }
            };
            depth += i32::from(token.kind == Open) - i32::from(token.kind == Close);
            follows_operand = token.kind.ends_operand();
            !goes_on
        };
        let length = tokens[start..].iter().position(ends).map_or(tokens.len(), |length| start + length);
        if length == start {
            return Err(malformed());
        }
        let terms = Items::Generated(Looped { body: self.phrase(&tokens[start..length])?, clauses: vec![clause] });
        Ok((length, self.folded(tokens[0].text, tokens[length - 1].text, Construct::Call("sum", None, terms))))
    }

    fn split(&self, tokens: &[Token<'a>], separators: &[TokenKind]) -> Result<Vec<Statement<'a>>> {
        let parts = tokens.split(|token| separators.contains(&token.kind)).filter(|part| !part.is_empty());
        parts.map(|part| self.statement(part)).collect()
    }

    fn statement(&self, tokens: &[Token<'a>]) -> Result<Statement<'a>> {
        let text = self.text_of(tokens);
        if tokens[0].kind != TokenKind::Let {
            return Ok(Statement { text, defines: None, looped: self.looped(tokens)? });
        }
        let malformed = || self.refusal(tokens, "is not a definition such as `let n = 5` or `let f(a, b) = a + 2b`");
        let [_, head, Token { kind: TokenKind::Relation(Relation::Equal), .. }, body @ ..] = tokens else {
            return Err(malformed());
        };
        let defines = match self.construct(head).as_deref() {
            None => (head.text, None),
            Some(Construct::Call(name, None, items)) => (*name, Some(names(items).ok_or_else(malformed)?)),
            Some(_) => return Err(malformed()),
        };
        if find(body, TokenKind::For).is_some() {
            return Err(self.refusal(tokens, "has a loop outside all brackets; write a list as [E for i in 1..n]"));
        }
        if body.is_empty()
            || find(body, TokenKind::Comma).is_some_and(|comma| !is_claim(&body[..comma])) && !is_range(body)
        {
            return Err(
                self.refusal(tokens, "must give one name one value; put a list in brackets, or each `let` on a line")
            );
        }
        Ok(Statement { text, defines: Some(defines), looped: Looped { body: self.phrase(body)?, clauses: Vec::new() } })
    }

    fn items(&self, tokens: &[Token<'a>]) -> Result<Items<'a>> {
        if let Some(at) = find(tokens, TokenKind::Separator) {
            return Err(self.refusal(&tokens[at.saturating_sub(1)..=at], "needs a comma or an operator after it"));
        }
        if let Some(at) = find(tokens, TokenKind::For) {
            if find(&tokens[..at], TokenKind::Comma).is_some() {
                return Err(self.refusal(tokens, "repeats several things; put them in brackets, as in (i, j) for .."));
            }
            return self.looped(tokens).map(Items::Generated);
        }
        let tokens = if let [listed @ .., Token { kind: TokenKind::Comma, .. }] = tokens { listed } else { tokens };
        let parts = || tokens.split(|token| token.kind == TokenKind::Comma).filter(|_| !tokens.is_empty());
        if parts().any(|part| matches!(part, [Token { kind: TokenKind::Dots, .. }])) {
            return Ok(Items::Run(tokens.to_vec()));
        }
        if parts().any(<[Token]>::is_empty) {
            return Err(self.refusal(tokens, "has a comma with nothing before it"));
        }
        parts().map(|part| self.phrase(part)).collect::<Result<_>>().map(Items::Listed)
    }

    fn looped(&self, tokens: &[Token<'a>]) -> Result<Looped<'a>> {
        if let [word, Token { kind: TokenKind::Name, .. }, Token { kind: TokenKind::In, .. }, ..] = tokens
            && matches!(word.text, "for" | "forall")
        {
            return Err(
                self.refusal(tokens, "starts with its loop, which must come last, as in x[i] >= 0 for i in 1..n")
            );
        }
        let (body, mut rest) = tokens.split_at(find(tokens, TokenKind::For).unwrap_or(tokens.len()));
        let mut clauses = Vec::new();
        while let Some((word, after)) = rest.split_first() {
            // The commas of `for u, v in E` come before its `in`.
            let from = if word.kind == TokenKind::If { 0 } else { find(after, TokenKind::In).unwrap_or(0) };
            let ends = |token: &Token| matches!(token.kind, TokenKind::For | TokenKind::If | TokenKind::Comma);
            let own;
            (own, rest) =
                after.split_at(after[from..].iter().position(ends).map_or(after.len(), |length| from + length));
            clauses.push(match word.kind {
                _ if own.is_empty() => return Err(self.refusal(&[*word], "needs something after it")),
                TokenKind::If => Clause::If(own.to_vec()),
                _ => self.binding(own)?,
            });
            self.source
                .at(word.text, limits::at_most(clauses.len(), "the number of loops in one statement", NESTING))?;
        }
        if body.is_empty() {
            return Err(self.refusal(tokens, "needs something to repeat before it"));
        }
        Ok(Looped { body: self.phrase(body)?, clauses })
    }

    /// `i in S` or `(u, v) in E`.
    fn binding(&self, tokens: &[Token<'a>]) -> Result<Clause<'a>> {
        let malformed =
            || self.refusal(tokens, "is not a loop such as `i in 1..n`; a `;` ends the loops of a statement");
        let at = find(tokens, TokenKind::In).filter(|at| at + 1 < tokens.len()).ok_or_else(malformed)?;
        let (names, unpacks) = match (&tokens[..at], self.construct(&tokens[0]).as_deref()) {
            ([_], Some(Construct::List(items))) => (names(items), true),
            (pattern, _) => (names(&self.items(pattern)?), pattern.len() > 1),
        };
        let names = names.filter(|names| !names.is_empty()).ok_or_else(malformed)?;
        Ok(Clause::For { names, unpacks, over: tokens[at + 1..].to_vec() })
    }

    fn phrase(&self, tokens: &[Token<'a>]) -> Result<Phrase<'a>> {
        let choices = tokens.iter().filter(|token| token.kind == TokenKind::Else).count();
        self.source.at(tokens[0].text, limits::at_most(choices, "a nesting depth of", NESTING))?;
        let (choice, rest) = tokens.split_at(find(tokens, TokenKind::Else).unwrap_or(tokens.len()));
        let (then, test) = choice.split_at(find(choice, TokenKind::If).unwrap_or(choice.len()));
        let is_whole = !then.is_empty() && test.len() != 1 && (rest.is_empty() || rest.len() > 1 && !test.is_empty());
        if !is_whole {
            return Err(self.refusal(tokens, "is not a choice such as `A if C else B`"));
        }
        let otherwise = rest.get(1..).map(|rest| self.phrase(rest).map(Box::new)).transpose()?;
        let is_plain =
            |tokens: &[Token]| !is_claim(tokens) && !matches!(tokens, [Token { kind: TokenKind::Folded(_), .. }]);
        if is_claim(then) && otherwise.as_ref().is_some_and(|other| is_plain(&other.then)) {
            return Err(
                self.refusal(tokens, "chooses between a constraint and a value; put brackets around the choice")
            );
        }
        Ok(Phrase { then: then.to_vec(), test: test.get(1..).unwrap_or_default().to_vec(), otherwise })
    }
}

/// Whether a list of variables goes on to a relation, as in `x, y >= 0`.
fn is_range(tokens: &[Token]) -> bool {
    is_claim(tokens) && !tokens.iter().any(|token| token.kind == TokenKind::Relation(Relation::Equal))
}

/// The items, if they are all bare names.
fn names<'a>(items: &Items<'a>) -> Option<Vec<&'a str>> {
    let Items::Listed(items) = items else { return None };
    let name = |item: &Phrase<'a>| match item.then[..] {
        [Token { kind: TokenKind::Name, text }] if item.test.is_empty() => Some(text),
        _ => None,
    };
    items.iter().map(name).collect()
}

/// The names that the `let`s among some [`keywords::tokens`] define, each with whether it is a function.
pub(super) fn defined<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = (&'a str, bool)> {
    tokens.windows(3).filter(|three| three[0].kind == TokenKind::Let).map(|three| (three[1].text, three[2].text == "("))
}

pub(super) use keywords::tokens;
