//! Rational points and affine forms. Both are stored as one more integer than the space has coordinates, and these
//! types keep the one from being taken for the other.

use std::ops::{Deref, DerefMut};

use super::{Int, Matrix, vector};

/// The point `numerators / denominator`, stored as (q, p₁, …, pₙ) with q > 0.
#[derive(Clone, Copy)]
pub(crate) struct RationalPoint<'a> {
    pub denominator: &'a Int,
    pub numerators: &'a [Int],
}

/// The form b + a·x of an inequality or an equation, stored as (b, a₁, …, aₙ). Dilating multiplies b.
#[derive(Clone, Copy)]
pub(crate) struct AffineRow<'a> {
    pub constant: &'a Int,
    pub normal: &'a [Int],
}

impl<'a> RationalPoint<'a> {
    #[inline]
    pub fn of(stored: &'a [Int]) -> Self {
        Self { denominator: &stored[0], numerators: &stored[1..] }
    }

    /// The value of a linear form, times the denominator.
    #[inline]
    pub fn height(self, form: &[Int]) -> Int {
        vector::dot(form, self.numerators)
    }
}

impl<'a> AffineRow<'a> {
    #[inline]
    pub fn of(stored: &'a [Int]) -> Self {
        Self { constant: &stored[0], normal: &stored[1..] }
    }

    /// Its value at a point, times the point's denominator.
    pub fn at(self, point: RationalPoint) -> Int {
        self.constant * point.denominator + point.height(self.normal)
    }

    /// The value of b·t + a·x at a lattice point for t = `above / below`, times `below`.
    pub fn in_dilate(self, point: &[Int], above: &Int, below: &Int) -> Int {
        self.constant * above + vector::dot(self.normal, point) * below
    }
}

macro_rules! list_of {
    ($(#[$doc:meta])* $list:ident, $item:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        pub(crate) struct $list(pub Matrix);

        impl $list {
            /// With nothing in it yet. The width is one more than the number of coordinates.
            pub fn new(width: usize) -> Self {
                Self(Matrix::new(width))
            }

            pub fn from_rows<R: AsRef<[Int]>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
                Self(Matrix::from_rows(width, rows))
            }

            #[inline]
            pub fn iter(&self) -> impl ExactSizeIterator<Item = $item<'_>> + Clone {
                self.0.rows().map($item::of)
            }
        }

        impl Deref for $list {
            type Target = Matrix;

            #[inline]
            fn deref(&self) -> &Matrix {
                &self.0
            }
        }

        impl DerefMut for $list {
            fn deref_mut(&mut self) -> &mut Matrix {
                &mut self.0
            }
        }
    };
}

list_of! {
    /// Points of one space. Linear algebra sees the matrix of them as they are stored.
    PointList, RationalPoint
}

list_of! {
    /// Inequalities or equations on one space. Linear algebra sees the matrix of them as they are stored.
    RowList, AffineRow
}

impl PointList {
    #[inline]
    pub fn get(&self, number: usize) -> RationalPoint<'_> {
        RationalPoint::of(&self.0[number])
    }
}
