package progress

import (
	"context"
	"errors"
	"strings"
)

// BeforeStudy is called before each study. In a notebook it ends a cell that was interrupted.
var BeforeStudy = func() {}

// InPlainWords rewords an error that comes from the end of a context, and still wraps it.
func InPlainWords(err error) error {
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return stopped{err}
	}
	return err
}

type stopped struct{ error }

func (s stopped) Unwrap() error { return s.error }

func (s stopped) Error() string {
	return strings.NewReplacer(
		context.Canceled.Error(), "interrupted",
		context.DeadlineExceeded.Error(), "the time limit was reached",
	).Replace(s.error.Error())
}
