// Package textfile reads input files however an editor saved them.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/stochwave/stochwave/swave/internal/base/home"
)

// Read returns a file's bytes, unless it has more than limit.
func Read(path string, limit int64) ([]byte, error) {
	file, err := os.Open(home.Expand(path))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; check the name and the folder", err)
	}
	if err != nil {
		return nil, err
	}
	defer file.Close()
	tooLarge := fmt.Errorf("%s is larger than the limit of %d MB; check that it is the right file",
		path, limit>>20)
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder; name a file in it", path)
	case info.Size() > limit:
		return nil, tooLarge
	}
	// A pipe has no size, so the limit also applies while reading.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// Decode turns UTF-16 and UTF-32 into UTF-8, and drops byte-order marks.
// Other bytes stay as they are.
func Decode(data []byte) []byte {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	// These decoders replace what they cannot read, so they return no error.
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		data, _ = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Bytes(data)
	case starts("\xff\xfe") || starts("\xfe\xff") || len(data) > 1 && data[0] != 0 && data[1] == 0:
		data, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case len(data) > 1 && data[0] == 0 && data[1] != 0:
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Bytes(data)
	}
	return bytes.TrimLeft(data, "\ufeff")
}

// UnixLines turns the line ends of Windows and the old Mac into line feeds.
func UnixLines(text []byte) []byte {
	if !bytes.Contains(text, []byte("\n")) {
		return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return bytes.ReplaceAll(text, []byte("\r"), nil)
}
