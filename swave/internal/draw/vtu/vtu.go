// Package vtu writes fields for ParaView.
package vtu

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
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
		return save(stem, p.Geometry, p.Time, func(n int) []field { return []field{{"u", p.U[n]}, {"v", p.V[n]}} })
	}
	e, ok := result.(*swave.Energy)
	if !ok || e == nil || e.Fields == nil {
		return errors.New("the result has no fields for ParaView; compute a path, or an energy with the setting fields")
	}
	return save(stem, e.Fields.Geometry, e.Time, func(n int) (fields []field) {
		for i, m := range []swave.Moments{e.Fields.U[n], e.Fields.V[n]} {
			name := "uv"[i : i+1]
			fields = append(fields, field{"mean_" + name, m.Mean}, field{"variance_" + name, m.Variance}, field{"margin_" + name, m.Margin})
		}
		return fields
	})
}

func save(stem string, g swave.Geometry, times []float64, fieldsAt func(n int) []field) error {
	shape, index := shapeOf(g), bytes.NewBufferString(head("Collection"))
	for n, t := range times {
		file := bytes.NewBufferString(head("UnstructuredGrid"))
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
		fmt.Fprintf(index, "<DataSet timestep=\"%v\" file=\"%s\"/>\n", t, html.EscapeString(filepath.Base(name)))
	}
	index.WriteString("</Collection></VTKFile>\n")
	return atomicfile.Write(stem+".pvd", index.Bytes())
}

func head(kind string) string {
	return fmt.Sprintf("<?xml version=\"1.0\"?>\n<VTKFile type=\"%s\" version=\"0.1\"><%[1]s>\n", kind)
}

func array(file *bytes.Buffer, attributes string, values []float64) {
	format := byte('g')
	if strings.Contains(attributes, "Int") {
		format = 'f'
	}
	fmt.Fprintf(file, "<DataArray %s format=\"ascii\">\n", attributes)
	for _, x := range values {
		file.Write(append(strconv.AppendFloat(file.AvailableBuffer(), x, format, -1, 64), '\n'))
	}
	file.WriteString("</DataArray>\n")
}

func shapeOf(g swave.Geometry) []byte {
	var points, corners, offsets, kinds []float64
	for _, point := range g.Points {
		points = append(append(points, point...), make([]float64, 3-len(point))...)
	}
	for _, cell := range g.Cells {
		for _, node := range cell {
			corners = append(corners, float64(node))
		}
		if len(cell) == 4 && isLeftHanded(g, cell) {
			corners[len(corners)-1], corners[len(corners)-2] = float64(cell[2]), float64(cell[3])
		}
		offsets, kinds = append(offsets, float64(len(corners))), append(kinds, []float64{2: 3, 5, 10}[len(cell)])
	}
	var file bytes.Buffer
	fmt.Fprintf(&file, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n", len(g.Points), len(g.Cells))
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
	edge := func(i int) mesh.Point { return mesh.Point(g.Points[cell[i]]).Minus(mesh.Point(g.Points[cell[0]])) }
	return edge(1).Dot(edge(2).Cross(edge(3))) < 0
}
