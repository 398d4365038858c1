//go:build !purego

package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"
)

func TestButterfliesHaveTheSameBitsInBothWidths(t *testing.T) {
	if !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512DQ {
		t.Skip("needs AVX-512")
	}
	random := rand.New(rand.NewPCG(5, 6))
	twiddles := randomTwiddles(random, 3)
	narrow := randomRows(random, 48)
	wide := slices.Clone(narrow)
	butterfliesAsm(narrow, twiddles)
	butterfliesAVX512(wide, twiddles)
	if !slices.Equal(narrow, wide) {
		t.Error("AVX2 and AVX-512 differ")
	}
}
