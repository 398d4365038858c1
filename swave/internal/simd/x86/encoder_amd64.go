package x86

import (
	"encoding/binary"
	"maps"
	"slices"
)

// In a loop, DI points to the arrays' addresses, SI is the current row, and CX the last row at
// which a turn may start.

// pointerRegisters leaves out those three, the stack, the frame, Go's g, and R12, whose addresses
// take a byte more.
var pointerRegisters = [...]byte{0, 2, 3, 8, 9, 10, 11, 13, 15}

// operand is a place in memory, or else a register.
type operand struct {
	register int
	memory   *place
}

// encoding is an instruction with the fields that x86 calls reg, vvvv, r/m and aaa.
type encoding struct {
	*instruction
	target, first    int
	second           operand
	mask             int
	order, immediate byte
}

// encoder writes the machine code of one loop.
type encoder struct {
	*Graph
	code []byte
	// pointed lists the arrays to whose current row a register has been pointed. They take turns
	// at the registers, so only the last few still have one.
	pointed []int
	// exits are the ends of the jumps that leave the loop.
	exits []int
}

func (c *encoder) bytes(code ...byte) { c.code = append(c.code, code...) }

func (c *encoder) number(n int) { c.code = binary.LittleEndian.AppendUint32(c.code, uint32(n)) }

// pointer returns a register that points to the current row of an array.
func (c *encoder) pointer(array int) byte {
	const registers = len(pointerRegisters)
	oldest := max(0, len(c.pointed)-registers)
	if i := slices.Index(c.pointed[oldest:], array); i >= 0 {
		return pointerRegisters[(oldest+i)%registers]
	}
	register := pointerRegisters[len(c.pointed)%registers]
	c.pointed = append(c.pointed, array)
	prefix, field := 0x48|register>>3<<2, register&7<<3
	if stride := c.strides[array]; stride == 0 {
		c.bytes(prefix, 0x8b, 0x87|field) // MOVQ n(DI), register
	} else {
		c.bytes(prefix, 0x69, 0xc6|field) // IMULQ $stride, SI, register
		c.number(stride)
		c.bytes(prefix, 0x03, 0x87|field) // ADDQ n(DI), register
	}
	c.number(8 * array)
	return register
}

func (c *encoder) encode(e encoding) {
	second, mode := byte(e.second.register), byte(0xc0)
	if e.second.memory != nil {
		second, mode = c.pointer(e.second.memory.array), 0x80
	}
	target, first := byte(e.target), byte(e.first)
	// The prefixes hold the upper bits of the registers' numbers, inverted.
	extension := ^(target>>3<<7|second>>3&3<<5)&0xe0 | e.table
	middle := ^first&15<<3 | 0b101
	if e.convertsMask {
		middle ^= 0b011
	}
	switch {
	case c.vectorBytes == 64:
		c.bytes(0x62, extension|^target&16, 0x80|middle, 0x40|^first&16>>1|byte(e.mask)) // EVEX
	case e.form == fused:
		c.bytes(0xc4, extension, 0x80|middle) // VEX
	default:
		c.bytes(0xc4, extension, middle)
	}
	c.bytes(e.code+e.order, mode|target&7<<3|second&7)
	if e.second.memory != nil {
		c.number(e.second.memory.offset)
	}
	if e.hasImmediate {
		c.bytes(e.immediate)
	}
}

func (c *encoder) move(op *instruction, register int, other operand) {
	c.encode(encoding{instruction: op, target: register, second: other})
}

// Conditions of a jump.
const (
	notZero = 0x85
	greater = 0x8f
)

func (c *encoder) leaveIf(condition byte) {
	c.bytes(0x0f, condition)
	c.number(0)
	c.exits = append(c.exits, len(c.code))
}

func (c *encoder) leaveIfAnyBit(mask, otherMask int) {
	c.bytes(0xc5, 0xf9, 0x98, byte(0xc0|mask<<3|otherMask)) // KORTESTB
	c.leaveIf(notZero)
}

func (c *encoder) leaveIfAnySign(register int) {
	if c.vectorBytes == 64 {
		c.move(instructions["VPMOVQ2M"], 1, operand{register: register})
		c.leaveIfAnyBit(1, 1)
		return
	}
	c.move(testSigns, register, operand{register: register})
	c.leaveIf(notZero)
}

func (c *encoder) openLoop(rows int) {
	c.bytes(0x48, 0x39, 0xce) // CMPQ SI, CX
	c.leaveIf(greater)
	for _, array := range slices.Sorted(maps.Keys(c.fetches)) {
		register := c.pointer(array)
		for offset := 0; offset < rows*c.rowBytes; offset += cacheLine {
			c.bytes(0x40|register>>3, 0x0f, 0x18, 0x90|register&7) // PREFETCHT1
			c.number(c.fetches[array] + offset)
		}
	}
}

func (c *encoder) closeLoop(rows int) {
	c.bytes(0x48, 0x83, 0xc6, byte(rows), 0xe9) // ADDQ $rows, SI; JMP
	c.number(-len(c.code) - 4)
	for _, end := range c.exits {
		binary.LittleEndian.PutUint32(c.code[end-4:], uint32(len(c.code)-end))
	}
	c.bytes(0xc5, 0xf8, 0x77, 0xc3) // VZEROUPPER; RET
}
