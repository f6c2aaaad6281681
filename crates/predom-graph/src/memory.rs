//! Growing a vector whose length the input decides, with an error in place of an abort.

use std::collections::TryReserveError;

use crate::builder::BuildError;

impl From<TryReserveError> for BuildError {
    fn from(_: TryReserveError) -> BuildError {
        BuildError::OutOfMemory
    }
}

/// The growing methods of [`Vec`], which fail with [`BuildError::OutOfMemory`].
pub trait TryVec<T>: Sized {
    /// As `vec![item; len]`.
    fn try_filled(item: T, len: usize) -> Result<Self, BuildError>
    where
        T: Clone;

    /// As [`Iterator::collect`].
    fn try_from_iter(items: impl IntoIterator<Item = T>) -> Result<Self, BuildError>;

    /// As [`Vec::push`].
    fn try_push(&mut self, item: T) -> Result<(), BuildError>;
}

impl<T> TryVec<T> for Vec<T> {
    fn try_filled(item: T, len: usize) -> Result<Vec<T>, BuildError>
    where
        T: Clone,
    {
        let mut vector = Vec::new();
        vector.try_reserve_exact(len)?;
        vector.resize(len, item);
        Ok(vector)
    }

    fn try_from_iter(items: impl IntoIterator<Item = T>) -> Result<Vec<T>, BuildError> {
        let (mut vector, mut items) = (Vec::new(), items.into_iter());
        let (least, most) = items.size_hint();
        vector.try_reserve_exact(least)?;
        if most == Some(least) {
            vector.extend(items);
        } else {
            items.try_for_each(|item| vector.try_push(item))?;
        }
        Ok(vector)
    }

    #[inline]
    fn try_push(&mut self, item: T) -> Result<(), BuildError> {
        if self.len() == self.capacity() {
            self.try_reserve(1)?;
        }
        self.push(item);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vector_that_cannot_be_had_is_an_error() {
        assert_eq!(Vec::try_filled(0u64, usize::MAX / 4), Err(BuildError::OutOfMemory));
        assert_eq!(Vec::try_from_iter(0..usize::MAX / 4), Err(BuildError::OutOfMemory));
        assert_eq!(Vec::try_from_iter((0..5).filter(|number| number % 2 == 0)), Ok(vec![0, 2, 4]));
    }
}
