//go:build !linux

package lanes

func onHugePages([]Row) {}
