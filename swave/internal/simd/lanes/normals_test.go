package lanes

import "testing"

func TestUniformsAgreeWithThePortableOnesInEveryLane(t *testing.T) {
	g := NewGenerator(7, 1)
	g.Select(100, Width)
	counters := []Counter{{1, 2, 3}, {4, 5, 6}}
	var got, want [2][2]Row
	g.Uniforms(got[0][:], got[1][:], counters)
	uniformsGo(want[0][:], want[1][:], counters, &g.samples, &g.keys)
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
