package gmsh

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
)

const (
	export  = "save the mesh in Gmsh's format 4.1 or 2.2, or convert it with a tool such as meshio"
	convert = "open it in Gmsh under its usual file ending, and save it with -format msh41"
	meshIt  = "mesh it with gmsh -2 or gmsh -3, and name the .msh file that this writes"
	fill    = "mesh the domain that it bounds in Gmsh, and save that with -format msh41"
)

// signatures tell other formats by how a file starts. The first that fits counts.
var signatures = []struct{ pattern, name, remedy string }{
	{`\Aversion https://git-lfs`, "a Git LFS pointer", "fetch the mesh with git lfs pull"},
	{`(?i)\A\s*(<\?xml.*?>\s*)?(<!--(?s:.*?)-->\s*)*<(!doctype html|html|head|body)`,
		"a web page (HTML)", "download the raw file, and not the page that shows it"},
	{`\A\s*\$NOD\s`, "in Gmsh's format 1, which is too old", convert},
	{`\A\s*\$(PostFormat|View)\s`, "a Gmsh view (.pos)", "save the mesh itself with -format msh41"},
	{`\*\* GAMBIT NEUTRAL FILE|\A\s*CONTROL INFO`, "a Gambit neutral file", export},
	{`\A\s*\(\s*\d+\s+["(\d]`, "an ANSYS Fluent mesh", export},
	{`(?im)^\s*(/PREP7|NBLOCK,|/COM,\s*ANSYS)`, "an ANSYS archive (.cdb)", export},
	{`(?im)^\s*MESH\s.*dimension\s+\d\s+ElemType`, "a GiD mesh", export},
	{`(?m)^\s*MeshVersionFormatted`, "a Medit mesh", convert},
	{`(?i)\A\s*# vtk DataFile`, "a VTK file", convert},
	{`<VTKFile`, "a VTK file in XML", export},
	{`<(Xdmf|dolfin)`, "an XDMF or DOLFIN file", export},
	{`(?i)\A\s*solid\b`, "an STL surface", fill},
	{`(?im)^\*KEYWORD`, "an LS-DYNA file", export},
	{`(?im)^\*(Heading|Node|Part)\b`, "an Abaqus input file", export},
	{`(?m)^(BEGIN BULK|CEND\b|GRID[ *,]\s*\d)`, "a Nastran file", convert},
	{`\A\s*-1\s+(2411|151|164)\s`, "an I-DEAS universal file (.unv)", convert},
	{`(?m)^NDIME\s*=`, "an SU2 mesh", export},
	{`\A(ply|OFF)\s`, "a PLY or OFF surface", convert},
	{`\A(ISO-10303-21|DBRep_DrawableShape|\s*CASCADE Topology)`, "a CAD geometry", meshIt},
	{`(?m)^\s*(SetFactory\s*\(|Merge\s+"|(Point|Line|Rectangle|Disk|Box)\s*\(.*\)\s*=)`,
		"a Gmsh geometry script (.geo)", meshIt},
	{`(?m)^(mtllib\s+\S+\.mtl|v([ \t]+[-+.\d][-+.\deE]*){3,}\s*$)`,
		"a Wavefront OBJ surface", export},
	// Three counts, and then a node: two coordinates and a label.
	{`\A\s*\d+[ \t]+\d+[ \t]+\d+[ \t]*\r?\n\s*([-+.\deE]+[ \t]+){2,3}-?\d+[ \t]*\r?\n`,
		"a FreeFEM mesh", "save it there as a .mesh file, and convert that with Gmsh"},
}

// magicNumbers start binary files.
var magicNumbers = []struct{ start, name, remedy string }{
	{"\x1f\x8b", "compressed with gzip", "unpack it first"},
	{"PK\x03\x04", "compressed with zip", "unpack it first"},
	{"BZh", "compressed with bzip2", "unpack it first"},
	{"\xfd7zXZ", "compressed with xz", "unpack it first"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd", "unpack it first"},
	{"7z\xbc\xaf", "compressed with 7-Zip", "unpack it first"},
	{"Rar!", "compressed with RAR", "unpack it first"},
	{"\x89HDF", "in HDF5, as MED, CGNS and newer ANSYS Fluent meshes are", export},
	{"CDF", "in NetCDF, as Exodus meshes are", export},
}

// formatStart allows what Gmsh allows before the format: any lines.
var formatStart = regexp.MustCompile(`(?:\A|[\r\n])[ \t]*\$MeshFormat(\s|\z)`)

// checkFormat names the format of a file that is not Gmsh's. text is data after decoding.
func checkFormat(data, text []byte) error {
	named := func(name, remedy string) error {
		return fmt.Errorf("this is no Gmsh mesh of format 2.2 or 4.1: it is %s; %s", name, remedy)
	}
	for _, magic := range magicNumbers {
		if bytes.HasPrefix(data, []byte(magic.start)) {
			return named(magic.name, magic.remedy)
		}
	}
	head := text[:min(len(text), 1<<14)]
	// A web page may quote a whole mesh.
	if formatStart.Match(head) && !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		return nil
	}
	if isBinarySTL(data) {
		return named("an STL surface", fill)
	}
	for _, signature := range signatures {
		if regexp.MustCompile(signature.pattern).Match(head) {
			return named(signature.name, signature.remedy)
		}
	}
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return errors.New("the file is empty; save or copy it again")
	case !bytes.Contains(text, []byte("$MeshFormat")):
		return errNoFormat
	}
	return nil
}

var errNoFormat = errors.New("this is no Gmsh mesh, for it has no $MeshFormat; " +
	"make one with a command such as gmsh -2 shape.geo")

// isBinarySTL checks the length against the count of triangles, for the format has no mark.
func isBinarySTL(data []byte) bool {
	const header, triangle = 84, 50
	return len(data) > header &&
		int64(len(data)) == header+triangle*int64(binary.LittleEndian.Uint32(data[header-4:]))
}

// unreadVersion explains a version in $MeshFormat that is neither 2.x nor 4.1.
func unreadVersion(version string) error {
	const remedy = "open it in Gmsh, and save it with -format msh41 or -format msh22"
	if version == "4" {
		version = "4.0"
	}
	if version >= "1" && version < "4.1" {
		return fmt.Errorf("the file has Gmsh's format %.10q, which is too old; %s", version, remedy)
	}
	return fmt.Errorf("the file has Gmsh's format %.10q, which is unknown; %s", version, remedy)
}
