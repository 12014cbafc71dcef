//! The states along one line after a step: residuals lowered, capped, merged and sorted, and packed again.
//!
//! A key is a linear function of its residuals, so the part that is the same all along a line is summed once. If one
//! residual v of a class moves, and the others are s₀ ≤ s₁ ≤ …, then place i of the sorted class holds
//!
//! ```text
//! sᵢ₋₁ + min(v, sᵢ) − min(v, sᵢ₋₁),
//! ```
//!
//! which takes no branch. The sums wrap, but each word's total is a true key, and so is below 2^64.

use std::ops::Range;

use super::key::BitField;
use super::plan::{Residual, SweepStep};

/// A multiple of a number, to be added to one word of the key.
#[derive(Clone, Copy)]
struct KeyIncrement {
    word: usize,
    factor: u64,
}

impl KeyIncrement {
    fn of(field: &BitField) -> Self {
        // A field of one value has no bits, and gains only what cancels.
        Self { word: field.word, factor: 1 << field.shift }
    }
}

#[inline(always)]
fn add_all(key: &mut [u64], summands: impl IntoIterator<Item = (KeyIncrement, i64)>) {
    let add = |word: u64, (target, value): (KeyIncrement, i64)| {
        word.wrapping_add(target.factor.wrapping_mul(value.cast_unsigned()))
    };
    match key {
        [word] => *word = summands.into_iter().fold(*word, add),
        _ => summands.into_iter().for_each(|summand| key[summand.0.word] = add(key[summand.0.word], summand)),
    }
}

/// The summand min(value − slope·distance, cap) of a key.
#[derive(Clone, Copy)]
struct Ramp {
    value: i64,
    slope: i64,
    cap: i64,
    target: KeyIncrement,
}

/// Where a line's first state holds the value of a ramp, and the two residuals that cap it beside `high`.
struct RampFields {
    value: BitField,
    caps: [BitField; 2],
    high: i64,
}

#[derive(Default)]
pub(super) struct Successor {
    /// The key if every summand were 0, and with those that are the same all along the line.
    origin: Vec<u64>,
    base: Vec<u64>,
    copies: Vec<(BitField, KeyIncrement)>,
    ramps: Vec<Ramp>,
    ramp_fields: Vec<RampFields>,
    /// The classes in which several residuals move. They are sorted anew for each state.
    sorted: Vec<Range<usize>>,
    /// Their residuals with the present values: from the line, and from the other table of a join.
    own: Vec<(Residual, i64)>,
    paired: Vec<(Residual, i64)>,
    values: Vec<i64>,
}

impl Successor {
    pub fn new(step: &SweepStep) -> Self {
        let (origin, values) = (vec![0; step.onward.key_words()], vec![0; step.fields.len()]);
        let mut successor = Self { base: origin.clone(), origin, values, ..Self::default() };
        step.fields.iter().for_each(|field| add_all(&mut successor.origin, [(KeyIncrement::of(field), -field.low)]));
        let mut lists = [&step.still[..], &step.moving, &step.joined];
        for class in &step.classes {
            let [still, moving, joined] = lists.each_mut().map(|list| {
                let own;
                (own, *list) = list.split_at(list.partition_point(|source| source.slot < class.end));
                own
            });
            match (moving, joined) {
                ([], []) => {
                    let copy = |source: &Residual| (source.field, KeyIncrement::of(&step.fields[source.slot]));
                    successor.copies.extend(still.iter().map(copy));
                }
                ([source], []) => successor.insert(source, still, &step.fields[class.clone()]),
                _ => {
                    successor.sorted.push(class.clone());
                    successor.own.extend(still.iter().chain(moving).map(|&source| (source, 0)));
                    successor.paired.extend(joined.iter().map(|&source| (source, 0)));
                }
            }
        }
        successor
    }

    /// Adds the summands of a class with one moving residual. The `still` ones are in order already.
    fn insert(&mut self, source: &Residual, still: &[Residual], places: &[BitField]) {
        let high = places[0].high;
        let unbounded = BitField::new(high, high);
        let merged = still.iter().find(|other| other.slot == source.slot).map_or(unbounded, |other| other.field);
        let mut others = still.iter().filter(|other| other.slot != source.slot).map(|other| other.field);
        let mut ramp = |bound: BitField, target: KeyIncrement| {
            self.ramps.push(Ramp { value: 0, slope: source.slope, cap: 0, target });
            self.ramp_fields.push(RampFields { value: source.field, caps: [merged, bound], high });
        };
        for (pair, other) in places.windows(2).zip(&mut others) {
            let (here, next) = (KeyIncrement::of(&pair[0]), KeyIncrement::of(&pair[1]));
            self.copies.push((other, next));
            if here.word == next.word {
                ramp(other, KeyIncrement { factor: here.factor.wrapping_sub(next.factor), ..here });
            } else {
                ramp(other, here);
                ramp(other, KeyIncrement { factor: next.factor.wrapping_neg(), ..next });
            }
        }
        ramp(unbounded, KeyIncrement::of(&places[places.len() - 1]));
    }

    /// Turns to the line through a state, for new keys of so many words.
    #[inline(always)]
    pub fn enter(&mut self, key: &[u64], words: usize) {
        let base = &mut self.base[..words];
        base.copy_from_slice(&self.origin[..words]);
        add_all(base, self.copies.iter().map(|&(field, target)| (target, field.read(key))));
        for (ramp, RampFields { value, caps, high }) in self.ramps.iter_mut().zip(&self.ramp_fields) {
            (ramp.value, ramp.cap) = (value.read(key), caps[0].read(key).min(caps[1].read(key)).min(*high));
        }
        self.own.iter_mut().for_each(|(source, value)| *value = source.field.read(key));
    }

    /// Turns to a state of the other table of a join.
    pub fn pair(&mut self, key: &[u64]) {
        self.paired.iter_mut().for_each(|(source, value)| *value = source.field.read(key));
    }

    /// Writes the key that lies `distance` along the line. That must be within the bounds of every moving residual,
    /// so the products are below 2^62.
    #[inline(always)]
    pub fn write(&mut self, step: &SweepStep, distance: i64, key: &mut [u64]) {
        let words = key.len();
        key.copy_from_slice(&self.base[..words]);
        let summand =
            |ramp: &Ramp| (ramp.target, ramp.value.wrapping_sub(ramp.slope.wrapping_mul(distance)).min(ramp.cap));
        add_all(key, self.ramps.iter().map(summand));
        if !self.sorted.is_empty() {
            self.sort(step, distance);
            let slots = self.sorted.iter().cloned().flatten();
            add_all(key, slots.map(|slot| (KeyIncrement::of(&step.fields[slot]), self.values[slot])));
        }
    }

    fn sort(&mut self, step: &SweepStep, distance: i64) {
        self.sorted.iter().cloned().flatten().for_each(|slot| self.values[slot] = step.fields[slot].high);
        for (source, value) in self.own.iter().chain(&self.paired) {
            self.values[source.slot] = self.values[source.slot].min(value - source.slope * distance);
        }
        self.sorted.iter().for_each(|class| self.values[class.clone()].sort_unstable());
    }
}
