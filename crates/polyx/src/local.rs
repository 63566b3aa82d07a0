//! State that each thread keeps between calls, so that no lock is shared.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::sync::Arc;

use gf2m::{Field, Word};

use crate::tuning::CACHED_TABLES;

thread_local! {
    // A static cannot be generic over the word type, so values are found by their type.
    static STORE: RefCell<Vec<(TypeId, Box<dyn Any>)>> = const { RefCell::new(Vec::new()) };
}

/// Lends out this thread's value of type `T`. Calls must not nest.
///
/// Returns `None` while the thread shuts down.
pub(crate) fn with<T: Any + Default, R>(visit: impl FnOnce(&mut T) -> R) -> Option<R> {
    let lend = |store: &RefCell<Vec<(TypeId, Box<dyn Any>)>>| {
        let mut store = store.borrow_mut();
        let index = store.iter().position(|(id, _)| *id == TypeId::of::<T>()).unwrap_or_else(|| {
            store.push((TypeId::of::<T>(), Box::new(T::default())));
            store.len() - 1
        });
        store[index].1.downcast_mut().map(visit)
    };
    STORE.try_with(lend).ok().flatten()
}

type Tables<W, T> = Vec<(Field<W>, [usize; 2], Arc<T>)>;

/// The table of type `T` for this field and key, built unless it was used recently.
pub(crate) fn table<W: Word, T: Any>(field: &Field<W>, key: [usize; 2], build: impl FnOnce() -> T) -> Arc<T> {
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
