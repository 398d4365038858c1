package hint

const (
	xs     = "%%\nxs := []float64{1, 2, 4}\n"
	whole  = "%%\nn, i, x := 4, 3, 0.5\n_, _, _ = n, i, x\n"
	figure = xs + "figure := show.Lines(\"x\", \"y\")\n"
	study  = `swave.Problem{Mesh: swave.Interval(4), T: 1}, swave.Euler{}, swave.Settings{Step: 0.5}`
)

// advance is a cell with a scheme whose one step turns u = 2 and v = 3 into the u that it prints.
func advance(statements string) string {
	return "type own struct{}\nfunc (own) Info() swave.SchemeInfo { return swave.SchemeInfo{Name: \"own\"} }\n" +
		"func (own) Advance(s *swave.Step) {\nu := s.U\n" + statements + "\ns.Next(u, s.V)\n}\n%%\n" +
		`p := swave.Problem{Mesh: swave.Interval(2), T: 0.5, U0: swave.Expr("2"), V0: swave.Expr("3")}` +
		"\npath := show.Must(swave.RunScheme(p, own{}, swave.Settings{Step: 0.5}))\n" +
		"fmt.Println(math.Round(100 * path.U[1][1] / path.U[0][1]))"
}

// mended are cells, each with what it must print once its hints have been followed.
var mended = [][2]string{
	// Cells and imports.
	{"import numpy\nimport numpy as np\nfrom math import sin\n%%\nprint(1) # one", "1"},
	{"import matplotlib.pyplot as plt\nx = 3\nprint(x)", "3"},
	{"fmt.Println(1)\n%%\nfmt.Println(2)", "1 2"},
	{"k := 2\n%%\nfmt.Println(k)", "2"},
	{"%%\nx = 3\nx := 4\nx", "4"},
	{"%%\nfunc twice(x int) int { return 2 * x }\nfmt.println(twice(2))", "4"},

	// Statements.
	{"def f(x, y):\n    return x*y\n%%\nprint(f(2, 0.25))", "0.5"},
	{"%%\ndef f(x): return x**2\nprint(f(3))", "9"},
	{"%%\nf = lambda x: 2*x\nprint(f(0.25))", "0.5"},
	{"%%\nfor i in range(2):\n    print(i)\nfor _ in range(1):\n    print(7)", "0 1 7"},
	{"%%\nfor i in range(1, 3):\n    print(i)\nfor i in range(4, 0, -2):\n    print(i)", "1 2 4 2"},
	{xs + "for x in xs:\n    print(x)\nfor i, x in enumerate(xs) {\nprint(i*x)\n}", "1 2 4 0 2 8"},
	{"%%\nfor s in ['ab', 'c']:\n    print(s)", "ab c"},
	{whole + "if n < 2:\n    print(1)\nelif n < 5:\n    print(2)\nelse:\n    print(3)", "2"},
	{whole + "if n < 2 {\n} elif n < 5 {\nprint(2)\n}", "2"},
	{whole + "while n > 1:\n    n -= 2\nwhile n < 3 {\nn++\n}\nprint(n)", "3"},
	{whole + "print(not n > 5 and i > 5 or False, True)", "false true"},
	{"%%\nvar e error\nprint(e is None, e is not None)", "true false"},
	{whole + "y = 1 if n > 2 else 2\nif true {\ny = 3 if y == 1 else 4\n}\nprint(y)", "3"},

	// Text, lists and dicts.
	{whole + `print(f"{n}% of {x:.2f}, {i=} {n:.1f}", 'a#b', str(n), float(n))`, "4% of 0.50, i=3 4.0 a#b 4 4"},
	{"%%\nnames := [\"a\", \"b, c\"]\nprint(names, [0.5], [[1, 2], [3, 4]])", "[a b, c] [0.5] [[1 2] [3 4]]"},
	{"%%\nall := [swave.Euler(), swave.Corrected(), swave.AVF]\nprint(len(all))", "3"},
	{"%%\na, b = (1, 2)\nt = (0.5, 3)\nprint(a, b, t[1])", "1 2 3"},
	{"%%\nd = {'a': 1, \"b\": 0.5}\ne = {}\nfor k, v in d.items():\n    e[k] = v\nprint(e)", "map[a:1 b:0.5]"},
	{xs + "print(xs[-1], xs[:-1], xs[-2:])", "4 [1 2] [2 4]"},
	{"%%\nys = []\nys.append(2)\nappend(ys, 3)\nprint(ys)", "[2 3]"},
	{xs + "ys = [x*x for x in xs if x > 1]\nzs = [i/2 for i in range(2)]\nprint(ys, zs)", "[4 16] [0 0.5]"},
	{xs + "print(sum(xs)/len(xs)*3, max(xs), np.min(xs), np.mean(xs[:2]))", "7 4 1 1.5"},
	{"%%\nprint(np.linspace(0, 1, 3), np.zeros(2), np.array([1, 2]))", "[0 0.5 1] [0 0] [1 2]"},

	// Functions.
	{whole + "print(math.sin(math.pi/2), np.sqrt(n), abs(-x), round(2.5), round(0.126, 2), pow(n, x))", "1 2 0.5 2 0.13 2"},
	{"%%\nprint(cos(0), tan(0), exp(0), log(np.e), log2(8), log10(100), math.fabs(-1), floor(3/2))", "1 0 1 1 3 2 1 1"},
	{"%%\nprint(ceil(0.5), sinh(0), cosh(0), tanh(0), atan(1)*4/pi, np.arctan(0), np.inf, np.nan)", "1 0 1 0 1 0 +Inf NaN"},

	// Whole numbers and reals.
	{whole + "print(2**n, x**2, 10**3, 2**-1, n**(1/2), -2**2, 2**3**2, x^2)", "16 0.25 1000 0.5 2 -4 512 0.25"},
	{whole + "print(i/2**2)", "0.75"},
	{whole + "print(swave.Settings{Samples: 2**n}.Samples)", "16"},
	{whole + "print(swave.Settings{Step: 1.0 / n}.Step)", "0.25"},
	{whole + "print(x * (1.0 / n), i/n*x, x*n, math.Sqrt((i+6)/n), n*0.25, x < i%2)", "0.125 0.375 2 1.5 1 true"},
	{"func half(n int) float64 { return n / 2 }\n%%\nn := 3\nprint(half(1), 0.5*n,\nn*1.5)", "0.5 1.5 4.5"},
	{whole + "h := i / n\ng := 2*h\nprint(g * x)", "0.75"},
	{whole + "a := 0\nb := 1\nc := 1\na += x\nb = b * x\nc = 0.5\nprint(a, b, c)", "0.5 0.5 0.5"},
	{whole + "print(2*i // 4, 1)\nk := i // 2\nprint(k)", "1 1 1"},
	{"%%\nfor c := range []float64{0.5, 2} {\nprint(c * 0.5)\n}", "0.25 1"},
	{xs + "for c := range xs {\nprint(math.Log2(c))\n}", "0 1 2"},
	{xs + "for k := range xs {\nprint(k * xs[k])\n}", "0 2 8"},
	{"%%\nfor s := range []string{\"a\"} {\nprint(strings.ToUpper(s))\n}", "A"},

	// Stochwave.
	{"%%\nprint(swave.Settings(step=0.5, Samples=3).Step, swave.Settings{Samples=3}.samples)", "0.5 3"},
	{"%%\ns := swave.Settings{\nStep = 0.5,\nSamples: 2\n}\nprint(s.Step)", "0.5"},
	{"%%\np := swave.Problem{Sigma: \"u\", F: 1, U0: swave.Expr('x')}\nprint(p.Sigma, p.F, p.U0)", "u 1 x"},
	{"%%\ne := swave.RunScheme(" + study + ")\nprint(len(e.U))", "3"},
	{"%%\n_ = show.Energy(swave.EnergyTrace(" + study + "))\nprint(1)", "1"},
	{figure + "curves := []show.Curve{{X: xs, Y: xs}}\n_ = figure.With(curves)\n_ = figure.With(xs, xs)\nprint(1)", "1"},
	{figure + "_ = figure\n.With(show.Curve{X: xs, Y: xs})\nprint(1)", "1"},
	{xs + "if false {\nplt.plot(xs, xs)\nplt.show()\n}\nprint(1)", "1"},
	{advance("u = u + s.K*s.V - u*0.5 + -s.V/2\nu += 2*s.U"), "250"},
	{advance("u = s.U*s.V"), "300"},
}

