// Package stochwave lets the command swave carry the source that it is built of, so that its lab
// works without a checkout. Programs and notebooks import the package swave instead.
package stochwave

import (
	"embed"
	"io/fs"
)

// The notebooks are named, so that a user's own may lie beside them and stay out of the program.
// A test compares them with the index.
//
//go:embed go.mod go.sum docs/*.md swave/*.go swave/internal swave/scheme swave/show
//go:embed notebooks/start-here.ipynb notebooks/template.ipynb notebooks/schemes.ipynb
//go:embed notebooks/example-*.ipynb notebooks/beyond/*.ipynb notebooks/proofs/*.ipynb
var source embed.FS

// Source returns the library's source, the notebooks and the manual, under their paths in a
// checkout. It serves the command swave, and what it holds may change in any release.
func Source() fs.FS { return source }
