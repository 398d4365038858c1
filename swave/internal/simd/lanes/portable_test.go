package lanes

import (
	"math"
	"math/rand/v2"
	"testing"
)

func portable(op Op, in []Row) (first, second []Row) {
	first = make([]Row, len(in))
	second = make([]Row, len(in))
	call := Call{Out: [2]*Operand{Field(first), Field(second)}, In: [5]*Operand{Field(in)}}
	portablePointwise[op](&call, 0, len(in))
	return first, second
}

// seams returns arguments where the portable algorithms cancel most or change their way.
func seams(op Op) (xs []float64) {
	random := rand.New(rand.NewPCG(9, 10))
	for range 200 {
		jitter := random.Float64() - 0.5
		switch op {
		case Sin, Cos:
			zero := float64(random.IntN(18000)-9000) * math.Pi / 2
			xs = append(xs, zero, zero+4*arc*jitter, arc*(0.5+jitter/50), 8*jitter,
				math.Copysign(maxAngle, jitter)+4*arc*jitter)
		case Log:
			xs = append(xs, 1+jitter, math.Sqrt2+jitter/100, smallestNormal*(1+jitter))
		default:
			xs = append(xs, 2*jitter, 44*jitter, math.Copysign(ordinaryExponent, jitter)+2*jitter)
		}
	}
	return xs
}

func TestPortableFunctionsAreAccurateAtTheirSeams(t *testing.T) {
	for op, reference := range references {
		xs := seams(op)
		alone, _ := portable(op, pack(xs))
		sin, cos := portable(SinCos, pack(xs))
		paired := map[Op][]Row{Sin: sin, Cos: cos}[op]
		for i, x := range xs {
			got := alone[i/Width][i%Width]
			if want := reference(x); !(ulps(got, want) <= 3) {
				t.Errorf("op %d at %v: got %v, want %v", op, x, got, want)
			}
			if paired != nil && !(ulps(paired[i/Width][i%Width], got) <= 1) {
				t.Errorf("op %d at %v: SinCos gives %v", op, x, paired[i/Width][i%Width])
			}
		}
	}
}

func TestPortableFunctionsIgnoreExceptionalNeighbours(t *testing.T) {
	row := randomRows(rand.New(rand.NewPCG(11, 12)), 1)[0]
	for _, op := range []Op{Sin, Cos, SinCos, Exp, Log, Tanh} {
		for _, neighbour := range []float64{math.NaN(), math.Inf(-1), 1e5, -1e300, 0} {
			in := []Row{row, row}
			in[1][0] = neighbour
			out, _ := portable(op, in)
			for lane := 1; lane < Width; lane++ {
				if math.Float64bits(out[0][lane]) != math.Float64bits(out[1][lane]) {
					t.Errorf("op %d: lane %d changes beside %v", op, lane, neighbour)
				}
			}
		}
	}
}

func TestPortableBlockProductsAreTheirSums(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	sources := []int32{4, 0, 2, 1}
	for height := 1; height <= MaxHeight; height++ {
		for adds := range 2 {
			x := randomRows(random, 5)
			weights := randomRows(random, 1)[0][:height*len(sources)]
			destinations := []int32{2, 3, 0}[:height]
			want := append([]Row(nil), x...)
			for i, destination := range destinations {
				for lane := range Width {
					want[destination][lane] *= float64(adds)
					for j, source := range sources {
						want[destination][lane] += weights[j*height+i] * x[source][lane]
					}
				}
			}
			var s BlockMatrix
			s.Append(destinations, sources, weights)
			blockProductGo(x, x, s.indices, s.weights, adds)
			requireAgreement(t, height, x, want)
		}
	}
}
