package lanes

import "math"

var portablePointwise = [opCount]pointwiseKernel{
	Add:          addGo,
	Mul:          mulGo,
	Div:          divGo,
	MulAdd:       mulAddGo,
	Dot2:         dot2Go,
	Dot2Add:      dot2AddGo,
	ScaledSum:    scaledSumGo,
	Sqrt:         sqrtGo,
	Abs:          absGo,
	Min:          minGo,
	Max:          maxGo,
	Less:         lessGo,
	Select:       selectGo,
	Sin:          shiftedSine(0),
	Cos:          shiftedSine(1),
	Exp:          rowwise(expRow),
	Log:          rowwise(logRow),
	Tanh:         rowwise(tanhRow),
	SinCos:       sinCosGo,
	FiniteOrZero: finiteOrZeroGo,
}

// IsLess is the operation Less on single numbers.
func IsLess(a, b float64) float64 {
	switch {
	case a < b:
		return 1
	case a >= b:
		return 0
	}
	return math.NaN()
}

// Choose is the operation Select on single numbers.
func Choose(condition, yes, no float64) float64 {
	switch {
	case math.IsNaN(condition):
		return condition
	case condition != 0:
		return yes
	}
	return no
}

func rowwise(f func(out, in *Row)) pointwiseKernel {
	return func(call *Call, first, count int) bool {
		out := call.Out[0].cursor(first, count)
		in := call.In[0].cursor(first, count)
		for i := range count {
			f(out.at(i), in.at(i))
		}
		return false
	}
}

func lessGo(call *Call, first, count int) bool {
	for i := range count {
		out := call.Out[0].At(first, i)
		b := call.In[1].At(first, i)
		for l, a := range call.In[0].At(first, i) {
			out[l] = IsLess(a, b[l])
		}
	}
	return false
}

func selectGo(call *Call, first, count int) bool {
	for i := range count {
		out := call.Out[0].At(first, i)
		yes := call.In[1].At(first, i)
		no := call.In[2].At(first, i)
		for l, condition := range call.In[0].At(first, i) {
			out[l] = Choose(condition, yes[l], no[l])
		}
	}
	return false
}

func finiteOrZeroGo(call *Call, first, count int) (replaced bool) {
	for i := range count {
		out := call.Out[0].At(first, i)
		for l, x := range call.In[0].At(first, i) {
			if !(math.Abs(x) <= math.MaxFloat64) {
				x = 0
				replaced = true
			}
			out[l] = x
		}
	}
	return replaced
}
