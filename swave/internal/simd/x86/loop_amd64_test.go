package x86

import (
	"testing"
	"unsafe"

	"golang.org/x/sys/cpu"
)

func TestALoopComputesRowsUpToTheFirstAlarm(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("needs AVX2")
	}
	const width, rowBytes, faulty = 16, 128, 2
	g := NewGraph(32, rowBytes)
	x := g.Load(g.AddArray(rowBytes), 0)
	g.Alarm(x)
	g.Store(g.AddArray(rowBytes), g.Do("VSUBPD", 0, g.Do("VMULPD", 0, x, x), x))
	loop := g.Compile()
	if loop == nil {
		t.Skip("the system grants no executable memory")
	}
	var in, out [4 * width]float64
	for i := range in {
		in[i] = float64(i)
	}
	in[faulty*width+13] = -1
	copy(loop.Arrays, []unsafe.Pointer{unsafe.Pointer(&in), unsafe.Pointer(&out)})
	if got := loop.Run(0, 4); got != faulty {
		t.Errorf("the loop stops at row %d, want %d", got, faulty)
	}
	for i, got := range out {
		want := 0.0
		if i < faulty*width {
			want = in[i]*in[i] - in[i]
		}
		if got != want {
			t.Errorf("value %d is %v, want %v", i, got, want)
		}
	}
}
