package gmsh

import (
	"strings"
	"testing"
)

func TestOtherFormatsAreNamed(t *testing.T) {
	version := func(number string) string { return strings.Replace(square22, "2.2", number, 1) }
	binarySTL := strings.Repeat("\x00", 80) + "\x01\x00\x00\x00" + strings.Repeat("$", 50)
	for _, c := range [][2]string{
		{"(0 \"made by $USER\")\n(2 2)\n(10 (0 1 9 0 2))\n", "ANSYS Fluent"},
		{"(2 3)\r\n(3010 (1 1 9 1 3)(\x00 $\x01", "ANSYS Fluent"},
		{"\n(10 (0 1 9 0 2))", "ANSYS Fluent"},
		{"/COM,ANSYS RELEASE\n/PREP7\n", "ANSYS archive"},
		{"        CONTROL INFO 2.4.6\n** GAMBIT NEUTRAL FILE\n", "Gambit"},
		{"9 8 8\n0 0 4\n0.5 0 1\n", "FreeFEM"},
		{"# plate\nMESH \"a\" dimension 2 ElemType Triangle Nnode 3\nCoordinates\n", "GiD"},
		{" MeshVersionFormatted 2\n Dimension\n", "Medit"},
		{"# vtk DataFile Version 2.0\n", "VTK"},
		{"<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\">", "VTK"},
		{"<?xml version=\"1.0\"?>\n<Xdmf>", "XDMF"},
		{"solid part\nfacet normal 0 0 1\n", "STL"},
		{binarySTL, "STL"},
		{"** plate\n*Heading\n*NODE\n", "Abaqus"},
		{"$# deck\n*KEYWORD\n*NODE\n", "LS-DYNA"},
		{"$ plate\nGRID    1       0       0.0\n", "Nastran"},
		{"    -1\n  2411\n", "I-DEAS"},
		{"NDIME= 3\n", "SU2"},
		{"# Blender\no Cube\nv 1.0 -1 2e-3\r\nf 1 2 3\n", "OBJ"},
		{"// $Id$\nlc = 0.1;\nPoint(1) = {0, 0, 0, lc};", ".geo"},
		{"ISO-10303-21;\n", "CAD"},
		{"$NOD\n1\n1 0 0 0\n$ENDNOD\n", "format 1, which is too old"},
		{version("3"), `"3", which is too old`},
		{version("4"), `"4.0", which is too old`},
		{version("4.0"), `"4.0", which is too old`},
		{version("5.0"), "unknown"},
		{"\x1f\x8b\x08\x00 $x", "gzip"},
		{"PK\x03\x04\n" + square22, "zip"},
		{"\x89HDF\r\n", "HDF5"},
		{"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "git lfs pull"},
		{"\n<!DOCTYPE html>\n<pre>\n" + square22, "HTML"},
		{"it costs $5", "no $MeshFormat"},
		{" \n", "empty"},
	} {
		_, err := Parse([]byte(c[0]))
		wantError(t, err, c[1], "; ")
	}
}

func TestCommentsDoNotMakeAFileForeign(t *testing.T) {
	text := "$Comments\nPoint(1) = {0, 0, 0};\n*Node\n$EndComments\n" + square22
	if _, err := Parse([]byte(text)); err != nil {
		t.Error(err)
	}
}
