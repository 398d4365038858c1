//go:build !purego

package lanes

import "testing"

func TestArm64UsesNEON(t *testing.T) {
	if Kernels() != "neon" {
		t.Errorf("the kernels are %q", Kernels())
	}
}
