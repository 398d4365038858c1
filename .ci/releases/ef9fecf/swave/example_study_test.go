package swave_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave"
)

// A study is the call of EnergyTrace as a value, and gives the same result.
func ExampleStudy() {
	study := swave.Study{
		Kind:     "energy",
		Problem:  problem,
		Scheme:   swave.Corrected{},
		Settings: swave.Settings{Step: 1.0 / 64, Samples: 1000},
	}
	result, err := study.Run()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.(*swave.Energy).Final())
	// Output: 4.00 ± 0.12
}

// A study file, as swave run takes it, can be changed in Go before it runs.
func ExampleReadStudy() {
	const text = `
study = "energy"
step = "2^-6"
samples = 10

[problem]
T = 1
u0 = "sin(pi*x)"
sigma = "2*sin(u)"

[mesh]
cells = [32]

[noise]
modes = ["sqrt(2)*sin(pi*x)", "sqrt(2)*sin(2*pi*x)", "sqrt(2)*sin(3*pi*x)"]

[scheme]
name = "corrected"
`
	folder := temporaryFolder()
	defer os.RemoveAll(folder)
	file := filepath.Join(folder, "energy.toml")
	check(os.WriteFile(file, []byte(text), 0o666))

	study, err := swave.ReadStudy(file)
	check(err)
	study.Settings.Samples = 1000
	result, err := study.Run()
	check(err)
	fmt.Println(result.(*swave.Energy).Final())
	// Output: 4.00 ± 0.12
}

// A run with the setting Out leaves its result in that folder, with the study that it came from.
func ExampleLoad() {
	folder := temporaryFolder()
	defer os.RemoveAll(folder)
	settings := swave.Settings{Step: 1.0 / 64, Samples: 1000, Out: folder}
	_, err := swave.EnergyTrace(problem, swave.Corrected{}, settings)
	check(err)

	energy, err := swave.Load[*swave.Energy](folder)
	check(err)
	fmt.Println("σ =", energy.Study.Problem.Sigma, "gave", energy.Final())
	// Output: σ = 2*sin(u) gave 4.00 ± 0.12
}

// Shards may run in any order, and on any machines that share the folder.
func ExampleMerge() {
	folder := temporaryFolder()
	defer os.RemoveAll(folder)
	study := swave.Study{
		Kind:     "energy",
		Problem:  problem,
		Scheme:   swave.Corrected{},
		Settings: swave.Settings{Step: 1.0 / 64, Samples: 1000, Out: folder},
	}
	const shards = 3
	check(study.RunShard(1, shards))

	missing, err := study.MissingShards(shards)
	check(err)
	fmt.Println("still to run:", missing)
	for _, index := range missing {
		check(study.RunShard(index, shards))
	}

	result, err := swave.Merge(folder)
	check(err)
	fmt.Println(result.(*swave.Energy).Final())
	// Output:
	// still to run: [0 2]
	// 4.00 ± 0.12
}

func temporaryFolder() string {
	folder, err := os.MkdirTemp("", "swave")
	check(err)
	return folder
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
