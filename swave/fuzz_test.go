package swave

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
)

func FuzzStoredResult(f *testing.F) {
	paths, _ := filepath.Glob("testdata/format-1/*/result.json")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		report, err := resultfile.Decode(data)
		if err != nil {
			return
		}
		result := resultOf(report)
		_ = result.About().Err()
		again, err := json.Marshal(result)
		if err == nil {
			_, err = resultfile.Decode(again)
		}
		if err != nil || result.String() == "" {
			t.Errorf("a result that loads does not print or load again: %v", err)
		}
	})
}
