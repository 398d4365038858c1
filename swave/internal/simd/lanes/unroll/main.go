// Command unroll writes the portable kernels' loops over lanes as straight code, which the Go
// compiler does not do. In the template, a line with # stands for one line a lane,
// and a line with @ for one line for each lane of half a row.
package main

import (
	"bytes"
	_ "embed"
	"go/format"
	"log"
	"os"
	"strconv"
	"strings"
	"text/template"
)

const width = 16

//go:embed kernels.tmpl
var kernels string

// arithmetic is a pointwise kernel: the value of lane # in terms of the inputs.
type arithmetic struct {
	Name   string
	Inputs []string
	Value  string
}

var operations = []arithmetic{
	{"add", strings.Fields("a b"), "a[#] + b[#]"},
	{"mul", strings.Fields("a b"), "a[#] * b[#]"},
	{"div", strings.Fields("a b"), "a[#] / b[#]"},
	{"mulAdd", strings.Fields("a b c"), "a[#]*b[#] + c[#]"},
	{"dot2", strings.Fields("a b c d"), "a[#]*b[#] + c[#]*d[#]"},
	{"dot2Add", strings.Fields("a b c d e"), "a[#]*b[#] + c[#]*d[#] + e[#]"},
	{"scaledSum", strings.Fields("a b c"), "a[#] * (b[#] + c[#])"},
	{"sqrt", strings.Fields("a"), "math.Sqrt(a[#])"},
	{"abs", strings.Fields("a"), "math.Abs(a[#])"},
	{"min", strings.Fields("a b"), "min(a[#], b[#])"},
	{"max", strings.Fields("a b"), "max(a[#], b[#])"},
}

func unrolled(text string) []byte {
	var out bytes.Buffer
	for line := range strings.Lines(text) {
		mark, count := "@", 1
		switch {
		case strings.Contains(line, "#"):
			mark, count = "#", width
		case strings.Contains(line, "@"):
			count = width / 2
		}
		for lane := range count {
			out.WriteString(strings.ReplaceAll(line, mark, strconv.Itoa(lane)))
		}
	}
	return out.Bytes()
}

func main() {
	var text strings.Builder
	parsed := template.Must(template.New("").Parse(kernels))
	if err := parsed.Execute(&text, operations); err != nil {
		log.Fatal(err)
	}
	source, err := format.Source(unrolled(text.String()))
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("unrolled.go", source, 0o644); err != nil {
		log.Fatal(err)
	}
}
