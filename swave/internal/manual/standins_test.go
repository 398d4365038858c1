//go:build unix

package manual_test

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// These variables tell a stand-in where the real things are.
const (
	realGo       = "MANUAL_GO"
	realSwave    = "MANUAL_SWAVE"
	realCheckout = "MANUAL_CHECKOUT"
)

// standIns take the place of programs that would run for long, need the network, or start a
// service. Each does as much of the real work as it can, and checks the arguments of the rest.
var standIns = map[string]func(args []string) error{
	"swave":    swaveStandIn,
	"go":       goStandIn,
	"docker":   dockerStandIn,
	"pip":      pipStandIn,
	"python3":  pythonStandIn,
	"sbatch":   sbatchStandIn,
	"squeue":   func([]string) error { return nil }, // the queue is empty
	"scontrol": func([]string) error { return say("MaxArraySize            = 1001") },
}

// TestMain acts as a stand-in if it is started under the name of one.
func TestMain(m *testing.M) {
	name := filepath.Base(os.Args[0])
	standIn := standIns[name]
	if standIn == nil {
		os.Exit(m.Run())
	}
	if err := standIn(os.Args[1:]); err != nil {
		fmt.Fprintf(os.Stderr, "%s %q: %v\n", name, os.Args[1:], err)
		os.Exit(1)
	}
}

func say(line string) error {
	_, err := fmt.Println(line)
	return err
}

// pass runs the real program that a variable names.
func pass(variable, folder string, args ...string) error {
	cmd := exec.Command(os.Getenv(variable), args...)
	cmd.Dir = folder
	cmd.Stdout = os.Stdout
	cmd.Stderr = os.Stderr
	return cmd.Run()
}

func exists(name string) error {
	_, err := os.Stat(name)
	return err
}

// swaveStandIn lets the lab read its options, and stops it there. In the package lab,
// TestLabRunsACellDrawsALiveChartAndTakesAnInterrupt starts it, and
// TestNotebooksAreListedSmallAndUpToDate runs the notebooks.
func swaveStandIn(args []string) error {
	if len(args) > 0 && args[0] == "lab" {
		for _, arg := range args {
			if strings.HasSuffix(arg, ".ipynb") && !strings.HasPrefix(arg, "work/") {
				if err := exists(arg); err != nil {
					return err
				}
			}
		}
		args = append(args, "--help")
	}
	return pass(realSwave, "", args...)
}

// sbatchOptions are long options from the manual page of sbatch.
var sbatchOptions = strings.Fields(`account array chdir clusters constraint cpus-per-task
	dependency error exclusive export job-name kill-on-invalid-dep mail-type mail-user mem
	mem-per-cpu no-requeue nodes ntasks open-mode output parsable partition qos requeue signal
	time wrap`)

// sbatchStandIn queues nothing. TestSlurmRunSurvivesAKilledTask submits to a real Slurm.
func sbatchStandIn(args []string) error {
	for _, arg := range args {
		option, isLong := strings.CutPrefix(arg, "--")
		if name, _, _ := strings.Cut(option, "="); isLong && !slices.Contains(sbatchOptions, name) {
			return fmt.Errorf("sbatch has no option --%s that this test knows", name)
		}
	}
	return say("1")
}

func pipStandIn(args []string) error {
	if slices.Equal(args, []string{"install", "--help"}) {
		return nil
	}
	if len(args) != 3 || args[0] != "install" || args[1] != "-r" {
		return errors.New("this test knows only pip install -r FILE")
	}
	return exists(args[2])
}

// pythonStandIn checks that a benchmark exists, and knows the words that it is given.
func pythonStandIn(args []string) error {
	if len(args) == 0 || !strings.HasPrefix(args[0], "benchmarks/") {
		return errors.New("this test knows only the benchmarks; put other Python in a block")
	}
	script, err := os.ReadFile(args[0])
	for _, arg := range args[1:] {
		isNumber := regexp.MustCompile(`^\d+$`).MatchString(arg)
		if !isNumber && !strings.Contains(string(script), `"`+arg+`"`) {
			err = cmp.Or(err, fmt.Errorf("the script does not know %q", arg))
		}
	}
	return err
}
