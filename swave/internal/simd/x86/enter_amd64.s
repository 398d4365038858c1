#include "textflag.h"

// The loop uses no stack, and returns to enter's caller.
TEXT ·enter(SB), NOSPLIT|NOFRAME, $0-24
	MOVQ entry+0(FP), AX
	MOVQ addresses+8(FP), DI
	MOVQ count+16(FP), CX
	JMP  AX
