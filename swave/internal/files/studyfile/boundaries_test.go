package studyfile_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/store"
)

func readText(t *testing.T, text string) (swave.Study, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.toml")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return swave.ReadStudy(path)
}

// probing is a study of u at a point up to T = 1. The keys of the mesh and the problem follow.
func probing(t *testing.T, point, mesh, problem string) swave.Study {
	t.Helper()
	s, err := readText(t, fmt.Sprintf("study = 'energy'\nstep = '2^-7'\nprobes = [[%s]]\n"+
		"scheme.name = 'corrected'\n[mesh]\n%s\n[problem]\nT = 1\n%s\n", point, mesh, problem))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func energyOf(s swave.Study) (*swave.Energy, error) {
	s.Settings.NoCache = true
	return swave.EnergyTrace(s.Problem, s.Scheme, s.Settings)
}

// wantProbe checks the probe's last value, and returns the result's notes.
func wantProbe(t *testing.T, s swave.Study, want, tolerance float64) (notes string) {
	t.Helper()
	energy, err := energyOf(s)
	if err != nil {
		t.Fatal(err)
	}
	if got := energy.Probes[0].Mean[len(energy.Time)-1]; !(math.Abs(got-want) <= tolerance) {
		t.Errorf("u is %v, want %v", got, want)
	}
	return fmt.Sprint(energy.Notes)
}

func stored(name string) string {
	path, _ := filepath.Abs(filepath.Join("..", "gmsh", "testdata", name))
	return "file = '" + path + "'"
}

// meshedBy returns the key that names the mesh of a Gmsh script.
func meshedBy(t *testing.T, script, options string) string {
	t.Helper()
	source := filepath.Join(t.TempDir(), "a.geo")
	if err := os.WriteFile(source, []byte(script+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	args := append(strings.Fields(options), source, "-o", source+".msh")
	if messages, err := exec.Command(testenv.Program(t, "gmsh"), args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, messages)
	}
	return "file = '" + source + ".msh'"
}

// travelled writes a study as a job does, and reads it again.
func travelled(t *testing.T, s swave.Study) swave.Study {
	t.Helper()
	path := filepath.Join(t.TempDir(), "job.toml")
	if err := s.WriteFile(path); err != nil {
		t.Fatal(err)
	}
	s, err := swave.ReadStudy(path)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func identity(s swave.Study) string {
	data, _ := s.MarshalJSON()
	return store.IdentityOfJSON(data)
}

func TestASideThatGmshRoundedIsWhole(t *testing.T) {
	quarter := stored("quarter.msh")
	wantProbe(t, probing(t, "0, 0.95", quarter, "F = 1\nfixed = 'x == 0'"), 0, 1e-12)
	wantProbe(t, probing(t, "0, 1", quarter, "boundary_value = '(x == 0)*t^2'"), 1, 1e-12)
	if notes := wantProbe(t, probing(t, "0, 1", quarter, "F = 'x <= 0'"), 0, 1e-12); notes != "[]" {
		t.Errorf("the notes are %s", notes)
	}
}

func TestPeriodicPairsAreFollowedOrNoted(t *testing.T) {
	ignored := probing(t, "0.5, 0.5", stored("torus.msh"), "F = 1")
	if notes := wantProbe(t, travelled(t, ignored), 0.1, 0.1); !strings.Contains(notes, "$Periodic") {
		t.Errorf("the notes are %s", notes)
	}
	for boundary, inIdentity := range map[string]bool{"boundary = 'periodic'": false, "periodic = 'file'": true} {
		s := probing(t, "0.5, 0.5", stored("torus.msh"), "F = 1\n"+boundary)
		if notes := wantProbe(t, s, 0.5, 1e-10); notes != "[]" {
			t.Errorf("the notes are %s", notes)
		}
		if strings.Contains(identity(s), `"joins"`) != inIdentity || strings.Contains(identity(ignored), `"joins"`) {
			t.Errorf("%s: only joins that are followed belong to the identity", boundary)
		}
	}
}

// slanted is a parallelogram, or a square for the shift 0, that is periodic from left to right.
func slanted(shift float64) string {
	return fmt.Sprintf(`s = %v; h = 0.1;
Point(1) = {0,0,0,h}; Point(2) = {1,0,0,h}; Point(3) = {1+s,1,0,h}; Point(4) = {s,1,0,h};
Line(1) = {1,2}; Line(2) = {2,3}; Line(3) = {4,3}; Line(4) = {1,4};
Curve Loop(1) = {1,2,-3,-4}; Plane Surface(1) = {1};
Physical Surface(1) = {1}; Physical Curve("floor", 7) = {1};
Periodic Curve{2} = {4} Translate{1,0,0};`, shift)
}

func TestAWaveCrossesACellThatIsNoBox(t *testing.T) {
	script := slanted(0.5) + "Periodic Curve{3} = {1} Translate{s,1,0}; Physical Curve(8) = {2:4};"
	const wave = "boundary = 'periodic'\nu0 = 'cos(2*pi*(x - y/2))'"
	for _, options := range []string{"-format msh22", "-format msh22 -bin", "-order 2", "-bin -part 3"} {
		s := travelled(t, probing(t, "0, 0", meshedBy(t, script, "-2 "+options)+"\nrefine = 2", wave))
		wantProbe(t, s, math.Cos(math.Pi*math.Sqrt(5)), 0.01)
	}
	// The mean of u under white noise is a Brownian motion's integral, over the root of the area 1.
	s := probing(t, "0, 0", meshedBy(t, script, "-2 -clscale 3"), "boundary = 'periodic'\nsigma = 1")
	wantVarianceOfMean(t, s)
	s.Problem.Noise = swave.FourierModes(5)
	if energy, err := energyOf(s); err != nil || !strings.Contains(fmt.Sprint(energy.Notes), "jump") {
		t.Errorf("Fourier modes that do not fit have no note: %v", err)
	}
}

func wantVarianceOfMean(t *testing.T, s swave.Study) {
	t.Helper()
	s.Problem.Noise = swave.WhiteNoise()
	s.Settings.Observe = map[string]swave.Function{"mean": swave.Expr("u")}
	s.Settings.Samples = 2000
	s.Settings.Step = 1.0 / 16
	energy, err := energyOf(s)
	if err != nil {
		t.Fatal(err)
	}
	// The standard error is 0.0105.
	if got := energy.Observed["mean"].Variance[16]; math.Abs(got-1.0/3) > 0.04 {
		t.Errorf("the variance of the mean is %v, want 1/3", got)
	}
}

func TestABoxStaysJoinedAcrossAllAxes(t *testing.T) {
	channel := meshedBy(t, slanted(0), "-2")
	notes := wantProbe(t, probing(t, "0.5, 0", channel, "F = 1\nboundary = 'periodic'"), 0.5, 1e-10)
	if !strings.Contains(notes, `periodic = "file"`) {
		t.Errorf("the notes are %s", notes)
	}
	// Between fixed walls, the middle is at twice its static deflection of 1/8.
	wantProbe(t, probing(t, "0, 0.5", channel+"\nrefine = 1", "F = 1\nperiodic = 'file'"), 0.25, 0.005)
}

func TestASlantedSolidIsJoined(t *testing.T) {
	script := slanted(0.5) + `Periodic Curve{3} = {1} Translate{s,1,0};
e[] = Extrude{0,0,1}{Surface{1};}; Physical Volume(1) = {e[1]};
Periodic Surface{e[0]} = {1} Translate{0,0,1}; Periodic Surface{e[3]} = {e[5]} Translate{1,0,0};
Periodic Surface{e[4]} = {e[2]} Translate{s,1,0};`
	solid := meshedBy(t, script, "-3 -clscale 4") + "\nrefine = 1"
	wantProbe(t, probing(t, "0, 0, 0", solid, "F = 1\nboundary = 'periodic'"), 0.5, 1e-7)
}

func TestAGroupMayBeGivenByItsNumber(t *testing.T) {
	for _, options := range []string{"-2", "-2 -format msh22"} {
		mesh := meshedBy(t, slanted(0), options)
		s := travelled(t, probing(t, "0.5, 1", mesh, "u0 = 'sin(pi*y/2)'\nv0 = 'sin(pi*y/2)'\nfixed = 7"))
		wantProbe(t, s, 2/math.Pi, 0.005)
		if named := probing(t, "0.5, 1", mesh, "fixed = 'floor'"); strings.Contains(identity(named), `"7"`) {
			t.Error("a number that is not used belongs to the identity")
		}
	}
}

func TestOneCellAcrossPeriodicSides(t *testing.T) {
	for _, c := range [][3]string{
		{"0.5, 0.3", "[64, 1]", "'y'"}, {"0.5, 0.3", "[64, 2]", "['y']"},
		{"0.5, 0.3, 1", "[64, 1, 1]", "['y', 'z']"},
	} {
		for _, mass := range []string{"consistent", "lumped"} {
			problem := fmt.Sprintf("v0 = 'sin(pi*x)'\nu0 = 'sin(pi*x)'\nperiodic = %s\nmass = %q", c[2], mass)
			wantProbe(t, probing(t, c[0], "cells = "+c[1], problem), -1, 1e-3)
		}
	}
	wantVarianceOfMean(t, probing(t, "0, 0", "cells = [8, 1]", "sigma = 1\nperiodic = true"))
	for boundary, want := range map[string]string{"": "no interior node", "periodic = 'xy'": "all nodes one"} {
		_, err := energyOf(probing(t, "0, 0", "cells = [1, 1]", boundary))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestProbesReachACurvedRim(t *testing.T) {
	for _, mesh := range []string{"cells = [1]", "cells = [4]\nrefine = 3", "cells = [16]"} {
		for _, point := range []string{"0.6, 0.8", "0, -1", "'cos(0.01)', 'sin(0.01)'"} {
			wantProbe(t, probing(t, point, "shape = 'disk'\n"+mesh, "F = 1\nfixed = []"), 0.5, 1e-7)
		}
	}
	wantProbe(t, probing(t, "1.8, 0.8", "shape = 'disc'\ncells = 4\nscale = [3, 1]", "F = 1"), 0, 1e-12)
	wantProbe(t, probing(t, "0.6, 0.8", stored("quarter.msh"), "F = 1"), 0, 1e-12)
	for point, mesh := range map[string]string{"0, 1.02": "shape = 'disc'\ncells = 4", "1.0001, 0.01": "cells = [4, 4]"} {
		if _, err := energyOf(probing(t, point, mesh, "")); err == nil {
			t.Errorf("the probe at %s is accepted", point)
		}
	}
}

func TestProbesReachTheSkinOfABall(t *testing.T) {
	ball := meshedBy(t, `SetFactory("OpenCASCADE"); Sphere(1) = {0,0,0,1};`, "-3 -clscale 2")
	for _, point := range []string{"0.6, 0, 0.8", "'1/3', '2/3', '-2/3'", "0, 1, 0"} {
		wantProbe(t, probing(t, point, ball, "F = 1\nboundary = 'free'"), 0.5, 1e-7)
	}
}

func TestOtherSpellingsAreTheSameStudy(t *testing.T) {
	for spelt, plain := range map[string]string{
		"problem.boundary = 'Free'":                          "problem.boundary = 'neumann'",
		"problem.boundary = 'fixed'":                         "problem.boundary = 'dirichlet'",
		"problem.fixed = []":                                 "problem.boundary = 'neumann'",
		"problem = {fixed = [], periodic = ['x', 'y']}":      "problem = {boundary = 'neumann', periodic = 'xy'}",
		"problem = {fixed = [], boundary = 'dirichlet'}":     "problem.boundary = 'dirichlet'",
		"mesh.shape = 'disk'":                                "mesh.shape = 'disc'",
		"tolerance = '10%'":                                  "relative_tolerance = 0.1",
		"relative_tolerance = '0.7 %'":                       "relative_tolerance = 0.007",
		"fields = True\nbalance = 'TRUE'\nall_norms = False": "fields = true\nbalance = true",
		"parameters = {True = 2, on = True, off = 'False'}":  "parameters = {True = 2, on = 1, off = 0}",
	} {
		var identities []string
		for _, text := range []string{spelt, plain} {
			s, err := readText(t, text)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			identities = append(identities, identity(s))
		}
		if len(slices.Compact(identities)) != 1 {
			t.Errorf("%s is not %s", spelt, plain)
		}
	}
}

func TestAnEmptyListInGoFixesNothing(t *testing.T) {
	s := probing(t, "0", "cells = 4", "F = 1")
	s.Problem.Boundary.Fixed = []string{}
	wantProbe(t, travelled(t, s), 0.5, 1e-12)
}
