//! Arithmetic, the same to the bit on every platform.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Min,
    Max,
    /// `Abs` and `Floor` ignore the second number.
    Abs,
    Floor,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

const BY_ZERO: &str = "it divides by zero";

impl Arithmetic {
    /// Applies the operator. A comparison gives 1 or 0, and the error is a clause that says what the fault is.
    #[inline]
    pub fn of(self, a: f64, b: f64) -> Result<f64, &'static str> {
        use Arithmetic::*;
        let result = match self {
            Divide | Remainder if b == 0.0 => return Err(BY_ZERO),
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide => a / b,
            Remainder => remainder(a, b),
            Power => power(a, b)?,
            Min => {
                if a < b {
                    a
                } else {
                    b
                }
            }
            Max => {
                if a > b {
                    a
                } else {
                    b
                }
            }
            Abs => a.abs(),
            Floor => a.floor(),
            Equal => (a == b).into(),
            Unequal => (a != b).into(),
            Less => (a < b).into(),
            AtMost => (a <= b).into(),
            Greater => (a > b).into(),
            AtLeast => (a >= b).into(),
        };
        // Adding 0 turns -0 into 0.
        if result.is_finite() { Ok(result + 0.0) } else { Err("a number is too large") }
    }
}

pub fn is_whole(number: f64) -> bool {
    number == number.floor()
}

/// The remainder with the divisor's sign, whereas Rust's `%` gives it the dividend's.
#[inline(never)]
fn remainder(a: f64, b: f64) -> f64 {
    let rest = a % b;
    if rest != 0.0 && (rest < 0.0) != (b < 0.0) { rest + b } else { rest }
}

/// Uses repeated squaring, because products are the same to the bit on every platform and `powi` is not.
#[inline(never)]
fn power(base: f64, exponent: f64) -> Result<f64, &'static str> {
    if !is_whole(exponent) {
        return Err("the exponent of ^ is not a whole number");
    }
    if exponent.abs() > crate::limits::NUMBER {
        return Err("the exponent of ^ is too large");
    }
    if base == 0.0 && exponent < 0.0 {
        return Err(BY_ZERO);
    }
    let mut result = 1.0;
    let mut square = base;
    let mut bits_left = exponent.abs() as u64;
    while bits_left > 0 {
        if bits_left & 1 == 1 {
            result *= square;
        }
        square *= square;
        bits_left >>= 1;
    }
    Ok(if exponent < 0.0 { 1.0 / result } else { result })
}
