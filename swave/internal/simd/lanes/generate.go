package lanes

//go:generate go run -C asm . -neon -out ../kernels_arm64.s
