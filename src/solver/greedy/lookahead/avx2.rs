//! The lookahead in four AVX2 compares.

use super::{Lookahead, WIDTH};
use crate::coordinate::{Coordinate, Distance};
use crate::tuning::Avx2;
use crate::work;
use std::arch::x86_64::*;

impl Lookahead for Avx2 {
    #[inline(always)]
    fn count_close<T: Coordinate, const BEHIND: bool>(
        self,
        anchor: T,
        points: &[T; WIDTH],
        lambda: T::Distance,
    ) -> usize {
        work::count(4);
        // SAFETY: `self` proves that the CPU has AVX2. Both point types are 8 bytes wide, so
        // four unaligned loads cover `points` exactly.
        unsafe {
            let mut close = [_mm256_setzero_si256(); 4];
            for (quarter, close) in close.iter_mut().enumerate() {
                let four = _mm256_loadu_si256(points.as_ptr().add(4 * quarter).cast());
                *close = if T::IS_FLOAT {
                    let four = _mm256_castsi256_pd(four);
                    let anchor = _mm256_castsi256_pd(_mm256_set1_epi64x(anchor.raw()));
                    let (from, to) = if BEHIND { (four, anchor) } else { (anchor, four) };
                    let lambda = _mm256_set1_pd(lambda.approximate());
                    _mm256_castpd_si256(_mm256_cmp_pd::<_CMP_LT_OQ>(
                        _mm256_sub_pd(to, from),
                        lambda,
                    ))
                } else {
                    // Flipping the top bit of both sides turns the signed compare unsigned.
                    let anchor = _mm256_set1_epi64x(anchor.raw() ^ i64::MIN);
                    let (from, to) = if BEHIND { (four, anchor) } else { (anchor, four) };
                    let lambda = _mm256_set1_epi64x(lambda.ordinal() as i64 ^ i64::MIN);
                    _mm256_cmpgt_epi64(lambda, _mm256_sub_epi64(to, from))
                };
            }
            // Packing scrambles the order of the points, which does not change a count. It leaves two
            // bits of the mask for each point.
            let low = _mm256_packs_epi32(close[0], close[1]);
            let high = _mm256_packs_epi32(close[2], close[3]);
            (_mm256_movemask_epi8(_mm256_packs_epi16(low, high)).count_ones() / 2) as usize
        }
    }
}
