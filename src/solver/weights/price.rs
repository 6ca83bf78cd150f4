//! The search for the price of a pick at which k picks are the best buy: the multiplier of a
//! Lagrangian relaxation.
//!
//! The greatest total of c picks is concave in c, with whole slopes, so such a price exists and is
//! whole. Invariant: at the price `cheap` a best selection has at least k picks, and at `dear`
//! none has. Guesses choose the trials but never the result.
//!
//! Each trial is one pass, and every other one is a step of the chord algorithm, which quarters the
//! triangle that the curve must lie in. So weights that span b bits take O(b + log n) passes. The
//! interpolation between those steps brings that down to about ten, unless b is in the hundreds.

use super::totals::Widest;

/// The best selection with the most picks, at one price.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub price: Widest,
    pub count: usize,
    /// Its weight, before any price is paid.
    pub total: Widest,
}

/// A price at which some best selection has `k` picks, and every heaviest `k` is a best selection.
pub(super) fn search(
    k: usize,
    mut cheap: Trial,
    mut dear: Trial,
    mut try_price: impl FnMut(Widest) -> Trial,
) -> Widest {
    let (one, mut interpolates) = (Widest::from(1), false);
    while cheap.count > k && cheap.price + one < dear.price {
        // The chord's slope is the mean price of the picks between the two ends.
        let spread = (cheap.count - dear.count) as u64;
        let excess = cheap.total - dear.total - cheap.price.times(spread);
        if excess == Widest::default() {
            // None of them is cheaper than `cheap`, so all have that price.
            break;
        }
        let chord = cheap.price + excess.over(spread);
        let share = (k - dear.count) as f64 / spread as f64;
        let guess =
            if interpolates { between(cheap.price, chord, dear.price, share) } else { chord };
        let trial = try_price(guess.clamp(cheap.price + one, dear.price - one));
        if trial.count >= k {
            cheap = trial
        } else {
            dear = trial
        }
        interpolates = !interpolates;
    }
    cheap.price
}

/// The price at `share` of the way from the count of `dear` to that of `cheap`, given their mean.
fn between(cheap: Widest, mean: Widest, dear: Widest, share: f64) -> Widest {
    // A mean that is far below the greatest shows prices of many sizes, so go by their logarithms.
    let (low, high) = (cheap.magnitude(), dear.magnitude());
    if high - mean.magnitude() > 3.0 {
        return Widest::of_magnitude(high + (low - high) * share);
    }
    // Otherwise take the hyperbola that has the mean half way.
    let drop = (dear - mean).magnitude();
    let middle = (drop - (dear - cheap).magnitude()).exp2();
    let stretch = share / (middle * share + (1.0 - middle) * (1.0 - share)).max(1e-9);
    dear - Widest::of_magnitude((drop + stretch.log2()).max(0.0))
}
