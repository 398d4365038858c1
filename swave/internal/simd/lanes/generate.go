package lanes

//go:generate go run -C asm . -out ../kernels_amd64.s
//go:generate go run -C asm . -neon -out ../kernels_arm64.s
//go:generate go run -C asm . -bodies ../bodies_amd64.go -out /dev/null
//go:generate go run ./unroll
