//! The builder's type state, which records the required fields that have been given.
//!
//! The state is a binary tree with a leaf for each required field. A setter names only the path to
//! its own leaf, so the generated code grows linearly with the number of fields.

use core::marker::PhantomData;

pub trait State {
    type Left: State;
    type Right: State;
    /// This state, with the field at `P` given.
    type With<P: Position>: State;
}

/// Nothing below here has been given.
pub struct Unset;
/// Everything below here has been given.
pub struct Complete;

impl State for Unset {
    type Left = Self;
    type Right = Self;
    type With<P: Position> = P::Set<Self>;
}

impl State for Complete {
    type Left = Self;
    type Right = Self;
    type With<P: Position> = Self;
}

impl<L: State, R: State> State for (L, R) {
    type Left = L;
    type Right = R;
    type With<P: Position> = P::Set<Self>;
}

#[diagnostic::on_unimplemented(
    message = "the required field `{Field}` is missing",
    label = "give this field to the builder before `build()`"
)]
pub trait Given<P, Field> {}

#[diagnostic::do_not_recommend]
impl<S: State, P: Position<Get<S> = Complete>, Field> Given<P, Field> for S {}

/// The path to one leaf.
pub trait Position {
    type Get<S: State>: State;
    type Set<S: State>: State;
}

pub struct Here;
pub struct Left<P>(PhantomData<P>);
pub struct Right<P>(PhantomData<P>);

impl Position for Here {
    type Get<S: State> = S;
    type Set<S: State> = Complete;
}

impl<P: Position> Position for Left<P> {
    type Get<S: State> = P::Get<S::Left>;
    type Set<S: State> = (P::Set<S::Left>, S::Right);
}

impl<P: Position> Position for Right<P> {
    type Get<S: State> = P::Get<S::Right>;
    type Set<S: State> = (S::Left, P::Set<S::Right>);
}
