package cache

import (
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func put(c *Cache, key string, size int) error {
	return c.Put([]byte(key), func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Repeat(key, size))
		return err
	})
}

func holds(c *Cache, key string) bool {
	return c.Get([]byte(key), func(io.Reader) error { return nil })
}

func TestTheLeastRecentlyUsedEntryGoesFirst(t *testing.T) {
	c := &Cache{t.TempDir(), 2500}
	for i, key := range []string{"a", "b"} {
		if err := put(c, key, 1000); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(c.path([]byte(key)), time.Time{}, time.Unix(int64(1+i), 0)); err != nil {
			t.Fatal(err)
		}
	}
	if !holds(c, "a") || put(c, "c", 1000) != nil {
		t.Fatal("the cache does not work")
	}
	if !holds(c, "a") || holds(c, "b") || !holds(c, "c") {
		t.Error("b, and only b, should be gone")
	}
	if put(c, "d", 1300) == nil || holds(c, "d") || !holds(c, "a") {
		t.Error("an entry of more than half the limit should change nothing")
	}
}

func TestAnEntryUnderAnotherKeyIsNotRead(t *testing.T) {
	c := &Cache{t.TempDir(), 2500}
	if err := put(c, "a", 10); err != nil {
		t.Fatal(err)
	}
	if err := os.Rename(c.path([]byte("a")), c.path([]byte("b"))); err != nil || holds(c, "b") {
		t.Errorf("the entry is read, or could not be renamed: %v", err)
	}
}
