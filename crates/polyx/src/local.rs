//! The plans, tables and idle buffers that each thread keeps between calls, so that no lock is shared.
//!
//! They are a cache: no result depends on them.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::sync::Arc;

use gf2m::{Field, Word};

use crate::tuning::CACHED_TABLES;

/// One value of each type. A static cannot be generic over the word, so values are found by their type.
#[derive(Default)]
pub(crate) struct Store(Vec<(TypeId, Box<dyn Any + Send>)>);

thread_local! {
    static STORE: RefCell<Store> = const { RefCell::new(Store(Vec::new())) };
}

/// Frees the plans, tables and buffers that the calling thread has kept from its earlier operations.
///
/// A thread keeps up to 64 MiB of idle buffers for each word type, and as much for each further thread that it has
/// shared work with. Its end frees them too. Later operations build again what they need.
pub fn release_memory() {
    exchange(&mut Store::default());
}

/// Swaps this thread's store with another.
pub(crate) fn exchange(other: &mut Store) {
    // A thread that is shutting down has nothing to swap.
    let _ = STORE.try_with(|store| std::mem::swap(&mut *store.borrow_mut(), other));
}

/// Lends out this thread's value of type `T`. Calls must not nest.
///
/// Returns `None` while the thread shuts down.
pub(crate) fn with<T: Any + Default + Send, R>(visit: impl FnOnce(&mut T) -> R) -> Option<R> {
    let lend = |store: &RefCell<Store>| {
        let Store(values) = &mut *store.borrow_mut();
        let index = values.iter().position(|(id, _)| *id == TypeId::of::<T>()).unwrap_or_else(|| {
            values.push((TypeId::of::<T>(), Box::new(T::default())));
            values.len() - 1
        });
        values[index].1.downcast_mut().map(visit)
    };
    STORE.try_with(lend).ok().flatten()
}

type Tables<W, T> = Vec<(Field<W>, [usize; 2], Arc<T>)>;

/// The table of type `T` for this field and key, built unless it was used recently.
pub(crate) fn table<W: Word, T: Any + Send + Sync>(
    field: &Field<W>,
    key: [usize; 2],
    build: impl FnOnce() -> T,
) -> Arc<T> {
    let find = |tables: &mut Tables<W, T>| {
        let matches =
            |(f, k, _): &(Field<W>, _, _)| *k == key && f == field && f.backend() == field.backend();
        let index = tables.iter().position(matches)?;
        tables[..=index].rotate_right(1);
        Some(Arc::clone(&tables[0].2))
    };
    with(find).flatten().unwrap_or_else(|| {
        let table = Arc::new(build());
        with(|tables: &mut Tables<W, T>| {
            tables.truncate(CACHED_TABLES - 1);
            tables.insert(0, (field.clone(), key, Arc::clone(&table)));
        });
        table
    })
}

#[cfg(test)]
mod tests {
    use std::sync::{Mutex, Weak};

    use super::*;
    use crate::Threads;

    #[test]
    fn tables_of_all_threads_are_kept_until_they_are_released() {
        let (field, built) = (Field::<u8>::new(4).unwrap(), Mutex::new(Vec::new()));
        let use_tables = || {
            Threads::new(3).together(|_, _| {
                let table = Arc::downgrade(&table(&field, [0, 0], || "a table"));
                let mut built = built.lock().unwrap();
                built.retain(|other| !Weak::ptr_eq(other, &table));
                built.push(table);
            });
        };
        let alive = || built.lock().unwrap().iter().filter(|table| table.strong_count() > 0).count();
        use_tables();
        use_tables();
        assert_eq!(built.lock().unwrap().len(), 3);
        assert_eq!(alive(), 3);
        release_memory();
        assert_eq!(alive(), 0);
    }
}
