package live

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

func TestChartsGetNumbersOfOrdinarySize(t *testing.T) {
	for _, size := range []float64{1e-30, 1e-9, 1, 1e40} {
		curve := figure.Curve{X: []float64{0, 1}, Y: []float64{size, 3.25 * size}}
		panels := []figure.Panel{{Curves: []figure.Curve{curve}}}
		f := figure.Figure{Frames: []figure.Frame{{Panels: panels}}}.Prepare()
		keys, err := encodePanel(f.Frames[0].Panels[0], 620, 360)
		if err != nil {
			t.Fatal(err)
		}
		var series []struct{ Data [][]float64 }
		var scales []struct{ Unit float64 }
		if json.Unmarshal(keys["series"], &series) != nil ||
			json.Unmarshal(keys["scales"], &scales) != nil {
			t.Fatalf("cannot read %s", keys)
		}
		if y := series[0].Data[1][1]; y != 3.25 || math.Abs(scales[1].Unit/size-1) > 1e-15 {
			t.Errorf("3.25 × %g is sent as %v × %v", size, y, scales[1].Unit)
		}
	}
}
