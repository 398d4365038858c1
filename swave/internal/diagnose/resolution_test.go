package diagnose_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/diagnose"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
)

// sampledOn prepares a path up to T = 1. Lines are separated by semicolons.
func sampledOn(t *testing.T, mesh string, steps int, problem string) *engine.Simulation {
	t.Helper()
	if !strings.Contains(mesh, "=") {
		mesh = "cells = [" + mesh + "]"
	}
	if strings.Contains(problem, "sigma") && !strings.Contains(problem, "[noise]") {
		problem += "; [noise]; sine_modes = 1"
	}
	text := fmt.Sprintf("study = 'path'; step = %v; [scheme]; name = 'corrected'; [mesh]; %s; [problem]; T = 1; %s",
		1/float64(steps), mesh, problem)
	path := filepath.Join(t.TempDir(), "study.toml")
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, ";", "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := studyfile.Read(path)
	if err != nil {
		t.Fatal(problem, err)
	}
	sim, err := compute.Prepare(s)
	if err != nil {
		t.Fatal(problem, err)
	}
	return sim
}

func unresolvedIn(sim *engine.Simulation) (text string) {
	for _, note := range sim.Notes {
		if note.Kind == "unresolved-data" {
			text += note.Text
		}
	}
	return text
}

func TestHiddenFeaturesAreNamedWithTheirPlace(t *testing.T) {
	for _, c := range []struct{ mesh, problem, name, place string }{
		{"50", "a = 'where(abs(x-0.503)<0.002, 1e-3, 1)'", "a", "x = 0.50"},
		{"50", "a = 'where(abs(x-0.303)<0.002, 0.5, 1) + 1e4*(x>0.7)'", "a", "x = 0.30"},
		{"50", "F = 'exp(-((x-0.5)/0.008)^2)'", "F", "wide"},
		{"50", "F = 'abs(x-0.5)<0.015'", "F", "wide"},
		{"16", "F = '1000*exp(-((t-0.305)/0.002)^2)*sin(pi*x)'", "F", "t = 0.305"},
		{"16", "F = 'sin(pi*x)*cos(5*t) + exp(-((t-0.305)/1e-4)^2)/4'", "F", "t = 0.305"},
		{"16", "F = '-u*(t>0.3)*(t<0.301)'", "F", "t = 0.30"},
		{"16", "F = '-v + (t>0.3) - (t>0.300001)'", "F", "t = 0.3"},
		{"16", "F = 't<0.001'", "F", "long"},
		{"16", "F = 'sin(64*pi*t)'", "F", "long"},
		{"16", "F = 'exp(-((x-0.37)/1e-9)^2-((t-0.61)/1e-9)^2)'", "F", "t = 0.61"},
		{"16", "F = '1e-200*exp(-((x-0.37)/1e-3)^2-((t-0.61)/1e-3)^2)'", "F", "x = 0.37"},
		{"16", "F = 'exp(-((x-0.2-0.3*t)/1e-7)^2)'", "F", "wide"},
		{"16", "F = 'x>0.7 or abs(x-0.3)<1e-5'", "F", "wide"},
		{"16", "sigma = 'v/(1+((t-0.4)/1e-4)^2)'", "σ", "t = 0.4"},
		{"16", "v0 = 'tanh((x-0.41)/1e-4) - tanh((x-0.412)/1e-4)'", "v0", "x = 0.41"},
		{"16", "u0 = 'sin(pi*x)^2000'", "u0", "wide"},
		{"16", "potential = 'u^2*(abs(x-0.41)<0.001)'", "The potential", "x = 0.4"},
		{"16", "boundary_value = '(1-x)*exp(-((t-0.31)/1e-6)^2)'", "The boundary's", "t = 0.31"},
		{"16", "sigma = '1'; [noise]; modes = ['x', 'abs(x-0.41)<1e-6']", "Mode 2", "x = 0.41"},
		{"16", "[observe]; w = 'u_x*(abs(x-0.41)<0.001)'", `The observable "w"`, "x = 0.4"},
		{"16", "F = 'c*(abs(t-0.41)<0.001)'; [random]; c = {normal = [0, 1]}", "F", "t = 0.4"},
		{"16, 16", "u0 = '(x-0.41)^2+(y-0.27)^2<1e-8'", "u0", "y = 0.2"},
		{"16, 16", "F = '(hypot(x-0.5,y-0.5)<0.3)+exp(-((x-0.44)^2+(y-0.26)^2)/1e-12)'", "F", "x = 0.44"},
		{"16", "a = 'where(x<0.001, 1e-3, 1)'", "a", "wide"},
		{"16, 16", "a = 'where(abs(hypot(x-0.5,y-0.5)-0.3)<1e-4, 9, 1)'", "a", "wide"},
		{"shape = 'disc'; cells = [6]", "F = 'abs(y-0.41)<1e-4'", "F", "near y = 0.4"},
		{"shape = 'sphere'; cells = [4]", "F = 'exp(-(x^2+(y-0.6)^2+(z-0.8)^2)/1e-4)'", "F", "wide"},
		{"6, 6, 6", "F = 'sin(pi*x)+exp(-((x-0.4)^2+(y-0.3)^2+(z-0.6)^2+(t-0.7)^2)/1e-8)'", "F", "t = 0.7"},
	} {
		note := unresolvedIn(sampledOn(t, c.mesh, 32, c.problem))
		if !strings.HasPrefix(note, c.name) || !strings.Contains(note, c.place) {
			t.Errorf("%s has the note %q", c.problem, note)
		}
	}
}

