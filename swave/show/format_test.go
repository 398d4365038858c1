package show

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// shown returns all that work prints.
func shown(t *testing.T, work func()) string {
	file := Must(os.Create(filepath.Join(t.TempDir(), "out")))
	defer file.Close()
	stdout, stderr := os.Stdout, os.Stderr
	defer func() { os.Stdout, os.Stderr = stdout, stderr }()
	os.Stdout, os.Stderr = file, file
	work()
	Must(file.Seek(0, io.SeekStart))
	return string(Must(io.ReadAll(file)))
}

func TestAFormatIsFilledInAsItWasMeant(t *testing.T) {
	mean := swave.Mean([]float64{1, 2, 3})
	for _, c := range []struct {
		format     string
		args       []any
		want, note string
	}{
		{"{}", []any{0.5}, "0.5", "%v"},
		{"{:.3f} and {x:.1e}", []any{0.5, 20}, "0.500 and 2.0e+01", "%.3f"},
		{"{1} {0} {:>4d}|{:.1%}", []any{1, 2, 0.25}, "2 1    2|25.0%", "%v"},
		{"%d steps", []any{2.5}, "2.5 steps", "float64"},
		{"%.2f", []any{3}, "3.00", "int"},
		{"%s, %i", []any{3, 4}, "3, 4", "int"},
		{"%.2f", []any{mean}, "2.0 ± 2.5", "Estimate"},
		{"x =", []any{1, "m"}, "x = 1 m", "fewer places"},
		{"%v and %v", []any{1}, "1 and %v", "no value"},
		{"50 % done", []any{3}, "50 % done 3", "fewer places"},
		{"a 95 % interval of %.1f, or 5%", []any{2.0}, "a 95 % interval of 2.0, or 5%", ""},
		{"{a} % d %% %[1]v", []any{3}, "{a}  3 % 3", ""},
		{"e^{x} %v", []any{"100%!"}, "e^{x} 100%!", ""},
		{"u_{n} is %d", []any{0.5}, "u_{n} is 0.5", "float64"},
	} {
		for lead, show := range map[string]func(){
			"":   func() { Text(c.format, c.args...) },
			"✓ ": func() { Claim(true, c.format, c.args...) },
		} {
			text, note, _ := strings.Cut(shown(t, show), "\n")
			if text != lead+c.want || !strings.Contains(note, c.note) || c.note == "" && note != "" {
				t.Errorf("%q gives %q with the note %q", c.format, text, note)
			}
		}
	}
}
