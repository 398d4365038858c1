// Package x86 assembles, while the program runs, loops of the few vector instructions that plain
// arithmetic needs.
package x86