func TestFeaturesThatAreSeenGetNoNote(t *testing.T) {
	for _, c := range [][2]string{
		{"50", "F = 'exp(-((x-0.5)/0.02)^2-((t-0.3)/0.04)^2)'"},
		{"50", "a = 'where(x<0.503, 1e-3, 1)'"},
		{"50", "a = 'where(0.5<x<0.52, 1e-3, 1)'"},
		{"2", "u0 = 'sin(pi*x)'; v0 = 'x'"},
		{"4", "u0 = 'sin(2*pi*x)'; v0 = 'sin(3*pi*x)'"},
		{"16", "u0 = 'max(0, 1-16*abs(x-0.5))'; v0 = 'abs(x-0.5)<0.1'"},
		{"16", "u0 = 'abs(x-0.43)^0.25'; v0 = 'x^0.1'; F = 'log(abs(x-0.43))'"},
		{"16", "F = '(t>0)*(x>0)*(x!=0.5)*(t<0.31)'"},
		{"16", "F = 'sin(20*(x-0.43))/(x-0.43)'; v0 = '1/sqrt(abs(x-0.43))'"},
		{"16", "F = 'x<t'; sigma = 'abs(x-0.5)<0.3*t'"},
		{"32", "F = 'sin(pi*x)^2+cos(pi*x)^2-1+u'"},
		{"16", "F = 'sign(sin(4*pi*t))*floor(4*x)'"},
		{"16", "F = 'sin(pi*x) + 1e-6*(abs(t-0.3)<1e-3)'"},
		{"16", "F = 'abs(t-1.3)<1e-3'; [observe]; w = 'u*(abs(t-0.5)<1e-3)'"},
		{"16, 16", "u0 = '(x-0.5)^2+(y-0.5)^2<0.04'; a = '1+(abs(x-0.5)+abs(y-0.5)<0.3)'"},
		{"16, 16", "F = 'hypot(x-0.3-0.4*t,y-0.5)<0.2'; v0 = '(y<2*x)*(y>x/2)'"},
		{"16, 16", "u0 = 'sin(atan2(y-0.43,x-0.43))'; v0 = 'sin(7*pi*x)*sin(9*pi*y)'"},
		{"16", "F = '1-exp(-t/1e-4)'; sigma = 't>0.01'"},
		{"16, 16", "F = '(hypot(x-0.5,y-0.5)<0.3)+exp(-((x-0.75)^2+(y-0.43)^2)/0.16^2)'"},
		{"cells = [64]; grading = 3", "F = 'exp(-((x-0.002)/0.001)^2)'"},
		{"64, 2", "u0 = 'sin(20*pi*x)'"},
		{"shape = 'disc'; cells = [6]", "F = 'hypot(x-0.9,y-0.9)<0.01'; u0 = 'sqrt(abs(1-x^2-y^2))'"},
		{"8, 8, 8", "u0 = '(x-0.5)^2+(y-0.5)^2+(z-0.5)^2<0.1'; F = 'sin(3*x*y+z-5*t)*u'"},
	} {
		if note := unresolvedIn(sampledOn(t, c[0], 32, c[1])); note != "" {
			t.Errorf("%s has the note %q", c[1], note)
		}
	}
}

// The sum of exp(−x²/w²) over a grid of spacing h is off by up to 2·exp(−π²w²/h²).
func TestTheProposedStepAndMeshSumAPulseWell(t *testing.T) {
	for i := range 12 {
		width := 0.019 / math.Pow(1.35, float64(i))
		pulse := fmt.Sprintf("F = 'exp(-((x-%v)/%v)^2-((t-%[1]v)/%[2]v)^2)'", 0.11+0.07*float64(i), width)
		r := diagnose.Resolve(sampledOn(t, "32", 32, pulse))
		for _, spacing := range []float64{r.Step, math.Ldexp(1, -5-r.Refinements)} {
			if ratio := width / spacing; ratio < 1 || ratio > 4 {
				t.Errorf("%s needs %+v", pulse, r)
			}
		}
		cells := fmt.Sprint(32 << r.Refinements)
		if note := unresolvedIn(sampledOn(t, cells, int(1/r.Step), pulse)); note != "" {
			t.Errorf("after %+v, %s has the note %q", r, pulse, note)
		}
	}
}
