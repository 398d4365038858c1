//go:build !purego

package lanes

// Results record another name than on amd64, because Go fuses x·y + z on arm64 outside the kernels.
func init() { active = assemblyKernels("neon") }
