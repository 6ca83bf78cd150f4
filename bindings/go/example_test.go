package lrdisp_test

import (
	"errors"
	"fmt"
	"math"

	"lrdisp"
)

func ExampleSolveFloat64() {
	best, err := lrdisp.SolveFloat64([]float64{9, 0, 4, 1, 6}, 3, 1, nil)
	fmt.Println(best.Indices, best.Cost, err)
	// Output: [1 2 0] 4 <nil>
}

func ExampleSolveInt64_ring() {
	angles := []int64{350, 10, 100, 130, 250}
	best, err := lrdisp.SolveInt64(angles, 3, 1, &lrdisp.Options{PeriodInt64: 360})
	fmt.Println(best.Indices, best.Cost, err)
	// Output: [1 3 4] 120 <nil>
}

func ExampleDecideInt64() {
	fmt.Println(lrdisp.DecideInt64([]int64{0, 4, 5, 10}, 3, 1, 5, nil))
	fmt.Println(lrdisp.DecideInt64([]int64{0, 4, 5, 10}, 3, 1, 6, nil))
	// Output:
	// [0 2 3] true <nil>
	// [] false <nil>
}

func ExampleThinFloat64() {
	options := &lrdisp.Options{Weights: []float64{1, 5, 1}}
	fmt.Println(lrdisp.ThinFloat64([]float64{0, 6, 12}, 1, 10, options))
	// Output: [1] <nil>
}

func ExampleCostFloat64() {
	fmt.Println(lrdisp.CostFloat64([]float64{0, 4, 5, 10}, []int{3, 0, 1}, 1, nil))
	// Output: 4 <nil>
}

func ExampleError() {
	_, err := lrdisp.SolveFloat64([]float64{0, math.NaN()}, 2, 1, nil)
	var detail *lrdisp.Error
	if errors.Is(err, lrdisp.ErrPoint) && errors.As(err, &detail) {
		fmt.Println(detail.Index, detail.Message)
	}
	// Output: 1 points[1] is NaN; remove it or give a finite position
}
