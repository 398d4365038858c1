package lab

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stochwave/stochwave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

const (
	notebookFolder = "notebooks"
	// referenceFolder takes what the notebooks link to. The underscore hides its Go files from go.
	referenceFolder = "_reference"
)

// referenceLink leads from a notebook to the manual or to the source.
var referenceLink = regexp.MustCompile(`\]\(((?:\.\./)*)\.\./((?:docs|swave)/[\w/.-]+)`)

// source is the module that cells are built against.
func (l *Lab) source() string {
	if l.standalone {
		return l.path("source")
	}
	return l.Root
}

// unpack gives a lab outside a checkout the source and the notebooks that the program carries.
func (l *Lab) unpack(context.Context) error {
	if !l.standalone {
		return nil
	}
	if err := l.unpackSource(stochwave.Source()); err != nil {
		return err
	}
	return l.copyNotebooks(stochwave.Source())
}

func (l *Lab) unpackSource(carried fs.FS) error {
	var listing strings.Builder
	err := eachFile(carried, ".", func(name string, data []byte) {
		fmt.Fprintln(&listing, checksum(data), name)
	})
	if err != nil {
		return err
	}
	const doing = "Unpacking Stochwave's source in .lab"
	return l.once("source", listing.String(), filepath.Join(l.source(), "go.mod"), doing,
		func() error {
			if err := os.RemoveAll(l.source()); err != nil {
				return err
			}
			return os.CopyFS(l.source(), carried)
		})
}

// copyNotebooks writes those that are missing, and renews those that still are as it left them.
func (l *Lab) copyNotebooks(carried fs.FS) error {
	copies, err := copiesOf(carried)
	if err != nil {
		return err
	}
	// offered holds the checksum of each file's last version. Without it, no file is replaced.
	offered := map[string]string{}
	record := l.path("notebooks.json")
	if data, err := os.ReadFile(record); err == nil && json.Unmarshal(data, &offered) != nil {
		clear(offered)
	}
	for name, data := range copies {
		file := filepath.Join(l.Root, name)
		latest := checksum(data)
		found, err := os.ReadFile(file)
		switch present := checksum(found); {
		case present == latest:
		case errors.Is(err, fs.ErrNotExist), present == offered[name]:
			if err := atomicfile.Write(file, data); err != nil {
				return err
			}
		case offered[name] != latest:
			l.say("Keeping your %s. To get this program's version, rename yours and start again.",
				name)
		}
	}
	return writeJSON(record, lists.MapValues(copies, checksum))
}

// copiesOf returns the notebooks and the files that they link to, by their paths in the lab.
func copiesOf(carried fs.FS) (map[string][]byte, error) {
	copies := map[string][]byte{}
	err := eachFile(carried, notebookFolder, func(name string, data []byte) {
		for _, link := range referenceLink.FindAllSubmatch(data, -1) {
			target := string(link[2])
			if linked, err := fs.ReadFile(carried, target); err == nil {
				copies[path.Join(notebookFolder, referenceFolder, target)] = linked
			}
		}
		copies[name] = referenceLink.ReplaceAll(data, []byte("](${1}"+referenceFolder+"/$2"))
	})
	return copies, err
}

func eachFile(files fs.FS, folder string, visit func(name string, data []byte)) error {
	return fs.WalkDir(files, folder, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err == nil {
			visit(name, data)
		}
		return err
	})
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
