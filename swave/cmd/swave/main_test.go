//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// shell starts programs in a folder, with settings of its own. Tests that used t.Setenv for those
// could not run side by side.
type shell struct {
	folder   string
	settings []string
}

func in(folder string, settings ...string) shell { return shell{folder, settings} }

func (s shell) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = s.folder
	cmd.Env = append(cmd.Environ(), s.settings...)
	return cmd
}

func (s shell) output(t *testing.T, name string, args ...string) string {
	t.Helper()
	var messages bytes.Buffer
	cmd := s.command(name, args...)
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, &messages)
	}
	return string(out)
}

func output(t *testing.T, folder, name string, args ...string) string {
	t.Helper()
	return in(folder).output(t, name, args...)
}

// built is where the tests share one build of the command.
var built string

var buildOnce = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", built).CombinedOutput()
})

func build(t *testing.T) string {
	testenv.Slow(t)
	if said, err := buildOnce(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	return built
}

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "swave")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	built = filepath.Join(folder, "swave")
	m.Run()
}

// studyIn writes a study that takes about a second for every 3,000 samples.
func studyIn(t *testing.T, folder string, samples int) string {
	path := filepath.Join(folder, "my 'study'.toml")
	check(t, os.WriteFile(path, fmt.Appendf(nil, `study = "energy"
samples = %d
step = "2^-10"
every = 64
problem = { T = 1, u0 = "sin(2*pi*x)", sigma = "2*sin(u)" }
mesh.cells = [128]
noise.sine_modes = 3
scheme.name = "paper"
`, samples), 0o666))
	return path
}

func TestExitCodesAndStreams(t *testing.T) {
	study := studyIn(t, t.TempDir(), 2)
	for _, c := range []struct {
		args     []string
		code     int
		out, log string
	}{
		{[]string{"run", study, "--json"}, 0, `"total":[`, ""},
		{[]string{"run", "--threads", "1", study}, 0, "kinetic", ""},
		{[]string{"rnu"}, exitUsage, "", "did you mean run?"},
		{[]string{"run", "absent.toml"}, exitFailed, "", "check the name"},
		{[]string{"run", study, "--shard", "1"}, exitUsage, "", "0/4"},
		{[]string{"run", study, "--shard", "0/2"}, exitFailed, "", "--out"},
		{[]string{"merge", t.TempDir()}, exitFailed, "", "no shards"},
		{
			[]string{"submit", study, "--shards", "3", "--print", "--", "--comment=$(it's)"},
			0, `'--comment=$(it'\''s)' '--chdir=`, "",
		},
	} {
		var out, log strings.Builder
		code := dispatch(t.Context(), console{&out, &log}, c.args)
		outIsRight := strings.Contains(out.String(), c.out) && (c.out != "" || out.Len() == 0)
		if code != c.code || !outIsRight || !strings.Contains(log.String(), c.log) {
			t.Errorf("%q: exit %d\n%s\n%s", c.args, code, &out, &log)
		}
	}
}

func TestRunKilledAtRandomMomentsResumesToTheSameBits(t *testing.T) {
	program := build(t)
	folder := t.TempDir()
	study := studyIn(t, folder, 5003)
	out := filepath.Join(folder, "out")
	start := time.Now()
	want := output(t, folder, program, "run", study, "--json")
	whole := time.Since(start)
	random := rand.New(rand.NewPCG(1, 1))
	t.Setenv("SWAVE_CHECKPOINT_SECONDS", "0")
	for range 12 {
		cmd := exec.Command(program, "run", study, "--out", out)
		check(t, cmd.Start())
		time.Sleep(time.Duration(random.Float64() * float64(whole) / 6))
		_ = cmd.Process.Kill() // it may have ended already
		_ = cmd.Wait()
		stored, err := os.ReadFile(filepath.Join(out, "result.json"))
		if err == nil && string(stored) != want {
			t.Fatal("a killed run left a wrong result")
		}
	}
	if output(t, folder, program, "run", study, "--out", out, "--json") != want {
		t.Error("the resumed run differs")
	}
}

// A limit on the size of files makes writes fail halfway, as a full disk does.
func TestRunThatCannotWriteResumesToTheSameBits(t *testing.T) {
	program := build(t)
	folder := t.TempDir()
	study := studyIn(t, folder, 1000)
	t.Setenv("SWAVE_CHECKPOINT_SECONDS", "0")
	const limited = `ulimit -f 4; exec "$@"`
	cmd := exec.Command("bash", "-c", limited, "bash", program, "run", study, "--out", folder)
	said, err := cmd.CombinedOutput()
	left, _ := filepath.Glob(filepath.Join(folder, "[^.]*"))
	if err == nil || !strings.Contains(string(said), "free some space") || len(left) != 2 {
		t.Errorf("got %v, the files %v and\n%s", err, left, said)
	}
	resumed := output(t, folder, program, "run", study, "--out", folder, "--json")
	if resumed != output(t, folder, program, "run", study, "--json") {
		t.Error("the resumed run differs")
	}
}

func TestCommandAndPackageWorkOutsideTheCheckout(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "git")
	root, err := filepath.Abs("../../..")
	check(t, err)
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		testenv.Missing(t, "a git checkout")
	}
	folder := t.TempDir()
	output(t, folder, "git", "clone", "--quiet", "--depth=1", "file://"+root, "stochwave")
	in(filepath.Join(folder, "stochwave"), "GOBIN="+folder).output(t, "go", "install", "./swave/cmd/swave")
	study := studyIn(t, folder, 20)
	want := output(t, folder, filepath.Join(folder, "swave"), "run", study)

	module := filepath.Join(folder, "mine")
	check(t, os.Mkdir(module, 0o777))
	check(t, os.WriteFile(filepath.Join(module, "main.go"), []byte(`package main
import (
	"fmt"
	"os"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)
func main() { fmt.Println(show.Must(show.Must(swave.ReadStudy(os.Args[1])).Run())) }`), 0o666))
	output(t, module, "go", "mod", "init", "mine")
	output(t, module, "go", "work", "init", ".", "../stochwave")
	got := output(t, module, "go", "run", ".", study)
	if got != want || !strings.Contains(got, "20 samples") {
		t.Errorf("the module prints\n%s\nand the command\n%s", got, want)
	}
}
