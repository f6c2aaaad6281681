//! Tasks on the threads of the current rayon pool.
//!
//! Each use of a parallel iterator compiles rayon's scheduler anew, for each integer width. So the tasks of all
//! crates go through [`run`], which is compiled once. Results come in the order of the tasks.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Fewer items than this are not worth a task, where each takes a few instructions.
pub const ITEMS_A_TASK: usize = 1 << 15;
/// The same where each item is a row of a graph.
pub const ROWS_A_TASK: usize = 1 << 11;

/// Runs `task` for each number below `count`.
pub fn run(count: usize, task: &(dyn Fn(usize) + Sync)) {
    match count {
        0 => {}
        1 => task(0),
        _ => (0..count).into_par_iter().with_max_len(1).for_each(task),
    }
}

/// Runs a task for each of the `items`.
pub fn map<I: Send, T: Send>(items: impl IntoIterator<Item = I>, task: impl Fn(I) -> T + Sync) -> Vec<T> {
    let mut slots = Vec::new();
    for item in items {
        slots.push(Mutex::new((Some(item), None)));
    }
    run(slots.len(), &|at| {
        let (item, result) = &mut *slots[at].lock().unwrap_or_else(PoisonError::into_inner);
        *result = item.take().map(&task);
    });
    let mut results = Vec::with_capacity(slots.len());
    for slot in slots {
        results.push(slot.into_inner().ok().and_then(|slot| slot.1).expect("each task has ended"));
    }
    results
}

/// [`map`] for tasks that may fail. No task starts after one has.
pub fn try_map<I: Send, T: Send, E: Send>(
    items: impl IntoIterator<Item = I>,
    task: impl Fn(I) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let has_failed = AtomicBool::new(false);
    let task = |item| {
        (!has_failed.load(Relaxed)).then(|| task(item).inspect_err(|_| has_failed.store(true, Relaxed)))
    };
    map(items, task).into_iter().flatten().collect()
}

/// Runs two tasks.
pub fn join<A: Send, B: Send>(one: impl FnOnce() -> A + Send, other: impl FnOnce() -> B + Send) -> (A, B) {
    fn both(one: &mut (dyn FnMut() + Send), other: &mut (dyn FnMut() + Send)) {
        rayon::join(one, other);
    }
    let (mut one, mut other, mut a, mut b) = (Some(one), Some(other), None, None);
    both(&mut || a = one.take().map(|one| one()), &mut || b = other.take().map(|other| other()));
    a.zip(b).expect("both tasks have ended")
}

/// The numbers below `count`, in lots of this `size`.
pub fn lots(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    (0..count.div_ceil(size)).map(move |at| at * size..count.min((at + 1) * size))
}

/// `make` of each number below `count`, in tasks of this `size`.
pub fn tabulate<T: Clone + Default + Send>(
    count: usize,
    size: usize,
    make: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    if count <= size {
        return (0..count).map(make).collect();
    }
    // Pages of zeros are not touched until the tasks write to them.
    let mut items = vec![T::default(); count];
    let fill = |(lot, items): (usize, &mut [T])| {
        for (item, at) in items.iter_mut().zip(lot * size..) {
            *item = make(at);
        }
    };
    map(items.chunks_mut(size).enumerate(), fill);
    items
}

/// Visits each number below `count`, in tasks of this `size`.
pub fn for_each(count: usize, size: usize, visit: impl Fn(usize) + Sync) {
    run(count.div_ceil(size), &|lot| (lot * size..count.min((lot + 1) * size)).for_each(&visit));
}

/// Sorts `keys`, on one thread if they are few.
pub fn sort(keys: &mut [u64]) {
    if keys.len() <= ROWS_A_TASK { keys.sort_unstable() } else { keys.par_sort_unstable() }
}

/// A value for each thread of the current pool, such as work arrays. Each is made when it is first needed.
#[derive(Debug)]
pub struct PerThread<T>(Vec<Mutex<Option<T>>>);

impl<T> PerThread<T> {
    /// No values yet.
    #[expect(clippy::new_without_default, reason = "it depends on the current pool")]
    pub fn new() -> PerThread<T> {
        PerThread((0..rayon::current_num_threads()).map(|_| Mutex::default()).collect())
    }

    /// Lends this thread's value to `work`. If there is none yet, or it is lent already, `make` gives one.
    pub fn with<R>(&self, make: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        let home = &self.0[rayon::current_thread_index().unwrap_or(0) % self.0.len()];
        let kept = home.lock().unwrap_or_else(PoisonError::into_inner).take();
        let mut value = kept.unwrap_or_else(make);
        let result = work(&mut value);
        *home.lock().unwrap_or_else(PoisonError::into_inner) = Some(value);
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order() {
        for (count, size) in [(0, 3), (3, 3), (1000, 7)] {
            let squares = Vec::from_iter((0..count).map(|at| at * at));
            assert_eq!(tabulate(count, size, |at| at * at), squares);
            assert_eq!(map(lots(count, size), |lot| Vec::from_iter(lot.map(|at| at * at))).concat(), squares);
            assert_eq!(try_map(0..count, |at| Ok::<_, ()>(at * at)), Ok(squares));
        }
        assert_eq!(try_map(0..1000, |at| if at == 600 { Err(at) } else { Ok(()) }), Err(600));
        assert_eq!(join(|| 1, || "two"), (1, "two"));
    }
}
