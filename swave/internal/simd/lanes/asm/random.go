package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const counterBytes = 12

// uniformsKernel keeps each 32-bit word of Philox in the low half of a lane, and ignores the rest.
func uniformsKernel() {
	kernel("uniforms", "func(first, second [][16]float64, counters []byte, samples, keys *byte)")
	first := base("first")
	second := base("second")
	counter := base("counters")
	samples := integer("samples")
	keys := integer("keys")
	repeat("counters", length("counters"), func() {
		side := sideBySide(2)
		multipliers := []group{load(pattern(0xD2511F53)), load(pattern(0xCD9E8D57))}
		for part := 0; part < perRow; part += side {
			words := [4]group{load(row(samples, 0)[part : part+side])}
			for i := range 3 {
				words[i+1] = apply(VPBROADCASTD, group{Mem{Base: counter, Disp: 4 * i}})
			}
			for round := range 10 {
				mix := func(product, word group, key int) group {
					high := shiftRight(product, 32)
					roundKey := broadcast(Mem{Base: keys, Disp: 16*round + 8*key})
					if !wide() || len(high) < len(word) {
						return xor(high, xor(word, roundKey))
					}
					const xorOfThree = 0x96
					each(VPTERNLOGQ, immediate(xorOfThree), roundKey, word, high)
					return high
				}
				p := apply(VPMULUDQ, multipliers[0], words[0])
				q := apply(VPMULUDQ, multipliers[1], words[2])
				words = [4]group{mix(q, words[1], 0), q, mix(p, words[3], 1), p}
			}
			store(openUnit(words[0], words[1]), row(first, 0)[part:part+side])
			store(openUnit(words[2], words[3]), row(second, 0)[part:part+side])
		}
		ADDQ(U32(counterBytes), counter)
		ADDQ(U32(rowBytes), first)
		ADDQ(U32(rowBytes), second)
	})
	finish()
}

func openUnit(high, low group) group {
	bits := or(shiftLeft(high, 32), and(low, pattern(1<<32-1)))
	return sub(or(shiftRight(bits, 12), constant(1)), constant(1-0x1p-53))
}
