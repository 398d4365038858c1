package brownian

// Level numbers sets of samples that share no random number, as multilevel estimates need them.
// Plain sampling is level 0.
type Level uint16

// The purposes of draws. Each has its own stream of counters on each level.
const (
	forPaths = iota
	forVariables
)

// VariableStream returns the stream of random coefficients and data.
func (l Level) VariableStream() uint32 { return l.stream(forVariables) }

func (l Level) stream(purpose uint16) uint32 { return uint32(l)<<16 | uint32(purpose) }
