package lanes

import "math"

var portablePointwise = [opCount]pointwiseKernel{
	Add: rowwise(func(out, a, b, _, _, _ *Row) {
		for l := range out {
			out[l] = a[l] + b[l]
		}
	}),
	Mul: rowwise(func(out, a, b, _, _, _ *Row) {
		for l := range out {
			out[l] = a[l] * b[l]
		}
	}),
	Div: rowwise(func(out, a, b, _, _, _ *Row) {
		for l := range out {
			out[l] = a[l] / b[l]
		}
	}),
	MulAdd: rowwise(func(out, a, b, c, _, _ *Row) {
		for l := range out {
			out[l] = a[l]*b[l] + c[l]
		}
	}),
	Dot2: rowwise(func(out, a, b, c, d, _ *Row) {
		for l := range out {
			out[l] = a[l]*b[l] + c[l]*d[l]
		}
	}),
	Dot2Add: rowwise(func(out, a, b, c, d, e *Row) {
		for l := range out {
			out[l] = a[l]*b[l] + c[l]*d[l] + e[l]
		}
	}),
	Select: rowwise(func(out, a, b, c, _, _ *Row) {
		for l := range out {
			out[l] = Choose(a[l], b[l], c[l])
		}
	}),
	Min:          binary(func(a, b float64) float64 { return min(a, b) }),
	Max:          binary(func(a, b float64) float64 { return max(a, b) }),
	Less:         binary(IsLess),
	Sqrt:         unary(math.Sqrt),
	Abs:          unary(math.Abs),
	Sin:          unary(sine),
	Cos:          unary(cosine),
	Exp:          unary(exponential),
	Log:          unary(logarithm),
	Tanh:         unary(math.Tanh),
	SinCos:       sinCosGo,
	FiniteOrZero: finiteOrZeroGo,
	Outside:      outsideGo,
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

func rowwise(f func(out, a, b, c, d, e *Row)) pointwiseKernel {
	return func(call *Call, first, count int) bool {
		var in [5]*Row
		for i := range count {
			for j, operand := range &call.In {
				if operand == nil {
					break
				}
				in[j] = operand.At(first, i)
			}
			f(call.Out[0].At(first, i), in[0], in[1], in[2], in[3], in[4])
		}
		return false
	}
}

func unary(f func(float64) float64) pointwiseKernel {
	return rowwise(func(out, a, _, _, _, _ *Row) {
		for l := range out {
			out[l] = f(a[l])
		}
	})
}

func binary(f func(a, b float64) float64) pointwiseKernel {
	return rowwise(func(out, a, b, _, _, _ *Row) {
		for l := range out {
			out[l] = f(a[l], b[l])
		}
	})
}

func sinCosGo(call *Call, first, count int) bool {
	for i := range count {
		sin := call.Out[0].At(first, i)
		cos := call.Out[1].At(first, i)
		for l, x := range call.In[0].At(first, i) {
			sin[l], cos[l] = sineCosine(x)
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

func outsideGo(call *Call, first, count int) (found bool) {
	for i := range count {
		out := call.Out[0].At(first, i)
		least := call.In[1].At(first, i)
		earlier := call.In[2].At(first, i)
		for l, x := range call.In[0].At(first, i) {
			out[l] = earlier[l]
			if size := math.Abs(x); !(size >= least[l] && size <= math.MaxFloat64) {
				out[l] = math.NaN()
				found = true
			}
		}
	}
	return found
}
