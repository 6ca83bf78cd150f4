package lrdisp

import (
	"math"
	"slices"
	"time"
)

// Offsets gives how long after the earliest of the times each one is, by the wall clock. Every
// generic verb takes the result, with a [time.Duration] as lambda, and its indices refer to times.
//
// It refuses times that span more than a Duration's 292 years, as an unset one among them would.
func Offsets(times []time.Time) ([]time.Duration, error) {
	offsets := make([]time.Duration, len(times))
	if len(times) == 0 {
		return offsets, nil
	}
	// Round(0) drops the monotonic reading, which only some of the times may have.
	earliest := slices.MinFunc(times, func(a, b time.Time) int { return a.Round(0).Compare(b) }).Round(0)
	for at, moment := range times {
		if offsets[at] = moment.Sub(earliest); offsets[at] == math.MaxInt64 {
			return nil, badPoint(at, "times[%d] is over 292 years after %v; remove one, or pass Unix seconds", at, earliest)
		}
	}
	return offsets, nil
}
