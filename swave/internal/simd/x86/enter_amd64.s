#include "textflag.h"

// The loop uses no stack.
TEXT ·enter(SB), NOSPLIT, $0-40
	MOVQ entry+0(FP), AX
	MOVQ arrays+8(FP), DI
	MOVQ first+16(FP), SI
	MOVQ last+24(FP), CX
	CALL AX
	MOVQ SI, ret+32(FP)
	RET
