package lanes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const fusedRows = 7

var inputsOf = [opCount]int{
	Add: 2, Mul: 2, Div: 2, MulAdd: 3, Dot2: 4, Dot2Add: 5, ScaledSum: 3,
	Sqrt: 1, Abs: 1, Min: 2, Max: 2, Less: 2, Select: 3, FiniteOrZero: 1,
	Sin: 1, Cos: 1, SinCos: 1, Exp: 1, Log: 1, Tanh: 1,
}

// trial is a random fused loop, with what its kernels gave for the rows from 1 on.
type trial struct {
	statements []Statement
	operands   []*Operand
	// exceptional marks the rows at which the fused loop has to stop.
	exceptional [fusedRows]bool
}

func (t *trial) output(random *rand.Rand) *Operand {
	out := Scratch(make([]Row, fusedRows))
	if random.IntN(3) == 0 {
		out = Field(out.Rows)
	}
	t.operands = append(t.operands, out)
	return out
}

func (t *trial) addCombine(random *rand.Rand) {
	vectors := randomRows(random, 1+random.IntN(5))
	statement := Statement{Vectors: &vectors}
	for range fusedRows * len(vectors) {
		statement.Matrix = append(statement.Matrix, random.NormFloat64())
	}
	statement.Out[0] = t.output(random)
	Combine(statement.Out[0].Tile(1, fusedRows-1), statement.Matrix[len(vectors):], vectors)
	t.statements = append(t.statements, statement)
}

// outside lists the rows in which an operand leaves a range, which may be nil.
func outside(r *Range, o *Operand) (rows []int) {
	for i := 0; r != nil && i < fusedRows-1; i++ {
		if slices.ContainsFunc(o.At(1, i)[:], func(x float64) bool { return !r.Has(x) }) {
			rows = append(rows, 1+i)
		}
	}
	return rows
}

func (t *trial) addCallOrCheck(random *rand.Rand) {
	statement := Statement{Call: Call{Op: Op(random.IntN(int(opCount)))}}
	for i := range inputsOf[statement.Op] {
		statement.In[i] = t.operands[random.IntN(len(t.operands))]
	}
	inside := ordinaryInputs[statement.Op]
	if random.IntN(10) == 0 {
		inside = SizesFrom([]float64{0, smallestNormal, 1e-3}[random.IntN(3)])
		statement = inside.Check(statement.In[0])
	}
	rows := outside(inside, statement.In[0])
	if len(rows) > 1 {
		return // Most fused loops would stop everywhere.
	}
	for _, row := range rows {
		t.exceptional[row] = true
	}
	if statement.Inside == nil {
		statement.Out[0] = t.output(random)
		if statement.Op == SinCos {
			statement.Out[1] = t.output(random)
		}
		statement.Run(1, fusedRows-1)
	}
	t.statements = append(t.statements, statement)
}

func newTrial(random *rand.Rand) (t trial, inputs int) {
	t.operands = []*Operand{Constant(0.3), Constant(-1), Constant(0)}
	t.operands = append(t.operands, Uniform(randomRows(random, 1)[0]))
	for range 1 + random.IntN(14) {
		rows := randomRows(random, fusedRows)
		special := []float64{1, 0, math.Copysign(0, -1), 1e-310, -1e300, math.Inf(1), math.NaN()}
		rows[random.IntN(fusedRows)][random.IntN(Width)] = special[random.IntN(len(special))]
		t.operands = append(t.operands, Field(rows))
	}
	inputs = len(t.operands)
	for range 1 + random.IntN(60) {
		if random.IntN(12) == 0 {
			t.addCombine(random)
		} else {
			t.addCallOrCheck(random)
		}
	}
	return t, inputs
}

func sameRows(a, b Row) bool {
	return slices.EqualFunc(a[:], b[:], func(x, y float64) bool {
		return math.Float64bits(x) == math.Float64bits(y) || math.IsNaN(x) && math.IsNaN(y)
	})
}

// The longer fused loops have more values than registers, and more fields than pointers.
func TestFusedLoopsGiveTheBitsOfTheirKernelsOrStop(t *testing.T) {
	if !CanFuse() {
		t.Skip("needs x86-64")
	}
	random := rand.New(rand.NewPCG(7, 8))
	for number := range 500 {
		trial, inputs := newTrial(random)
		want := map[*Operand][]Row{}
		for _, out := range trial.operands[inputs:] {
			if out.tileStep != 0 {
				want[out], out.Rows = out.Rows, make([]Row, fusedRows)
			}
		}
		loop := Fuse(trial.statements)
		var stops [fusedRows]bool
		for row := loop(1, fusedRows); row < fusedRows; row = loop(row+1, fusedRows) {
			stops[row] = true
		}
		if stops != trial.exceptional {
			t.Fatalf("fused loop %d stops at %v, not at %v", number, stops, trial.exceptional)
		}
		for out, rows := range want {
			for i, row := range rows {
				if stops[i] {
					row = Row{}
				}
				if !sameRows(out.Rows[i], row) {
					t.Fatalf("loop %d gives %v in row %d, not %v", number, out.Rows[i], i, row)
				}
			}
		}
	}
}

func TestFusedLoopsMayOverwriteWhatTheyRead(t *testing.T) {
	if !CanFuse() {
		t.Skip("needs x86-64")
	}
	x := Field([]Row{Splat(1), Splat(2), Splat(3), Splat(0), Splat(5)})
	y := Field(make([]Row, 5))
	loop := Fuse(Statements(NewCall(Div, x, Constant(6), x), NewCall(FiniteOrZero, y, x)))
	stop := loop(0, 5)
	if got := Lane(x.Rows, 9); stop != 3 || !slices.Equal(got, []float64{6, 3, 2, 0, 5}) {
		t.Errorf("stopped at row %d with %v", stop, got)
	}
}

func TestDrawsKeepTheirBitsOnceTheyAreFused(t *testing.T) {
	const rows = 47
	g := NewGenerator(3, rows)
	g.Select(5, Width)
	counters := make([]Counter, rows)
	got, first, second := make([]Row, rows), make([]Row, rows), make([]Row, rows)
	draw := g.NewDraw(NewCall(Add, Field(got), g.First, g.Second))
	for step := range uint32(worthFusing/rows + 10) {
		for i := range counters {
			counters[i] = Counter{Step: step, Index: uint32(i)}
		}
		draw.Run(counters)
		g.Normals(first, second, counters)
		apply(Add, first, first, second)
		if !slices.Equal(got, first) {
			t.Fatalf("step %d differs", step)
		}
	}
}
