//! What extensions keep in a machine between calls. None of it is saved in images.
//!
//! Kernels look their state up at every call, so a key is an index and the type is not checked
//! again. The `unsafe` blocks rest on this: no two keys have the same index, and only a key's own
//! type is stored under it.

#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Names a `T` in every machine. Declare it `static`.
pub struct StateKey<T> {
    index: LazyLock<usize>,
    kind: PhantomData<fn(T) -> T>,
}

impl<T> StateKey<T> {
    #[expect(clippy::new_without_default, reason = "a key is made in a constant")]
    pub const fn new() -> StateKey<T> {
        static KEYS: AtomicUsize = AtomicUsize::new(0);
        StateKey {
            index: LazyLock::new(|| KEYS.fetch_add(1, Ordering::Relaxed)),
            kind: PhantomData,
        }
    }
}

#[derive(Default)]
pub(crate) struct States(Vec<Option<Box<dyn Send>>>);

impl States {
    #[inline(always)]
    fn slot<T>(&mut self, key: &StateKey<T>) -> &mut Option<Box<dyn Send>> {
        let index = *key.index;
        if index >= self.0.len() {
            std::hint::cold_path();
            self.0.resize_with(index + 1, || None);
        }
        &mut self.0[index]
    }

    #[inline(always)]
    pub(crate) fn get<T: Default + Send + 'static>(&mut self, key: &StateKey<T>) -> &mut T {
        let state = self.slot(key).get_or_insert_with(fresh::<T>);
        // SAFETY: it is a `T`.
        unsafe { &mut *(&raw mut **state).cast() }
    }

    #[inline(always)]
    pub(crate) fn take<T>(&mut self, key: &StateKey<T>) -> Option<Box<T>> {
        let state = self.slot(key).take()?;
        // SAFETY: it is a `T`.
        Some(unsafe { Box::from_raw(Box::into_raw(state).cast()) })
    }

    #[inline(always)]
    pub(crate) fn put<T: Send + 'static>(&mut self, key: &StateKey<T>, state: Box<T>) {
        *self.slot(key) = Some(state);
    }
}

#[cold]
fn fresh<T: Default + Send + 'static>() -> Box<dyn Send> {
    Box::new(T::default())
}
