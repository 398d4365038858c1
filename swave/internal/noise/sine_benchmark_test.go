package noise

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// BenchmarkSineNoise reports the number of modes at which a table takes as long as the transform.
func BenchmarkSineNoise(b *testing.B) {
	for _, cells := range [][]int{
		{64}, {100}, {127}, {128}, {250}, {512}, {1000}, {1021}, {1280}, {16384}, {64, 64},
	} {
		mode := map[int]string{1: "sin(j*pi*x)", 2: "sin((1+mod(j,8))*pi*x)*sin(ceil(j/8)*pi*y)"}
		modes := seriesOf(mode[len(cells)], 60)
		d := discretiserOf(b, evenGrid(b, cells...), modes)
		sines := d.findSines()
		table, _ := d.tabulateAll()
		field := lanes.NewField(table.nodes)
		increments := lanes.Spread(slices.Repeat([]float64{1}, len(modes)))
		var ofTable float64
		for _, noise := range []Noise{table, sines} {
			fill := noise.NewFill(nil)
			b.Run(fmt.Sprintf("%v-%T", cells, noise), func(b *testing.B) {
				for b.Loop() {
					fill(field, increments)
				}
				perMode := b.Elapsed().Seconds() / float64(b.N*len(modes))
				if noise == Noise(table) {
					ofTable = perMode
					return
				}
				b.ReportMetric(float64(len(modes))*perMode/ofTable, "modes")
				b.ReportMetric(sines.transform.Cost()/float64(table.nodes), "estimate")
			})
		}
	}
}

func BenchmarkSettingUpManySines(b *testing.B) {
	modes := seriesOf("sqrt(2)*sin(j*pi*x)/j", MaxModes)
	for _, cells := range []int{16, 16384} {
		b.Run(fmt.Sprint(cells), func(b *testing.B) {
			for b.Loop() {
				noise := withModes(b, evenGrid(b, cells), modes)
				noise.Variance()
				shared, each := noise.Bytes()
				b.ReportMetric((shared+each)/1e6, "MB")
			}
		})
	}
}
