package sparse

// Number is an entry of a symmetric matrix. A complex one is symmetric, not Hermitian.
type Number interface{ float64 | complex128 }

// Inverter finds the diagonal of Z = A⁻¹ from A = L D Lᵀ, for about three times a factor's work.
// From the last column back, and only where L has entries, it uses the recurrence
//
//	Zᵢⱼ = δᵢⱼ/Dⱼ − Σ Zᵢₖ Lₖⱼ over k > j,  for i ≥ j,
//
// of Takahashi, Fagan and Chin, "Formation of a sparse bus impedance matrix and its application to
// short circuit study" (1973). It does not pivot, so the real or imaginary part must be definite.
type Inverter[T Number] struct {
	*Supernodes
	// entries holds the matrix, then L with D on its diagonal, then that part of the inverse.
	entries []T
	// front is a dense block of the inverse, and column is one of it or of an update.
	front, column []T
	places        []int
	// Adding and subtracting tiny clears entries that would decay into the slow subnormal numbers.
	tiny T
}

// NewInverter allocates the memory of one factor, which all its matrices use.
func NewInverter[T Number](s *Supernodes) *Inverter[T] {
	v := &Inverter[T]{
		Supernodes: s,
		entries:    make([]T, s.Entries),
		front:      make([]T, s.tallest*(s.tallest+1)/2),
		column:     make([]T, s.tallest),
		places:     make([]int, s.tallest),
		tiny:       1e-50,
	}
	if tiny, isComplex := any(&v.tiny).(*complex128); isComplex {
		*tiny *= 1 + 1i
	}
	return v
}

// Matrix gives the entries off the diagonal by their place in the pattern, and for each node of the
// order its row's sum over those nodes. Unlike the diagonal, the sums of K + tM keep the digits
// of tM however fine the mesh.
type Matrix[T Number] struct {
	Entry  func(at int) T
	RowSum func(node int32) T
}

// Factor returns D, by rank.
func (v *Inverter[T]) Factor(m Matrix[T]) (pivots []T) {
	// A row's sum stays here until it is eliminated.
	pivots = make([]T, len(v.Order))
	v.load(m, pivots)
	for _, g := range v.groups {
		for k, j := range g.rows[:g.width] {
			column := v.columnOf(j)
			v.subtractColumns(column, g, k)
			sum := pivots[j]
			for _, entry := range column[1:] {
				pivots[j] -= entry
			}
			column[0] = pivots[j]
			inverse := 1 / pivots[j]
			for i := 1; i < len(column); i++ {
				column[i] = column[i]*inverse + v.tiny - v.tiny
				pivots[g.rows[k+i]] -= column[i] * sum
			}
		}
		for k := g.width; k < len(g.rows); k++ {
			update := v.column[:len(g.rows)-k]
			clear(update)
			v.subtractColumns(update, g, k)
			offset := v.locate(g, k, v.places)
			for i, change := range update {
				v.entries[offset+v.places[k+i]] += change
			}
		}
	}
	return pivots
}

func (v *Inverter[T]) columnOf(j int32) []T { return v.entries[v.start[j]:v.start[j+1]] }

func (v *Inverter[T]) load(m Matrix[T], sums []T) {
	clear(v.entries)
	placeOf := make([]int32, len(v.Order))
	for _, g := range v.groups {
		for place, i := range g.rows {
			placeOf[i] = int32(place)
		}
		for k, j := range g.rows[:g.width] {
			node := v.Order[j]
			sums[j] = m.RowSum(node)
			for at := v.Start[node]; at < v.Start[node+1]; at++ {
				if i := v.rank[v.Columns[at]]; i > j {
					v.columnOf(j)[int(placeOf[i])-k] = m.Entry(at)
				}
			}
		}
	}
}

// subtractColumns subtracts what the earlier columns of g add to column g.rows[k] of L D Lᵀ.
func (v *Inverter[T]) subtractColumns(dst []T, g supernode, k int) {
	part := func(j int) (entries []T, weight T) {
		column := v.columnOf(g.rows[j])
		return column[k-j:], column[0] * column[k-j]
	}
	count := min(k, g.width)
	for j := 0; j < count; j += 2 {
		x, a := part(j)
		y, b := x, T(0)
		if j+1 < count {
			y, b = part(j + 1)
		}
		subtractTwo(dst, x, y, a, b)
	}
}

func subtractTwo[T Number](dst, x, y []T, a, b T) {
	x = x[:len(dst)]
	y = y[:len(dst)]
	for i := range dst {
		dst[i] -= a*x[i] + b*y[i]
	}
}

// Diagonal returns that of the inverse, by node. It is zero at nodes that are not in the order.
func (v *Inverter[T]) Diagonal(m Matrix[T]) []T {
	v.Factor(m)
	diagonal := make([]T, v.Rows())
	for at := len(v.groups) - 1; at >= 0; at-- {
		g := v.groups[at]
		for k := g.width; k < len(g.rows); k++ {
			offset := v.locate(g, k, v.places)
			known := v.frontColumn(len(g.rows) - k)
			for i := range known {
				known[i] = v.entries[offset+v.places[k+i]]
			}
		}
		for k := g.width - 1; k >= 0; k-- {
			column := v.columnOf(g.rows[k])
			v.invertColumn(column)
			diagonal[v.Order[g.rows[k]]] = column[0]
		}
	}
	return diagonal
}

// frontColumn returns the column of the front that has so many entries from its diagonal down.
func (v *Inverter[T]) frontColumn(length int) []T {
	return v.front[length*(length-1)/2:][:length]
}

// invertColumn replaces a column of the factor by that of the inverse, and adds it to the front.
func (v *Inverter[T]) invertColumn(column []T) {
	inverse := v.frontColumn(len(column))
	clear(inverse)
	diagonal := 1 / column[0]
	for i := 1; i < len(column); i++ {
		subtractSymmetric(inverse[i:], v.frontColumn(len(column)-i), column[i:])
		diagonal -= column[i] * inverse[i]
	}
	tiny := v.tiny * diagonal
	for i := range inverse {
		inverse[i] = inverse[i] + tiny - tiny
	}
	inverse[0] = diagonal
	copy(column, inverse)
}

// subtractSymmetric subtracts the product with x of a symmetric matrix's first row and column.
func subtractSymmetric[T Number](dst, column, x []T) {
	dst = dst[:len(column)]
	x = x[:len(column)]
	first := x[0]
	sum := column[0] * first
	for i := 1; i < len(column); i++ {
		dst[i] -= column[i] * first
		sum += column[i] * x[i]
	}
	dst[0] -= sum
}
