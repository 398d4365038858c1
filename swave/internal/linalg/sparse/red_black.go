package sparse

import (
	"math"
	"slices"
)

// redBlack colours the rows so that strong entries join unlike colours, which is where
// over-relaxation works best. In the order that it returns, each black row follows its red
// neighbours as soon as it can, while they are still in the cache.
func (p *Pattern) redBlack(values []float64, rows []int32) []int32 {
	const red, black = 1, -1
	colours := make([]float64, p.Rows())
	for _, row := range rows {
		redness := 0.0
		for at := p.Start[row]; at < p.Start[row+1]; at++ {
			redness += colours[p.Columns[at]] * math.Abs(values[at])
		}
		colours[row] = red
		if redness > 0 {
			colours[row] = black
		}
	}
	order := make([]int32, 0, len(rows))
	var waiting []int32
	for chunk := range slices.Chunk(rows, chunkRows) {
		for _, row := range chunk {
			if colours[row] == red {
				order = append(order, row)
			} else {
				waiting = append(waiting, row)
			}
		}
		for len(waiting) > 0 && slices.Max(p.Row(int(waiting[0]))) <= chunk[len(chunk)-1] {
			order = append(order, waiting[0])
			waiting = waiting[1:]
		}
	}
	return append(order, waiting...)
}
