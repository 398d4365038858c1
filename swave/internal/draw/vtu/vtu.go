// Package vtu writes fields for ParaView, in VTK's XML formats: an unstructured grid for each time,
// and a collection that lists them.
package vtu

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

type field struct {
	name   string
	values []float64
}

// Save writes NAME.pvd, and beside it NAME-0000.vtu and so on for the recorded times.
func Save(result swave.Result, path string) error {
	stem, isPVD := strings.CutSuffix(path, ".pvd")
	if !isPVD {
		return fmt.Errorf("%s is to list the VTU files; end its name in .pvd", path)
	}
	if p, ok := result.(*swave.Path); ok && p != nil {
		return save(stem, p.About(), p.Geometry, p.Time, func(n int) []field {
			return []field{{"u", p.U[n]}, {"v", p.V[n]}}
		})
	}
	e, ok := result.(*swave.Energy)
	if !ok || e == nil || e.Fields == nil {
		return errors.New("the result has no fields for ParaView; " +
			"compute a path, or an energy with the setting fields")
	}
	return save(stem, e.About(), e.Fields.Geometry, e.Time, func(n int) []field {
		u, v := e.Fields.U[n], e.Fields.V[n]
		return []field{
			{"mean_u", u.Mean}, {"variance_u", u.Variance}, {"margin_u", u.Margin},
			{"mean_v", v.Mean}, {"variance_v", v.Variance}, {"margin_v", v.Margin},
		}
	})
}

func save(
	stem string, r *swave.Record, g swave.Geometry, times []float64, fieldsAt func(n int) []field,
) error {
	shape := shapeOf(g)
	index := bytes.NewBufferString(head("Collection", r))
	for n, t := range times {
		file := bytes.NewBufferString(head("UnstructuredGrid", r))
		writeFieldData(file, r)
		file.Write(shape)
		file.WriteString("<PointData>\n")
		for _, f := range fieldsAt(n) {
			array(file, `type="Float64" Name="`+f.name+`"`, f.values)
		}
		file.WriteString("</PointData>\n</Piece></UnstructuredGrid></VTKFile>\n")
		name := fmt.Sprintf("%s-%04d.vtu", stem, n)
		if err := atomicfile.Write(name, file.Bytes()); err != nil {
			return err
		}
		link := html.EscapeString(filepath.Base(name))
		fmt.Fprintf(index, "<DataSet timestep=\"%v\" file=\"%s\"/>\n", t, link)
	}
	index.WriteString("</Collection></VTKFile>\n")
	return atomicfile.Write(stem+".pvd", index.Bytes())
}

func head(kind string, r *swave.Record) string {
	const format = `<?xml version="1.0"?>` + "\n" + `%s<VTKFile type="%s" version="0.1"><%[2]s>`
	return fmt.Sprintf(format+"\n", comment(r), kind)
}

func array(file *bytes.Buffer, attributes string, values []float64) {
	format := byte('g')
	if strings.Contains(attributes, "Int") {
		format = 'f'
	}
	fmt.Fprintf(file, "<DataArray %s format=\"ascii\">\n", attributes)
	for _, x := range values {
		digits := strconv.AppendFloat(file.AvailableBuffer(), readable(x), format, -1, 64)
		file.Write(append(digits, '\n'))
	}
	file.WriteString("</DataArray>\n")
}

// readable makes 0 of a subnormal number, at which the streams of libc++ stop with a range error.
func readable(x float64) float64 {
	// Digits that round to the smallest normal number may lie just below it.
	if math.Abs(x) <= 0x1p-1022 {
		return 0
	}
	return x
}

// cellTypes are VTK's numbers for a line, a triangle and a tetrahedron, by their count of corners.
var cellTypes = map[int]float64{2: 3, 3: 5, 4: 10}

// shapeOf returns the points and cells, which are the same in each file.
func shapeOf(g swave.Geometry) []byte {
	var points, corners, offsets, kinds []float64
	for _, point := range g.Points {
		var inSpace mesh.Point
		copy(inSpace[:], point)
		points = append(points, inSpace[:]...)
	}
	for _, cell := range g.Cells {
		for _, node := range cell {
			corners = append(corners, float64(node))
		}
		if len(cell) == 4 && isLeftHanded(g, cell) {
			slices.Reverse(corners[len(corners)-2:])
		}
		offsets = append(offsets, float64(len(corners)))
		kinds = append(kinds, cellTypes[len(cell)])
	}
	var file bytes.Buffer
	const piece = `<Piece NumberOfPoints="%d" NumberOfCells="%d">`
	fmt.Fprintf(&file, piece, len(g.Points), len(g.Cells))
	file.WriteString("\n<Points>\n")
	array(&file, `type="Float64" NumberOfComponents="3"`, points)
	file.WriteString("</Points>\n<Cells>\n")
	array(&file, `type="Int32" Name="connectivity"`, corners)
	array(&file, `type="Int32" Name="offsets"`, offsets)
	array(&file, `type="UInt8" Name="types"`, kinds)
	file.WriteString("</Cells>\n")
	return file.Bytes()
}

// isLeftHanded finds the tetrahedra whose volume ParaView would count as negative.
func isLeftHanded(g swave.Geometry, cell []int) bool {
	origin := mesh.Point(g.Points[cell[0]])
	edge := func(i int) mesh.Point { return mesh.Point(g.Points[cell[i]]).Minus(origin) }
	return edge(1).Dot(edge(2).Cross(edge(3))) < 0
}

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
