// Package neon translates avo's AVX2 instructions into arm64 ones with the same results.
//
// Each vector register stands for 128 bits, so the description must lay out its memory that way.
// Only the sign and payload of a NaN may differ. An instruction without a translation is an error.
package neon

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
)

const VectorBytes = 16

// Translate takes the place of avo's compiler; avo still prints the file.
// patterns gives the bits in every lane of each global constant.
func Translate(file *ir.File, patterns map[string]uint64) error {
	pool := &constantPool{patterns: patterns}
	functions := file.Functions()
	file.Sections = nil
	for _, f := range functions {
		if err := translateFunction(f, pool); err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		file.AddSection(f)
	}
	file.AddSection(pool.global())
	return pass.IncludeTextFlagHeader(file)
}

// constantPool keeps all constants in one table, so that one register addresses them.
type constantPool struct {
	patterns map[string]uint64
	table    []uint64
}

func (p *constantPool) offset(bits uint64) int {
	if !slices.Contains(p.table, bits) {
		p.table = append(p.table, bits)
	}
	return VectorBytes * slices.Index(p.table, bits)
}

func (p *constantPool) global() *ir.Global {
	g := ir.NewStaticGlobal("constants")
	g.Attributes = attr.RODATA | attr.NOPTR
	for _, bits := range p.table {
		g.Append(operand.U64(bits))
		g.Append(operand.U64(bits))
	}
	return g
}

// translator writes one function, with as many registers as it likes.
type translator struct {
	code      []instruction
	registers map[reg.ID]*register
	pool      *constantPool
	poolBase  *register
	// block counts the labels and branches so far.
	block int
	// known holds the registers that this block has filled with a constant.
	known map[*register]uint64
	// lastConstant serves neighbouring instructions that name the same constant.
	lastConstant *register
	// flagsSet says that the last instruction left the condition flags as x86 does.
	flagsSet bool
}

func translateFunction(f *ir.Function, pool *constantPool) error {
	t := &translator{
		registers: map[reg.ID]*register{},
		pool:      pool,
		poolBase:  &register{},
		known:     map[*register]uint64{},
	}
	t.load("MOVD $constants<>(SB), R%d", t.poolBase)
	for _, node := range f.Nodes {
		switch node := node.(type) {
		case ir.Label:
			t.code = append(t.code, instruction{label: string(node)})
			t.flagsSet = false
			t.endBlock()
		case *ir.Instruction:
			if err := t.translate(node); err != nil {
				return err
			}
		}
	}
	code := withoutUnusedLoads(withoutUnusedLoads(t.code))
	if err := allocate(code); err != nil {
		return err
	}
	f.Nodes = nodes(code)
	return nil
}

func (t *translator) translate(in *ir.Instruction) error {
	if (in.IsConditional || in.Opcode == "SETNE") && !t.flagsSet {
		return fmt.Errorf("%s must directly follow a comparison, a test or DECQ", in.Opcode)
	}
	t.flagsSet = false
	if !t.scalar(in.Opcode, in.Operands) && !t.vector(in.Opcode, in.Operands) {
		return fmt.Errorf("this %s has no translation; add one to package neon", in.Opcode)
	}
	return nil
}

func (t *translator) endBlock() {
	t.block++
	clear(t.known)
}

func (t *translator) newInteger() *register { return &register{block: t.block} }
func (t *translator) newVector() *register  { return &register{block: t.block, vector: true} }

// named returns the register that stands for one of avo's.
func (t *translator) named(op operand.Op) *register {
	r := op.(reg.Register)
	if t.registers[r.ID()] == nil {
		t.registers[r.ID()] = &register{block: t.block, vector: r.Kind() == reg.KindVector}
	}
	return t.registers[r.ID()]
}

// written is named, for a register that is about to change.
func (t *translator) written(op operand.Op) *register {
	r := t.named(op)
	delete(t.known, r)
	return r
}

// emit adds an instruction in Go's syntax, with a %d for each register.
func (t *translator) emit(format string, registers ...*register) {
	t.code = append(t.code, instruction{format: format, registers: registers})
}

// load is emit for an instruction that only fills its last register.
func (t *translator) load(format string, registers ...*register) {
	t.code = append(t.code, instruction{format: format, registers: registers, isLoad: true})
}
