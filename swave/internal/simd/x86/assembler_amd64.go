package x86

import (
	"encoding/binary"
	"sync"
	"unsafe"
)

// Pointers is the number of arrays that a loop may use.
const Pointers = 12

// pointerRegisters leaves out the stack, the frame, Go's g and the counter CX.
// DI brings the addresses, so it is loaded last.
var pointerRegisters = [Pointers]int{0, 2, 3, 6, 8, 9, 10, 11, 12, 13, 15, 7}

// Vector is a register of four or eight doubles.
type Vector int

// Memory is a place at an offset from one of the loop's pointers.
type Memory struct{ Pointer, Offset int }

// Source is a Vector or Memory.
type Source any

// Op is an instruction's opcode map, W bit and opcode.
type Op struct{ table, wide, code byte }

// Add, Mul and Div set the destination; AddProduct adds to it, with one rounding.
var (
	Add        = Op{1, 0, 0x58}
	Mul        = Op{1, 0, 0x59}
	Div        = Op{1, 0, 0x5e}
	AddProduct = Op{2, 1, 0xb8}
)

// Assembler collects a loop.
type Assembler struct {
	// VectorBytes is 32 for AVX2 and 64 for AVX-512.
	VectorBytes int

	code []byte
	loop int
}

// Vectors returns the number of vector registers.
func (s *Assembler) Vectors() Vector { return Vector(s.VectorBytes / 2) }

// Apply combines a and b into dst.
func (s *Assembler) Apply(op Op, dst, a Vector, b Source) {
	var register int
	var operand []byte
	switch b := b.(type) {
	case Vector:
		register = int(b)
		operand = []byte{0xc0 | byte(register&7)}
	case Memory:
		register = pointerRegisters[b.Pointer]
		operand = []byte{0x40 | byte(register&7)}
		if register&7 == 4 {
			operand = append(operand, 0x24)
		}
		// AVX-512 would scale a short offset.
		if b.Offset < 128 && s.VectorBytes == 32 {
			operand = append(operand, byte(b.Offset))
		} else {
			operand = binary.LittleEndian.AppendUint32(operand, uint32(b.Offset))
			operand[0] += 0x40
		}
	}
	operand[0] |= byte(dst&7) << 3
	extension := ^(byte(dst>>3)<<7|byte(register>>3&3)<<5)&0xe0 | op.table
	second := byte(^a&15)<<3 | 0b101
	prefix := []byte{0xc4, extension, op.wide<<7 | second} // VEX
	if s.VectorBytes == 64 {
		// EVEX holds the fifth bits of the registers' numbers too, inverted.
		prefix = []byte{0x62, extension | byte(^dst&16), 0x80 | second, 0x40 | byte(^a&16)>>1}
	}
	s.code = append(append(append(s.code, prefix...), op.code), operand...)
}

// Load copies src to dst.
func (s *Assembler) Load(dst Vector, src Source) { s.Apply(Op{1, 0, 0x10}, dst, 0, src) }

// Store copies src to dst.
func (s *Assembler) Store(dst Memory, src Vector) { s.Apply(Op{1, 0, 0x11}, src, 0, dst) }

// Broadcast fills dst with one double.
func (s *Assembler) Broadcast(dst Vector, src Memory) { s.Apply(Op{2, 0, 0x19}, dst, 0, src) }

// Advance moves a pointer on by that many bytes.
func (s *Assembler) Advance(pointer, bytes int) {
	if register := pointerRegisters[pointer]; bytes != 0 {
		s.code = append(s.code, 0x48|byte(register>>3), 0x81, 0xc0|byte(register&7)) // ADDQ
		s.code = binary.LittleEndian.AppendUint32(s.code, uint32(bytes))
	}
}

// StartLoop ends the part that runs once.
func (s *Assembler) StartLoop() { s.loop = len(s.code) }

// Code is a loop in executable memory.
type Code struct{ entry unsafe.Pointer }

// Equal loops share their code, which is never freed. Beyond maxLoops, callers do without.
var (
	mutex sync.Mutex
	loops = map[string]*Code{}
)

const maxLoops = 4096

// Finish closes a loop over that many pointers.
// It returns nil where the system grants no executable memory.
func (s *Assembler) Finish(pointers int) *Code {
	var code []byte
	for i, register := range pointerRegisters[:pointers] {
		// MOVQ 8i(DI), register
		code = append(code, 0x48|byte(register>>3)<<2, 0x8b, 0x47|byte(register&7)<<3, byte(8*i))
	}
	body := append(s.code, 0x48, 0xff, 0xc9, 0x0f, 0x85) // DECQ CX; JNZ
	code = binary.LittleEndian.AppendUint32(append(code, body...), uint32(s.loop-len(body)-4))
	code = append(code, 0xc5, 0xf8, 0x77, 0xc3) // VZEROUPPER; RET

	mutex.Lock()
	defer mutex.Unlock()
	if loops[string(code)] == nil && len(loops) < maxLoops {
		if memory := executable(code); memory != nil {
			loops[string(code)] = &Code{unsafe.Pointer(&memory[0])}
		}
	}
	return loops[string(code)]
}

// Run goes through the loop count > 0 times, with its pointers starting at these addresses.
func (c *Code) Run(addresses *[Pointers]unsafe.Pointer, count int) {
	enter(c.entry, addresses, count)
}

//go:noescape
func enter(entry unsafe.Pointer, addresses *[Pointers]unsafe.Pointer, count int)
