//! Sorting a text's suffixes in linear time, by induced sorting (Nong, Zhang and Chan's SA-IS).
//!
//! A suffix *rises* if it is smaller than the next one, and a *valley* is a rising suffix after a
//! falling one. Given the valleys in order, one pass forward places every falling suffix and one
//! pass back every rising one. The same passes over unsorted valleys sort the stretches between
//! them; naming each stretch by its rank gives a text at most half as long, whose suffixes sort as
//! the valleys do.

const EMPTY: u32 = u32::MAX;

/// The starts of the suffixes of `text`, smallest first. Symbols are below `alphabet`.
pub(super) fn suffix_array<T: Copy + Ord + Into<u32>>(text: &[T], alphabet: usize) -> Vec<u32> {
    let len = text.len();
    if len == 0 {
        return Vec::new();
    }
    let symbol = |at: usize| text[at].into() as usize;
    let mut rises = vec![false; len];
    for at in (0..len - 1).rev() {
        rises[at] = (text[at] < text[at + 1]) | (text[at] == text[at + 1]) & rises[at + 1];
    }
    // The suffixes that start with symbol s fill bounds[s]..bounds[s + 1].
    let mut bounds = vec![0u32; alphabet + 1];
    (0..len).for_each(|at| bounds[symbol(at) + 1] += 1);
    (0..alphabet).for_each(|symbol| bounds[symbol + 1] += bounds[symbol]);

    let induce = |order: &mut [u32], valleys: &[u32]| {
        let put_last = |order: &mut [u32], ends: &mut [u32], at: usize| {
            ends[symbol(at)] -= 1;
            order[ends[symbol(at)] as usize] = at as u32;
        };
        order.fill(EMPTY);
        let mut free = bounds[1..].to_vec();
        valleys.iter().rev().for_each(|&at| put_last(order, &mut free, at as usize));

        free.copy_from_slice(&bounds[..alphabet]);
        for rank in 0..=len {
            // The empty suffix comes before all others.
            let next = if rank == 0 { len } else { order[rank - 1] as usize };
            let at = next.wrapping_sub(1);
            if rises.get(at) == Some(&false) {
                order[free[symbol(at)] as usize] = at as u32;
                free[symbol(at)] += 1;
            }
        }
        free.copy_from_slice(&bounds[1..]);
        for rank in (0..len).rev() {
            let at = (order[rank] as usize).wrapping_sub(1);
            if rises.get(at) == Some(&true) {
                put_last(order, &mut free, at);
            }
        }
    };

    let is_valley = |&at: &u32| at > 0 && rises[at as usize] & !rises[at as usize - 1];
    let valleys: Vec<u32> = (0..len as u32).filter(is_valley).collect();
    let mut order = vec![EMPTY; len];
    induce(&mut order, &valleys);
    let mut sorted: Vec<u32> = order.iter().copied().filter(is_valley).collect();

    // `order` is free for now: at each valley it holds first the stretch's end, then its name.
    for (index, &at) in valleys.iter().enumerate() {
        order[at as usize] = valleys.get(index + 1).map_or(len as u32, |&next| next);
    }
    let (mut names, mut previous) = (0, None);
    for &at in &sorted {
        // The last stretch runs into the end of the text, so it equals no other.
        let stretch = text.get(at as usize..=order[at as usize] as usize);
        names += u32::from(stretch.is_none() || stretch != previous);
        order[at as usize] = names - 1;
        previous = stretch;
    }
    if (names as usize) < valleys.len() {
        let named: Vec<u32> = valleys.iter().map(|&at| order[at as usize]).collect();
        sorted = suffix_array(&named, names as usize);
        sorted.iter_mut().for_each(|index| *index = valleys[*index as usize]);
    }
    induce(&mut order, &sorted);
    order
}
