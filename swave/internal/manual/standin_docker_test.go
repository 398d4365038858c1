//go:build unix

package manual_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// dockerStandIn checks a command against Docker's options, the Dockerfile and compose.yaml. No test
// has a Docker engine; docker/build.sh builds the image with buildah.
func dockerStandIn(args []string) error {
	if len(args) == 0 {
		return errors.New("the command is missing")
	}
	flags := flag.NewFlagSet("docker", flag.ContinueOnError)
	do := map[string]func(*flag.FlagSet, []string) error{
		"build": dockerBuild, "run": dockerRun, "compose": dockerCompose,
	}[args[0]]
	if do == nil {
		return errors.New("this test knows only build, run and compose")
	}
	if slices.Equal(args[1:], []string{"--help"}) {
		return nil
	}
	return do(flags, args[1:])
}

// allow declares options whose values must match a pattern.
func allow(flags *flag.FlagSet, pattern string, names ...string) {
	for _, name := range names {
		flags.Func(name, "", func(value string) error {
			if !regexp.MustCompile("^(" + pattern + ")$").MatchString(value) {
				return fmt.Errorf("it does not match %s", pattern)
			}
			return nil
		})
	}
}

func allowSwitches(flags *flag.FlagSet, names ...string) {
	for _, name := range names {
		flags.Bool(name, false, "")
	}
}

// imageName is the one that compose.yaml gives.
func imageName() (string, error) {
	compose, err := os.ReadFile("compose.yaml")
	return strings.Join(captured(`image: (\S+)`, string(compose)), ""), err
}

func dockerBuild(flags *flag.FlagSet, args []string) error {
	dockerfile, err := os.ReadFile("Dockerfile")
	image, imageErr := imageName()
	declared := captured(`(?m)^ARG (\w+)`, string(dockerfile))
	allow(flags, "("+strings.Join(declared, "|")+")=.+", "build-arg")
	allow(flags, image, "t", "tag")
	folders, parseErr := parseMixed(flags, args)
	if len(folders) != 1 {
		return errors.Join(parseErr, errors.New("build takes one folder"))
	}
	return errors.Join(err, imageErr, parseErr, exists(filepath.Join(folders[0], "Dockerfile")))
}

func dockerRun(flags *flag.FlagSet, args []string) error {
	allowSwitches(flags, "rm", "it", "d", "init")
	allow(flags, `127\.0\.0\.1:\d+:8888`, "p", "publish")
	allow(flags, `[^:]+:/home/jovyan/work`, "v", "volume")
	allow(flags, `\w+(=.*)?`, "e", "env")
	allow(flags, `\d+[kmg]`, "m", "memory")
	allow(flags, `[\d.]+`, "cpus")
	image, err := imageName()
	if err := errors.Join(err, flags.Parse(args)); err != nil {
		return err
	}
	if flags.Arg(0) != image {
		return fmt.Errorf("the image is called %s", image)
	}
	if flags.Arg(1) == "swave" {
		return swaveStandIn(flags.Args()[2:])
	}
	if flags.NArg() > 1 {
		return errors.New("this test knows only swave as a command in the image")
	}
	return nil
}

func dockerCompose(flags *flag.FlagSet, args []string) error {
	allowSwitches(flags, "build", "d", "detach")
	words, err := parseMixed(flags, args)
	if len(words) != 1 || !slices.Contains([]string{"up", "down", "build", "logs"}, words[0]) {
		return errors.Join(err, errors.New("this test knows only up, down, build and logs"))
	}
	return errors.Join(err, exists("compose.yaml"))
}
