// Package stochwave lets the command swave carry the source that it is built of, so that its lab
// works without a checkout. Programs and notebooks import the package swave instead.
package stochwave

import (
	"embed"
	"io/fs"
)

// The notebooks' patterns are narrow, because go refuses to embed a file with a name such as
// "Ann's copy.ipynb". A test compares them with the index.
//
//go:embed go.mod go.sum swave/*.go swave/internal swave/scheme swave/show
//go:embed notebooks/[est]*.ipynb notebooks/[bp]*/*.ipynb docs/*.md
var source embed.FS

// Source returns the library's source, the notebooks and the manual, under their paths in a
// checkout. It serves the command swave, and what it holds may change in any release.
func Source() fs.FS { return source }
