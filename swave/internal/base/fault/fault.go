// Package fault turns panics into errors, so that no input crashes a user's program.
package fault

import "fmt"

type explained struct{ err error }

// Raise unwinds to the nearest Guard, which returns err.
// It serves hot loops, which return no errors.
func Raise(err error) { panic(explained{err}) }

// Guard runs work, and returns a panic as an error.
func Guard(work func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case explained:
			err = cause.err
		default:
			err = fmt.Errorf("a panic stopped the run: %v; "+
				"if it comes from Go code of your own, mend that, and otherwise report it", cause)
		}
	}()
	return work()
}