// explained are faults whose hint has no line to propose, each with words of it. "" is no hint.
var explained = []struct {
	cell, message, words string
}{
	{xs + "print(xs[::2])", "", "no step"},
	{xs + "print([x for x in xs])", "", "no comprehensions"},
	{xs + "print(xs, end=1)", "", "no keyword arguments"},
	{xs + "print(np.sin(xs))", "", "in a loop"},
	{xs + "print(2 * xs)", "", "in a loop"},
	{xs + "plt.loglog(xs, xs)", "", "LogLog"},
	{xs + "_ = show.plot(xs)", "", "capital"},
	{figure + "_ = figure.With(figure, show.Curve{X: xs})", "", "no figure"},
	{"%%\ne := swave.RunScheme(\n" + study + ")\nprint(e)", "", "show.Must"},
	{"%%\nx := 1", "", "Use x"},
	{"%%\nfor i := range 2 {\n}", "", "Use i"},
	{"%%\nprint(y, sin(1))", "", "Check the spelling"},
	{"%%\nprint(earlier)", "", "ended with its cell"},
	{"%%\nprint(swave.Euler{})", "illegal types for operand: print", "Write fmt.Println(swave.Euler{})"},
	{"%%\n_ = swave.Euler{}", "undefined: swave", `stochwave/swave"`},
	{"%%\n_ = show.Curve{}", "undefined: show", `swave/show"`},
	{"", "panic: assignment to entry in nil map", "Make the map"},
	{"  %%\nprint(1)", "", ""},
	{"%%\nprint(math.Sqrt(2)\nprint(1)", "", ""},
	{"%%\nx := math.Modf(1.5)\nprint(x)", "", ""},
	{"%%\nprint(math.Sine(1))", "", ""},
	{figure + "_ = xs\nfigure.With", "", ""},
	{whole + "_ = swave.Settings{Samples: n, Step: n}", "", ""},
	{"%%\nn := 64 // 2\nfmt.Println(n) // 64", "", ""},
}
