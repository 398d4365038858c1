package sparse

// localSolver runs conjugate gradients on a unit vector, at the nodes that they have reached.
type localSolver struct {
	*Pattern
	values []float64
	// inverseDiagonal is zero at the nodes that take no part.
	inverseDiagonal              []float64
	residual, direction, product []float64
	reached                      []int32
	isReached                    []bool
}

// LocalInverseDiagonal returns the diagonal of the inverse of a matrix over some nodes, and zero at
// the others. The matrix must be well conditioned against its diagonal, as a mass matrix is. Then
// each entry depends only on a few layers of neighbours, and the work is linear in the nodes.
// It stops at the layer that adds less than a relative tolerance.
func (p *Pattern) LocalInverseDiagonal(
	values []float64, nodes []int32, tolerance float64,
) []float64 {
	field := func() []float64 { return make([]float64, p.Rows()) }
	s := localSolver{
		Pattern: p, values: values, inverseDiagonal: field(),
		residual: field(), direction: field(), product: field(),
		isReached: make([]bool, p.Rows()),
	}
	for _, node := range nodes {
		s.inverseDiagonal[node] = 1 / values[p.Find(node, node)]
	}
	diagonal := field()
	for _, node := range nodes {
		diagonal[node] = s.entry(node, tolerance)
		for _, i := range s.reached {
			s.residual[i] = 0
			s.direction[i] = 0
			s.product[i] = 0
			s.isReached[i] = false
		}
	}
	return diagonal
}

// entry is eᵀA⁻¹e = Σ αₖ rₖᵀzₖ over the steps, whose error is the square of that of the solution.
func (s *localSolver) entry(node int32, tolerance float64) (sum float64) {
	s.reached = append(s.reached[:0], node)
	s.isReached[node] = true
	s.residual[node] = 1
	s.direction[node] = s.inverseDiagonal[node]
	squares := s.inverseDiagonal[node]
	for inner := 0; ; {
		support := len(s.reached)
		s.reachBeyond(inner)
		inner = support
		step := squares / s.multiply(support)
		sum += step * squares
		next := 0.0
		for _, i := range s.reached {
			s.residual[i] -= step * s.product[i]
			s.product[i] = 0
			next += s.residual[i] * s.residual[i] * s.inverseDiagonal[i]
		}
		if !(step*next > tolerance*sum) {
			return sum + step*next
		}
		for _, i := range s.reached {
			s.direction[i] = s.residual[i]*s.inverseDiagonal[i] + next/squares*s.direction[i]
		}
		squares = next
	}
}

// reachBeyond adds the neighbours of the nodes that were reached after the inner ones.
func (s *localSolver) reachBeyond(inner int) {
	for _, i := range s.reached[inner:] {
		for _, j := range s.Row(int(i)) {
			if !s.isReached[j] {
				s.isReached[j] = true
				s.reached = append(s.reached, j)
			}
		}
	}
}

// multiply adds the matrix times the direction to the product, and returns the direction's energy.
func (s *localSolver) multiply(support int) (energy float64) {
	product := s.product
	for _, i := range s.reached[:support] {
		weight := s.direction[i]
		values := s.values[s.Start[i]:s.Start[i+1]]
		for at, j := range s.Row(int(i)) {
			product[j] += values[at] * weight
		}
	}
	for _, i := range s.reached[:support] {
		energy += s.direction[i] * product[i]
	}
	return energy
}
