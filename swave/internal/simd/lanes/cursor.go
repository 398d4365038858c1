package lanes

import "unsafe"

// cursor finds the rows of a tile, whose bounds were checked once.
type cursor struct {
	start unsafe.Pointer
	step  int
}

func (o *Operand) cursor(first, count int) cursor {
	offset := uint(first * o.tileStep)
	_ = &o.Rows[(offset+uint((count-1)*o.rowStep))/RowBytes]
	return cursor{unsafe.Pointer(&o.Rows[offset/RowBytes]), o.rowStep}
}

// at returns row i, which must be less than the cursor's count.
func (c cursor) at(i int) *Row { return (*Row)(unsafe.Add(c.start, i*c.step)) }

// half returns side 0 or 1 of the row: as many sums as fit the registers.
func (r *Row) half(side int) *[Width / 2]float64 {
	return (*[Width / 2]float64)(unsafe.Add(unsafe.Pointer(r), side*(RowBytes/2)))
}

// Track is one sample's values along a tile, whose bounds were checked once.
type Track cursor

// Track returns the values of a lane in a tile of count > 0 rows.
func (o *Operand) Track(first, count, lane int) Track {
	c := o.cursor(first, count)
	return Track{unsafe.Pointer(&c.at(0)[lane]), c.step}
}

// At returns the value in row i, which must be less than the track's count.
func (t Track) At(i int) *float64 { return (*float64)(unsafe.Add(t.start, i*t.step)) }
