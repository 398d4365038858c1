package scheme

// Equation stands in ExactEnergy for no scheme at all: the equation that is discrete in space and
// continuous in time,
//
//	du = v dt,   M dv = (L F − K u − B v) dt + L(σ dW)
//
// F and σ must be free of t. Every other helper refuses it.
type Equation struct{}

// Info implements Scheme.
func (Equation) Info() SchemeInfo { return SchemeInfo{Name: "equation"} }

// Advance implements Scheme.
func (Equation) Advance(s *Step) {
	s.Refuse("only ExactEnergy takes it; choose a scheme such as the corrected one")
}
