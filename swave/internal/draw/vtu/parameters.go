package vtu

import (
	"bytes"
	"encoding/xml"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

// comment names the parameters and the laws of random variables, and marks a partial result.
func comment(r *swave.Record) string {
	p := r.Study.Problem
	list := strings.Join(analysis.Parameters(p.Parameters, p.Random), ", ")
	list = partial.Titled(r.Incomplete, list)
	if list == "" {
		return ""
	}
	return "<!-- " + strings.ReplaceAll(escaped(list), "--", "-&#45;") + " -->\n"
}

// writeFieldData writes the parameters as numbers that belong to the whole mesh. ParaView shows
// no comments, so the mark of a partial result is among them.
func writeFieldData(file *bytes.Buffer, r *swave.Record) {
	parameters := map[string]float64{}
	maps.Copy(parameters, r.Study.Problem.Parameters)
	if r.Incomplete != "" {
		parameters[partial.Mark(r.Incomplete)] = 1
	}
	if len(parameters) == 0 {
		return
	}
	file.WriteString("<FieldData>\n")
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		attributes := `type="Float64" NumberOfTuples="1" Name="` + escaped(name) + `"`
		array(file, attributes, []float64{parameters[name]})
	}
	file.WriteString("</FieldData>\n")
}

func escaped(text string) string {
	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // a Builder takes every write
	return safe.String()
}
