package lanes

// MultiplyLanes sets dst = A·src, where each lane has its own A. Row i has the values
// and columns from start[i] to start[i+1], at least one, and its columns are rows of src.
func MultiplyLanes(dst, src []Row, start []int, columns []int32, values []Row) {
	require(len(dst) > 0 && len(start) == len(dst)+1 && start[0] == 0)
	require(len(columns) == start[len(dst)] && len(values) == len(columns))
	active.multiplyLanes(dst, src, start, columns, values)
}

func multiplyLanesGo(dst, src []Row, start []int, columns []int32, values []Row) {
	for i := range dst {
		dst[i] = Row{}
		for at := start[i]; at < start[i+1]; at++ {
			dst[i].addProduct(&values[at], &src[columns[at]])
		}
	}
}

// Dot sets sum to the scalar product of two fields.
func Dot(sum *Row, x, y []Row) {
	require(len(x) > 0 && len(y) >= len(x))
	active.dot(sum, x, y)
}

func dotGo(sum *Row, x, y []Row) {
	*sum = Row{}
	for i := range x {
		sum.addProduct(&x[i], &y[i])
	}
}
