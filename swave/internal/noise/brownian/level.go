package brownian

// Level numbers sets of samples that share no random number, as multilevel estimates need them.
// Plain sampling is level 0.
type Level uint16

// pathStream returns the level's stream of counters for W.
func (l Level) pathStream() uint32 { return uint32(l) << 16 }

// VariableStream returns the stream of random coefficients and data.
func (l Level) VariableStream() uint32 { return l.pathStream() + 1 }
