package program_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// spoil puts exceptional numbers in a field: zeros on the boundary, a stretch of them, and others
// here and there. The last row differs from the first in one bit.
func spoil(random *rand.Rand, rows []lanes.Row) {
	special := []float64{0, 1e-310, 800, -800, 1e10, 1e300, math.Inf(1), math.NaN()}
	for range 4 {
		rows[random.IntN(nodes)][random.IntN(lanes.Width)] = special[random.IntN(len(special))]
	}
	clear(rows[random.IntN(nodes/2):][:random.IntN(nodes/2)])
	rows[0], rows[nodes-1] = lanes.Row{}, lanes.Row{}
	rows[nodes-1][random.IntN(lanes.Width)] = math.Copysign(0, -1)
}

func flat(rows []lanes.Row) (values []float64) {
	for _, row := range rows {
		values = append(values, row[:]...)
	}
	return values
}

// Evaluate takes whole tiles through the kernels, so it neither fuses loops nor memoizes rows.
func TestFusedLoopsAndMemosChangeNoBit(t *testing.T) {
	const formulas = `sin(u)*v tan(u) asin(u/3) atan(u) atan2(u,v) exp(u) sinh(u) sech(u) tanh(u)
		erf(u) log(abs(u)) sqrt(abs(u)) hypot(u,v) floor(u)*u mod(u,0.3) clip(u,-1,v) where(u<v,u,1/v)
		abs(u)^1.3 abs(u)^v (4+u)^(v/40) exp(u)/(1+exp(u)) sin(u)/u u*log(u^2+v^2)
		exp(u)*exp(v+700)`
	random := rand.New(rand.NewPCG(5, 6))
	for text := range strings.FieldsSeq(formulas) {
		b := newBench()
		f := b.parse(t, text)
		f = b.Add(f, b.Mul(b.v, b.Apply("finite", b.partial(f, "u"))))
		plan := program.Compile([]*expr.Node{f}, func(*expr.Node) program.Variation {
			return program.WithNode | program.WithStep
		})
		u, v := lanes.Field(lanes.NewField(nodes)), lanes.Field(lanes.NewField(nodes))
		inputs := map[*expr.Node]*lanes.Operand{b.u: u, b.v: v}
		machine := plan.NewMachine(nodes, func(n *expr.Node) *lanes.Operand { return inputs[n] }, nil)
		machine.Prepare()
		if machine.Compile() != lanes.CanFuse() {
			t.Errorf("%s has no fused loop", text)
		}
		for range 5 {
			for _, operand := range []*lanes.Operand{u, v} {
				fill(random, operand)
				spoil(random, operand.Rows)
			}
			machine.Run()
			points := map[*expr.Node][]float64{b.u: flat(u.Rows), b.v: flat(v.Rows)}
			want := program.Evaluate(f, nodes*lanes.Width, points)
			for i, got := range flat(machine.Output(0).Rows) {
				if !agree(got, want[i], 0) {
					t.Fatalf("%s at u = %v, v = %v: got %v, want %v",
						text, points[b.u][i], points[b.v][i], got, want[i])
				}
			}
		}
	}
}

func TestEvaluateTakesManyPointsAndSharedValues(t *testing.T) {
	b := newBench()
	us := make([]float64, 1500)
	for i := range us {
		us[i] = float64(i)
	}
	points := map[*expr.Node][]float64{b.u: us, b.v: {3}}
	values := program.Evaluate(b.parse(t, "u*v"), len(us), points)
	for i := range us {
		if values[i] != 3*float64(i) {
			t.Fatalf("point %d gives %v", i, values[i])
		}
	}
}
