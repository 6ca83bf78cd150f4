//! The search for the price of a pick at which k picks are the best buy.
//!
//! The greatest total of c picks is concave in c, with whole slopes, so such a price exists and is
//! whole. Invariant: at the price `cheap` a best selection has at least k picks, and at `dear`
//! none has. Guesses choose the trials but never the result. Each trial is one pass.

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
    let (one, mut turn) = (Widest::from(1), 0);
    // How many trials in a row have had at least k picks, or if negative, fewer.
    let mut streak = 0_i32;
    while cheap.count > k && cheap.price + one < dear.price {
        // The chord's slope is the mean price of the picks between the two ends.
        let spread = (cheap.count - dear.count) as u64;
        let excess = cheap.total - dear.total - cheap.price.times(spread);
        if excess == Widest::default() {
            // None of them is cheaper than `cheap`, so all have that price.
            break;
        }
        let chord = cheap.price + excess.over(spread);
        // Closing in from one side is slow, so after a streak aim past k, to move the other end.
        let (over, under) = ((cheap.count - k) as f64, (k - dear.count) as f64);
        let push = f64::from((streak.abs() - 1).max(0));
        let past = if streak > 0 {
            -(push * over).min(under / 2.0)
        } else {
            (push * under).min(over / 2.0)
        };
        let share = (under + past) / spread as f64;
        let (low, high) = (cheap.price.magnitude(), dear.price.magnitude());
        // Three guesses take turns, each for as long as it gets well closer to k.
        let guess = match turn % 3 {
            0 => hyperbola(cheap.price, chord, dear.price, share),
            // Among weights of many sizes, the other two see only the greatest.
            2 if high - low > 2.0 => Widest::of_magnitude(high + (low - high) * share),
            // This finds a count between the ends if there is one, so the search always ends.
            _ => chord,
        };
        let trial = try_price(guess.clamp(cheap.price + one, dear.price - one));
        let end = if trial.count >= k { &mut cheap } else { &mut dear };
        let has_stalled = 4 * trial.count.abs_diff(k) > 3 * end.count.abs_diff(k);
        // The chord only halves the counts. It keeps its turn while the guess before it, which
        // stalled on a run of prices with one count, is still the nearest to k.
        let is_nearest = (trial.count.abs_diff(k) as f64) <= over.min(under);
        turn = match (has_stalled, guess == chord && is_nearest) {
            (true, _) => turn + 1,
            (false, true) => 0,
            (false, false) => turn,
        };
        streak = if trial.count >= k { streak.max(0) + 1 } else { streak.min(0) - 1 };
        *end = trial;
    }
    cheap.price
}

/// The price at `share` of the way from the count of `dear` to that of `cheap`, on the hyperbola
/// that has the price `chord` half way.
fn hyperbola(cheap: Widest, chord: Widest, dear: Widest, share: f64) -> Widest {
    let drop = (dear - chord).magnitude();
    let middle = (drop - (dear - cheap).magnitude()).exp2();
    let stretch = share / (middle * share + (1.0 - middle) * (1.0 - share)).max(1e-9);
    dear - Widest::of_magnitude((drop + stretch.log2()).max(0.0))
}
