//! The functions that make lists: subsets, permutations, tuples, and what the families need of graphs.
//!
//! Each pays for its whole result before making it, or else as it grows.

use std::collections::{BTreeMap, BTreeSet};

use super::interpreter::Interpreter;
use crate::error::{Error, Result};
use crate::exact::{Int, Random};
use crate::input::text::value::{Object, shown};
use crate::limits::{self, AMBIENT_DIMENSION};

/// A list takes about as long to make as so many of its entries.
const LIST_STEPS: usize = 2;

impl Interpreter<'_> {
    /// The items at some places.
    fn picked(&self, items: &[Object], places: &[usize]) -> Result<Object> {
        let list = Object::list(places.iter().map(|&place| items[place].clone()).collect());
        self.spend(list.size().saturating_sub(1 + places.len() as u64)).map(|()| list)
    }

    /// Pays for so many lists of this length. Their entries are copied, which is quicker than a step.
    fn pay_for(&self, count: &Int, length: usize) -> Result<()> {
        self.spend_on(&(count * Int::from(LIST_STEPS + length / 2))).map(drop)
    }

    pub fn indicator(&self, members: &[Object], n: &Object) -> Result<Object> {
        let n = self.integer(n, "the length")?.max(Int::ZERO);
        self.pay_for(&Int::ONE, n.small().map_or(usize::MAX, |n| n as usize))?;
        let mut entries = vec![Object::whole(0); n.small().unwrap_or_default() as usize];
        for member in members {
            let place = self.place(member, entries.len(), "a place")?;
            entries[place] = Object::whole(1);
        }
        self.spend(members.len() as u64).map(|()| Object::list(entries))
    }

    /// By size, and then as in a dictionary.
    pub fn subsets(&self, set: &Object, size: Option<Int>) -> Result<Object> {
        let (set, mut subsets) = (self.items_of(set.clone())?, Vec::new());
        let n = set.items.len();
        for k in (0..=n).filter(|&k| size.as_ref().is_none_or(|size| *size == k.into())) {
            // Past 64 the number of subsets is beyond every limit, and slow to find.
            let count =
                if size.is_some() { Int::from(n).binomial(k.min(n - k).min(64)) } else { Int::from(2).pow(n.min(64)) };
            if size.is_some() || k == 0 {
                self.pay_for(&count, if size.is_some() { k } else { n / 2 })?;
            }
            let mut places: Vec<usize> = (0..k).collect();
            loop {
                subsets.push(self.picked(&set.items, &places)?);
                let Some(last) = (0..k).rfind(|&i| places[i] < n - k + i) else { break };
                places[last] += 1;
                (last + 1..k).for_each(|i| places[i] = places[i - 1] + 1);
            }
        }
        self.list(subsets)
    }

    /// As in a dictionary, by the items' places.
    pub fn permutations(&self, set: &Object) -> Result<Object> {
        let (set, mut all) = (self.items_of(set.clone())?, Vec::new());
        let n = set.items.len();
        self.pay_for(&Int::factorial(n.min(21)), n)?;
        let mut places: Vec<usize> = (0..n).collect();
        loop {
            all.push(self.picked(&set.items, &places)?);
            let Some(pivot) = (1..n).rfind(|&i| places[i - 1] < places[i]) else { return self.list(all) };
            let next = (pivot..n).rfind(|&i| places[i] > places[pivot - 1]).unwrap_or(pivot);
            places.swap(pivot - 1, next);
            places[pivot..].reverse();
        }
    }

    pub fn tuples(&self, set: &Object, length: usize) -> Result<Object> {
        let (set, mut all) = (self.items_of(set.clone())?, Vec::new());
        let (n, mut places) = (set.items.len(), vec![0; length]);
        self.pay_for(&Int::from(n).pow(length.min(64)), length)?;
        if n == 0 && length > 0 {
            return self.list(all);
        }
        loop {
            all.push(self.picked(&set.items, &places)?);
            let Some(last) = places.iter().rposition(|&place| place + 1 < n) else { break };
            places[last] += 1;
            places[last + 1..].fill(0);
        }
        self.list(all)
    }

    /// Users name a polytope by its seed, so the draws must be the same in every release: each is a word of SplitMix64
    /// modulo the number of items, and is drawn again if it is in the last, incomplete round.
    pub fn random_tuples(&self, set: &Object, length: &Object, count: &Object, seed: &Object) -> Result<Object> {
        let (length, count) = (self.size(length, "the length")?, self.size(count, "the count")?);
        self.pay_for(&count.into(), 2 * length)?;
        let seed = self
            .integer(seed, "the seed")?
            .small()
            .ok_or_else(|| Error::input("the seed must be below 2^63 in size"))?;
        let listed = if matches!(set, Object::Range(..)) { None } else { Some(self.items_of(set.clone())?) };
        let (first, n) = match (set, &listed) {
            (Object::Range(first, last), _) => (first.clone(), (last - first + 1).small().unwrap_or(0)),
            (_, listed) => (Int::ZERO, listed.as_ref().map_or(0, |list| list.items.len() as i64)),
        };
        if n <= 0 {
            return Err(Error::input(format!("{} must have from 1 to 2^63 - 1 items to draw from", shown(set))));
        }
        let (mut random, n) = (Random::new(seed.cast_unsigned()), n.cast_unsigned());
        self.spend(
            ((count * length) as u64)
                .saturating_mul(first.bits() / 64 + listed.as_ref().map_or(0, |list| list.size / n / 4)),
        )?;
        let mut draw = || loop {
            let word = random.word();
            if word - word % n <= u64::MAX - (n - 1) {
                let place = word % n;
                return listed.as_ref().map_or_else(
                    || Object::whole(&first + Int::from(place)),
                    |list| list.items[place as usize].clone(),
                );
            }
        };
        self.list((0..count).map(|_| Object::list((0..length).map(|_| draw()).collect())).collect())
    }

    fn pairs(&self, pairs: &Object) -> Result<Vec<[Object; 2]>> {
        let pair = |pair: &Object| match pair {
            Object::List(list) if list.items.len() == 2 => {
                self.spend(pair.size()).map(|()| [0, 1].map(|k| list.items[k].clone()))
            }
            _ => Err(Error::input(format!("a pair such as (1, 2) is needed, but this is {}", shown(pair)))),
        };
        self.items_of(pairs.clone())?.items.iter().map(pair).collect()
    }

    /// The pairs (i, j) that a path of the given pairs joins, in order.
    pub fn closure(&self, pairs: &Object) -> Result<Object> {
        let mut next = BTreeMap::<Int, Vec<Int>>::new();
        for [from, to] in self.pairs(pairs)? {
            next.entry(self.integer(&from, "a vertex")?).or_default().push(self.integer(&to, "a vertex")?);
        }
        let mut closed = Vec::new();
        for (from, first) in &next {
            let (mut reached, mut waiting) = (BTreeSet::new(), first.iter().collect::<Vec<_>>());
            while let Some(to) = waiting.pop() {
                self.spend(1 + to.bits() / 64)?;
                if reached.insert(to) {
                    waiting.extend(next.get(to).into_iter().flatten());
                }
            }
            self.pay_for(&reached.len().into(), 2 + from.bits() as usize / 32)?;
            closed.extend(
                reached
                    .into_iter()
                    .map(|to| Object::list(vec![Object::whole(from.clone()), Object::whole(to.clone())])),
            );
        }
        self.list(closed)
    }

    /// The maximal cliques of a graph on 1..n (Bron and Kerbosch), or else all its independent sets.
    pub fn cliques(&self, n: &Object, edges: &Object, maximal: bool) -> Result<Object> {
        let n = self.size(n, "the number of vertices")?;
        limits::at_most(n, "the number of vertices", AMBIENT_DIMENSION)?;
        self.spend((n * n / 64) as u64)?;
        // Whether two vertices may be in one set. A loop keeps its vertex out of every independent set.
        let mut fits = vec![vec![!maximal; n]; n];
        for [u, v] in self.pairs(edges)? {
            let (u, v) = (self.place(&u, n, "a vertex")?, self.place(&v, n, "a vertex")?);
            (fits[u][v], fits[v][u]) = (maximal && u != v, maximal && u != v);
        }
        let (vertices, mut found): (Vec<Object>, _) = ((1..=n).map(Object::whole).collect(), Vec::new());
        let mut waiting = vec![(Vec::new(), (0..n).filter(|&v| maximal || fits[v][v]).collect::<Vec<_>>(), Vec::new())];
        while let Some((mut set, mut open, mut done)) = waiting.pop() {
            let among = |vertices: &[usize], v: usize| {
                vertices.iter().copied().filter(|&u| u != v && fits[v][u]).collect::<Vec<_>>()
            };
            let pivot =
                open.iter().chain(&done).copied().max_by_key(|&v| if maximal { among(&open, v).len() } else { 0 });
            let branches: Vec<usize> =
                open.iter().copied().filter(|&v| !maximal || pivot.is_none_or(|pivot| !fits[pivot][v])).collect();
            let visited = if maximal { open.len() + done.len() } else { branches.len() };
            self.spend((LIST_STEPS + set.len() / 2 + branches.len() + visited * (open.len() + set.len()) / 16) as u64)?;
            for v in branches {
                open.retain(|&u| u != v);
                waiting.push((
                    [&set[..], &[v]].concat(),
                    among(&open, v),
                    if maximal { among(&done, v) } else { Vec::new() },
                ));
                done.extend(maximal.then_some(v));
            }
            if !maximal || pivot.is_none() {
                set.sort_unstable();
                found.push(self.picked(&vertices, &set)?);
            }
        }
        self.list(found)
    }
}
