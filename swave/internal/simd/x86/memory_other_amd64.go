//go:build !unix

package x86

func executable([]byte) []byte { return nil }
