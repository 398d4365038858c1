package swave_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// BenchmarkFunctions times job A, with fewer samples, for each built-in function in σ.
// The first is job A itself.
func BenchmarkFunctions(b *testing.B) {
	const sigmas = `2*sin(u) cos(u) tan(u/4) cot(1.5+u/4) sec(u/4) csc(1.5+u/4)
		asin(u/4) acos(u/4) atan(u) atan2(u,2+v) atan2(u,v)
		exp(u/4) sinh(u/4) cosh(u/4) tanh(u) sech(u) coth(4+u) erf(u)
		log(4+u) log2(4+u) log10(4+u) sqrt(4+u) sqrt(abs(u)) hypot(u,1)
		abs(u) sign(u) heaviside(u) floor(u) ceil(u) mod(u,2) mod(u,0.3)
		min(u,1) max(u,0) clip(u,-1,1) where(u<0,u,1)
		2^(u/4) abs(u)^1.3 (4+u)^(v/40) abs(u/2)^(1+x) (1+u^2)^(x/4)`
	for sigma := range strings.FieldsSeq(sigmas) {
		study := swave.Study{
			Kind:     "energy",
			Problem:  Section6(sigma),
			Scheme:   swave.Paper{Alpha: 1},
			Settings: swave.Settings{Step: 1.0 / 1024, Every: 1e6, Samples: 256, Seed: 1},
		}
		// A slash would part the name into levels.
		b.Run(strings.ReplaceAll(sigma, "/", "÷"), func(b *testing.B) {
			for b.Loop() {
				Must(study.Run())
			}
		})
	}
}
