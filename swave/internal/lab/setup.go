package lab

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"time"

	"github.com/gofrs/flock"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// The tools' pins are not named go.mod, because go embeds nothing from another module.
// To change one, run "go get -modfile=tools.mod -tool NAME@VERSION" in this folder.
var (
	//go:embed requirements.txt
	requirements string
	//go:embed tools.mod
	toolsModule []byte
	//go:embed tools.sum
	toolsSums []byte
)

// SetUp installs what is missing or out of date. It may be interrupted at any point, and needs no
// network once it is through.
func (l *Lab) SetUp(ctx context.Context) error {
	if _, err := exec.LookPath("go"); err != nil {
		return errors.New("notebooks are compiled by Go, and go is not on the PATH; " +
			"install it from https://go.dev/dl/")
	}
	if err := os.MkdirAll(l.path(), 0o777); err != nil {
		return fmt.Errorf("%w; start the lab in a folder where you may write", err)
	}
	lock := flock.New(l.path("lock"))
	defer lock.Close()
	if free, _ := lock.TryLock(); !free {
		l.say("Waiting for another set-up of this lab …")
		if _, err := lock.TryLockContext(ctx, time.Second); err != nil {
			return err
		}
	}
	for _, step := range []func(context.Context) error{
		l.chooseRuntimeFolder,
		l.unpack,
		l.installJupyter,
		l.chooseToolchain,
		l.installTools,
		l.installScripts,
		l.installKernel,
		l.prepareWork,
		l.configure,
		l.warm,
		l.trust,
	} {
		err := step(ctx)
		if ctx.Err() != nil {
			return errors.New("the set-up was interrupted; run the same command to go on")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// once does the work unless it was finished for the same inputs and its product is still there.
func (l *Lab) once(name, inputs, product, doing string, work func() error) error {
	stamp := l.path("done", name)
	wanted := checksum([]byte(inputs)) + "\n"
	if found, _ := os.ReadFile(stamp); string(found) == wanted && exists(product) {
		return nil
	}
	l.say("%s …", doing)
	if err := os.RemoveAll(stamp); err != nil {
		return err
	}
	if err := work(); err != nil {
		return err
	}
	return atomicfile.Write(stamp, []byte(wanted))
}

const checkNetwork = "%w\nCheck the network and the free space, then run the same command to go on"

func (l *Lab) installJupyter(ctx context.Context) error {
	const doing = "Installing JupyterLab in .lab (about a minute)"
	return l.once("jupyter", l.Root+requirements, l.python(), doing, func() error {
		python, err := l.findPython(ctx)
		if err != nil {
			return err
		}
		if err := l.run(ctx, python, "-m", "venv", "--clear", l.path("python")); err != nil {
			return fmt.Errorf("%w\nPython needs its venv module; "+
				"on Debian and Ubuntu, run: sudo apt install python3-venv", err)
		}
		pins := l.path("requirements.txt")
		if err := atomicfile.Write(pins, []byte(requirements)); err != nil {
			return err
		}
		err = l.run(ctx, l.python(), "-m", "pip", "install", "--quiet", "--requirement", pins)
		if err != nil {
			return explainPip(err)
		}
		return nil
	})
}

var (
	networkFault = regexp.MustCompile(`Retrying|Connection|SSLError|timed out|No space left`)
	// Without a wheel, pip tries to compile the package, or lists the versions that would do.
	missingWheel = regexp.MustCompile(`subprocess-exited-with-error|metadata-generation-failed|` +
		`(?i:failed|could not) (to )?build|from versions: \d`)
)

// explainPip adds the remedy to pip's messages.
func explainPip(err error) error {
	if networkFault.MatchString(err.Error()) || !missingWheel.MatchString(err.Error()) {
		return fmt.Errorf(checkNetwork, err)
	}
	return fmt.Errorf("%w\nA package has no ready-made wheel for this Python on %s/%s. "+
		"Put one of Python 3.11 to 3.15 first on the PATH, or use the container image. "+
		"The wheels need macOS 13 or later, or Linux with glibc 2.28 or later",
		err, runtime.GOOS, runtime.GOARCH)
}

func (l *Lab) findPython(ctx context.Context) (string, error) {
	names := []string{
		"python3", "python", "python3.15", "python3.14", "python3.13", "python3.12", "python3.11",
	}
	for _, name := range names {
		if l.run(ctx, name, "-c", "import sys; sys.exit(sys.version_info < (3, 11))") == nil {
			return name, nil
		}
	}
	return "", errors.New("JupyterLab needs Python 3.11 or later, and none is on the PATH; " +
		"install it from https://www.python.org/downloads/ " +
		"or with: sudo apt install python3 python3-venv")
}

func (l *Lab) installTools(ctx context.Context) error {
	const doing = "Building GoNB, goimports and gopls (a few minutes)"
	return l.once("tools", string(toolsModule), l.path("bin", "gonb"), doing, func() error {
		err := cmp.Or(
			atomicfile.Write(l.path("tools", "go.mod"), toolsModule),
			atomicfile.Write(l.path("tools", "go.sum"), toolsSums),
		)
		if err != nil {
			return err
		}
		return l.install(ctx, l.path("tools"), "tool")
	})
}
