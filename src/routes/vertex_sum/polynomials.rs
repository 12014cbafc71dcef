//! The running sum of the vertices of one denominator.

/// For each shift and prime: one polynomial in t for each output, and the vanishing sum.
pub(super) struct Polynomials {
    words: Vec<u64>,
    primes: usize,
    outputs: usize,
    /// The number of coefficients in a polynomial.
    length: usize,
}

/// The words of one shift and prime.
pub(super) struct ShiftEntry<'a> {
    coefficients: &'a mut [u64],
    length: usize,
    pub vanishing: &'a mut u64,
}

impl ShiftEntry<'_> {
    /// The coefficients of an output, rising.
    pub fn output(&mut self, number: usize) -> &mut [u64] {
        &mut self.coefficients[number * self.length..][..self.length]
    }
}

impl Polynomials {
    pub fn zero(shifts: usize, primes: usize, outputs: usize, length: usize) -> Self {
        Self { words: vec![0; shifts * primes * (outputs * length + 1)], primes, outputs, length }
    }

    /// The number of words in an entry.
    pub fn width(&self) -> usize {
        self.outputs * self.length + 1
    }

    /// The outputs' coefficients in turn, and then the vanishing sum.
    pub fn words(&self, shift: usize, prime: usize) -> &[u64] {
        &self.words[(shift * self.primes + prime) * self.width()..][..self.width()]
    }

    pub fn entry(&mut self, shift: usize, prime: usize) -> ShiftEntry<'_> {
        let width = self.width();
        let words = &mut self.words[(shift * self.primes + prime) * width..][..width];
        let (coefficients, vanishing) = words.split_at_mut(width - 1);
        ShiftEntry { coefficients, length: self.length, vanishing: &mut vanishing[0] }
    }
}
