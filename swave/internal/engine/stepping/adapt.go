package stepping

// Adapt turns a scheme.Scheme into a Scheme. Package scheme sets it, and so need not export a way
// to make a Step from a Trace.
var Adapt func(scheme any) Scheme
