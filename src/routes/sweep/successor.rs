//! The states along one line after a step: residuals lowered, capped, merged and sorted, and packed again.
//!
//! Most of a key is the same all along a line, and is packed once. If one residual v of a class moves, and the others
//! are s₀ ≤ s₁ ≤ …, then place i of the sorted class holds v clamped to [sᵢ₋₁, sᵢ], which takes no branch.

use std::ops::Range;

use super::key::Field;
use super::plan::{Source, Step};

/// One place of a class with a single moving residual.
#[derive(Clone, Copy)]
struct Place {
    field: Field,
    floor: i64,
    ceiling: i64,
}

/// The residual that moves in a class, and the places that it may take.
struct Insertion {
    source: Source,
    class: Range<usize>,
    value: i64,
    places: Vec<Place>,
}

#[derive(Default)]
pub(super) struct Successor {
    /// The slots that are the same all along a line.
    constant: Vec<usize>,
    insertions: Vec<Insertion>,
    /// The classes in which several residuals move, and those residuals with their values.
    sorted: Vec<Range<usize>>,
    others: Vec<(Source, i64)>,
    /// For each slot, its cap or a lesser residual that does not move.
    caps: Vec<i64>,
    values: Vec<i64>,
    base: Vec<u64>,
}

impl Successor {
    pub fn new(step: &Step) -> Self {
        let mut successor = Self { base: vec![0; step.onward.key_words()], ..Self::default() };
        let mut movers: Vec<Source> = step.moving.iter().chain(&step.joined).copied().collect();
        movers.sort_by_key(|source| source.slot);
        let mut rest = &movers[..];
        for class in step.classes.iter().cloned() {
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|source| source.slot < class.end));
            match *own {
                [] => successor.constant.extend(class),
                [source] if step.joined.is_empty() => {
                    let place = |&field: &Field| Place { field, floor: field.low, ceiling: field.high };
                    let places = step.fields[class.clone()].iter().map(place).collect();
                    successor.insertions.push(Insertion { source, class, value: 0, places });
                }
                _ => {
                    successor.sorted.push(class);
                    successor.others.extend(own.iter().map(|&source| (source, 0)));
                }
            }
        }
        successor.caps = vec![0; step.fields.len()];
        successor.values = vec![0; step.fields.len()];
        successor
    }

    /// Turns to the line through a state.
    #[inline(always)]
    pub fn enter(&mut self, step: &Step, key: &[u64]) {
        self.caps.iter_mut().zip(&step.fields).for_each(|(cap, field)| *cap = field.high);
        for source in &step.still {
            self.caps[source.slot] = self.caps[source.slot].min(source.field.read(key));
        }
        self.base.iter_mut().for_each(|word| *word = 0);
        self.constant.iter().for_each(|&slot| step.fields[slot].write(&mut self.base, self.caps[slot]));
        for Insertion { source, class, value, places } in &mut self.insertions {
            *value = source.field.read(key);
            for (i, slot) in class.clone().filter(|&slot| slot != source.slot).enumerate() {
                (places[i].ceiling, places[i + 1].floor) = (self.caps[slot], self.caps[slot]);
            }
        }
        if step.joined.is_empty() {
            self.pair(key);
        }
    }

    /// Takes the residuals that move together from a key: in a join, from that of the other table.
    #[inline(always)]
    pub fn pair(&mut self, key: &[u64]) {
        self.others.iter_mut().for_each(|(source, value)| *value = source.field.read(key));
    }

    /// Writes the key that lies `distance` along the line. It must be within the bounds of every moving residual.
    #[inline(always)]
    pub fn write(&mut self, step: &Step, distance: i64, key: &mut [u64]) {
        let words = key.len();
        key.copy_from_slice(&self.base[..words]);
        for Insertion { source, value, places, .. } in &self.insertions {
            let moved = (value - source.slope * distance).min(self.caps[source.slot]);
            places.iter().for_each(|place| place.field.write(key, moved.min(place.ceiling).max(place.floor)));
        }
        if self.sorted.is_empty() {
            return;
        }
        self.values.copy_from_slice(&self.caps);
        for (source, value) in &self.others {
            self.values[source.slot] = self.values[source.slot].min(value - source.slope * distance);
        }
        for class in &self.sorted {
            self.values[class.clone()].sort_unstable();
            class.clone().for_each(|slot| step.fields[slot].write(key, self.values[slot]));
        }
    }
}
