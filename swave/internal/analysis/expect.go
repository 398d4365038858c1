package analysis

import "github.com/stochwave/stochwave/swave/scheme"

// expect sets the order to expect of u, and notes how the measured one compares.
func (c comparison) expect(method scheme.Scheme, rates *Rates) {
	if !c.expectRough(method, rates) && c.Study.Refinements == 0 {
		rates.Expected, _ = orderOn(method, c.Class)
		c.noteExpectedOrder(method, *rates)
	}
}
