// Package problem holds what the user wrote, as plain data, and is the one place that turns it into
// a system. The tags are keys of study files, for good.
//
// [Problem.BuildMesh] makes the mesh. [Problem.Discretise] then runs the stages in build.go, each
// of which reads some keys and adds their part to the system.
package problem

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/system"
)

// Problem is the tables of a study file that say what is to be solved.
type Problem struct {
	Equation   Equation                `json:"problem"`
	Parameters map[string]float64      `json:"parameters,omitempty"`
	Random     map[string]Distribution `json:"random,omitempty"`
	Mesh       Mesh                    `json:"mesh"`
	Noise      Noise                   `json:"noise"`

	watch func(*system.Variables)
}

// Equation is the table [problem].
type Equation struct {
	T     float64     `json:"T"`
	U0    Formula     `json:"u0,omitzero"`
	V0    Formula     `json:"v0,omitzero"`
	F     Formula     `json:"F,omitzero"`
	Sigma Formula     `json:"sigma,omitzero"`
	A     [][]Formula `json:"a,omitempty"`

	Potential Formula `json:"potential,omitzero"`
	Damping   Formula `json:"damping,omitzero"`

	Boundary      string   `json:"boundary,omitempty"`
	Fixed         []string `json:"fixed,omitempty"`
	Periodic      string   `json:"periodic,omitempty"`
	BoundaryValue Formula  `json:"boundary_value,omitzero"`
	Mass          string   `json:"mass,omitempty"`

	Quotient bool `json:"difference_quotient,omitempty"`

	// Fault is one in the way that the equation was given.
	Fault error `json:"-"`
}

// Check refuses what needs no mesh to be found wrong.
func (p Problem) Check() error {
	if final := p.Equation.T; !(final >= 1e-30 && final <= 1e30) {
		return fmt.Errorf("the final time T is %v; "+
			"give a positive number between 1e-30 and 1e30, such as 1", final)
	}
	return cmp.Or(p.Equation.Fault, p.Mesh.Fault, p.Equation.CheckWords(), p.Noise.check())
}

// Role says how a formula enters a study.
type Role int

// The roles of formulas.
const (
	Initial Role = iota
	Force
	Coefficient
	BoundaryValue
	Mode
	// Observable is read at the times of the result, and Functional at the last one.
	Observable
	Functional
)

// Given is a formula as the user gave it, under its name in notes.
type Given struct {
	Name    string
	Role    Role
	Formula system.Formula
}

// Given lists the problem's formulas, with the first of the modes that were written as formulas.
func (p Problem) Given(modes int) (list []Given) {
	e := p.Equation
	add := func(name string, role Role, formulas ...Formula) {
		for _, f := range formulas {
			if f.IsSet() {
				list = append(list, Given{name, role, f.Build})
			}
		}
	}
	add("u0", Initial, e.U0)
	add("v0", Initial, e.V0)
	add("F", Force, e.F)
	add("σ", Force, e.Sigma)
	add("The potential", Force, e.Potential)
	add("The boundary's value", BoundaryValue, e.BoundaryValue)
	add("a", Coefficient, slices.Concat(e.A...)...)
	add("The damping", Coefficient, e.Damping)
	written := p.Noise.written()
	for j, mode := range written[:min(modes, len(written))] {
		list = append(list, Given{fmt.Sprint("Mode ", j+1), Mode, mode})
	}
	return list
}
