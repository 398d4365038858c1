package memory

import (
	"os"
	"testing"
	"testing/fstest"
)

func TestLimitOfAParentGroupCounts(t *testing.T) {
	for _, files := range []fstest.MapFS{
		{"proc/self/cgroup": {Data: []byte("0::/a/b\n")}, "sys/fs/cgroup/a/b/memory.max": {Data: []byte("max\n")}, "sys/fs/cgroup/a/memory.max": {Data: []byte("2000\n")}},
		{"proc/self/cgroup": {Data: []byte("3:cpu:/\n4:memory:/x\n")}, "sys/fs/cgroup/memory/memory.limit_in_bytes": {Data: []byte("2000\n")}},
	} {
		root := t.TempDir()
		if err := os.CopyFS(root, files); err != nil {
			t.Fatal(err)
		}
		if got := groupLimit(root); got != 2000 {
			t.Errorf("the limit is %v", got)
		}
	}
}
