// Package x86 compiles a graph of vector instructions into one loop, while the program runs.
//
// A Graph says what happens to one vector. Its steps are put in order, repeated for several vectors
// side by side, given registers, and encoded.
package x86
