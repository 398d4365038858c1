package store

import (
	"bytes"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
)

// identityOf is what makes two studies the same, for the cache, checkpoints, folders and queued
// jobs. It is the study's JSON with the reference step filled in, and without the number of
// samples and the limit on work, which may grow. It is nil for a study with a number that is not
// finite.
func identityOf(s study.Study) []byte {
	s.Samples = 0
	s.MaxWork = 0
	data, _ := studyfile.JSON(s.WithReferenceStep())
	return data
}

// IdentityOfJSON returns the identity of a stored study, whichever release wrote it.
func IdentityOfJSON(stored []byte) string {
	s, err := studyfile.FromJSON(stored)
	if err != nil {
		return string(stored)
	}
	// Joins that serve only a note change no sample, and the first releases stored none.
	if !s.UsesJoins() {
		s.Mesh.Joins = nil
	}
	return string(identityOf(s))
}

// isSame returns a test of whether a study in JSON has the identity of s.
func isSame(s study.Study) func(stored []byte) bool {
	identity := identityOf(s)
	return func(stored []byte) bool {
		return bytes.Equal(stored, identity) ||
			IdentityOfJSON(stored) == IdentityOfJSON(identity)
	}
}
