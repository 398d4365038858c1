package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnyEncodingAndLineEndGiveTheSameText(t *testing.T) {
	for _, saved := range []string{
		"a\n", "a\r", "\ufeffa\r\n", "\xff\xfea\x00\n\x00", "\xfe\xff\x00a\x00\n",
		"a\x00\n\x00", "\x00a\x00\n", "\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00",
	} {
		if got := UnixLines(Decode([]byte(saved))); string(got) != "a\n" {
			t.Errorf("%q becomes %q", saved, got)
		}
	}
}

func TestReadNamesWhatIsWrongWithAPath(t *testing.T) {
	folder := t.TempDir()
	file := filepath.Join(folder, "file")
	if err := os.WriteFile(file, []byte("abc"), 0o666); err != nil {
		t.Fatal(err)
	}
	if data, err := Read(file, 3); string(data) != "abc" {
		t.Errorf("got %q and %v", data, err)
	}
	for path, want := range map[string]string{
		file: "larger than the limit", folder: "is a folder", file + "s": "check the name",
	} {
		if _, err := Read(path, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
