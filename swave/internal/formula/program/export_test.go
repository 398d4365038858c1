package program

// Chain compiles the chains at once, and reports whether every step's pass has one.
func (m *Machine) Chain() (all bool) {
	all = true
	for i := 1; i < len(m.passes); i++ {
		all = m.passes[i].chain.For(1e9) != nil && all
	}
	return all
}
