package lanes

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// onHugePages asks for a large field to lie on huge pages, which makes a pass over it faster.
// If the system declines, nothing changes.
func onHugePages(field []Row) {
	const rowsPerPage = hugePage / RowBytes
	if len(field) < rowsPerPage/2 {
		return
	}
	// Linux merges only pages of which a part is in use.
	for i := 0; i < len(field); i += rowsPerPage {
		field[i] = Row{}
	}
	field[len(field)-1] = Row{}
	first := uintptr(unsafe.Pointer(&field[0]))
	start := first &^ (hugePage - 1)
	end := (first + uintptr(len(field))*RowBytes + hugePage - 1) &^ (hugePage - 1)
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, end-start, unix.MADV_COLLAPSE)
}
