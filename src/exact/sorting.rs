//! Stable sorts for lists whose speed does not matter.
//!
//! Each call of the standard sort with a closure is compiled anew, to some 20 kB. These all share one, on the places.

use std::cmp::Ordering;

pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (place, other) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])).into_iter().enumerate() {
        items.swap(place, other);
    }
}

/// Each key is made once.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    for (place, other) in swaps(items.len(), &|a, b| keys[a].cmp(&keys[b])).into_iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the one to swap it with.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..count {
        // An item from an earlier place has been swapped away, to where that place's item was.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn they_agree_with_the_standard_stable_sort(mut items in prop::collection::vec((0..5u8, any::<u8>()), 0..40)) {
            let (mut by_key, mut by_order) = (items.clone(), items.clone());
            super::sort_by_key(&mut by_key, |item| item.0);
            super::sort_by(&mut by_order, |a, b| a.0.cmp(&b.0));
            items.sort_by_key(|item| item.0);
            prop_assert_eq!((&by_key, &by_order), (&items, &items));
        }
    }
}
