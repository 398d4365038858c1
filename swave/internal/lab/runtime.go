package lab

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// runtimeVariable names the folder for Jupyter's tokens and keys.
const runtimeVariable = "JUPYTER_RUNTIME_DIR"

// chooseRuntimeFolder finds a place where files can be private, on which Jupyter insists. They
// cannot on a Windows drive under WSL, nor on some network drives and memory sticks.
func (l *Lab) chooseRuntimeFolder(context.Context) error {
	return l.chooseRuntimeFolderBy(keepsFilesPrivate)
}

func (l *Lab) chooseRuntimeFolderBy(isSuitable func(folder string) bool) (err error) {
	if chosen := os.Getenv(runtimeVariable); chosen != "" {
		l.runtimeFolder, err = filepath.Abs(chosen)
		return err
	}
	folders := []string{l.path("jupyter", "data", "runtime")}
	if cache, err := os.UserCacheDir(); err == nil {
		name := "runtime-" + checksum([]byte(l.Root))[:16]
		folders = append(folders, filepath.Join(cache, "stochwave", name))
	}
	for _, folder := range folders {
		if isSuitable(folder) {
			l.runtimeFolder = folder
			return nil
		}
	}
	l.runtimeFolder = folders[0]
	if os.Getenv(insecureVariable) != "" {
		return nil
	}
	return fmt.Errorf("Jupyter keeps its keys in files that only you may read, "+
		"and there can be none in %q; set %s to a folder on a disk of this system, "+
		"or %s to 1 if nobody else uses that drive", folders, runtimeVariable, insecureVariable)
}

// insecureVariable makes Jupyter accept files that others may read.
const insecureVariable = "JUPYTER_ALLOW_INSECURE_WRITES"

// keepsFilesPrivate makes the folder, and tests a new file in it as Jupyter does.
func keepsFilesPrivate(folder string) bool {
	if os.MkdirAll(folder, 0o700) != nil {
		return false
	}
	file, err := os.CreateTemp(folder, "probe")
	if err != nil {
		return false
	}
	defer os.Remove(file.Name())
	defer file.Close()
	info, err := file.Stat()
	return err == nil && info.Mode().Perm()&0o677 == 0o600
}
