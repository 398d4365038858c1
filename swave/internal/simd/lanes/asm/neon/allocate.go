package neon

import (
	"errors"
	"slices"
)

// register is a value's place. It gets its number when the function is complete.
type register struct {
	vector bool
	number int
	// block is where it first appears.
	block int
	// It is taken from instruction first to instruction last.
	first, last int
}

const (
	vectorRegisters = 32
	// R27 and above belong to Go's assembler and runtime, and R18 to the operating system.
	integerRegisters = 27
	platformRegister = 18
)

func withoutUnusedLoads(code []instruction) []instruction {
	mentions := map[*register]int{}
	for _, in := range code {
		for _, r := range in.registers {
			mentions[r]++
		}
	}
	return slices.DeleteFunc(code, func(in instruction) bool {
		return in.isLoad && mentions[in.registers[len(in.registers)-1]] == 1
	})
}

// lifetimes sets first and last, and returns the registers in the order of first.
func lifetimes(code []instruction) (all []*register) {
	seen := map[*register]bool{}
	labels := map[string]int{}
	for at, in := range code {
		for _, r := range in.registers {
			if !seen[r] {
				seen[r] = true
				r.first = at
				all = append(all, r)
			}
			r.last = at
		}
		if in.label != "" {
			labels[in.label] = at
		}
		// What enters a loop must last through all of it.
		if start, isLoop := labels[in.target]; isLoop {
			for _, r := range all {
				if r.first < start && r.last > start {
					r.last = at
				}
			}
		}
	}
	return all
}

// allocate numbers the registers by a linear scan, as in Poletto and Sarkar, "Linear scan register
// allocation" (1999). It never spills.
func allocate(code []instruction) error {
	vectors := make([]*register, vectorRegisters)
	integers := make([]*register, integerRegisters)
	integers[platformRegister] = &register{last: len(code)}
	for _, r := range lifetimes(code) {
		holders := integers
		if r.vector {
			holders = vectors
		}
		isFree := func(holder *register) bool { return holder == nil || holder.last <= r.first }
		r.number = slices.IndexFunc(holders, isFree)
		if in := code[r.first]; in.isCopy && isFree(in.registers[0]) {
			r.number = in.registers[0].number
		}
		if r.number < 0 {
			return errors.New("out of arm64 registers; put fewer vectors side by side")
		}
		holders[r.number] = r
	}
	return nil
}
