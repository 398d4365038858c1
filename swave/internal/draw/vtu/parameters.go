package vtu

import (
	"bytes"
	"encoding/xml"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
)

// comment names the parameters and the laws of random variables, if there are any.
func comment(p swave.Problem) string {
	list := strings.Join(analysis.Parameters(p.Parameters, p.Random), ", ")
	if list == "" {
		return ""
	}
	return "<!-- " + strings.ReplaceAll(escaped(list), "--", "-&#45;") + " -->\n"
}

// writeFieldData writes the parameters as numbers that belong to the whole mesh.
func writeFieldData(file *bytes.Buffer, parameters map[string]float64) {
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
