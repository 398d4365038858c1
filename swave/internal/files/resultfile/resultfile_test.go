package resultfile_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func resultsOfEachKind() []swave.Result {
	line := With(Small("u"), func(p *swave.Problem) { p.Mesh = swave.Interval(2) })
	euler := swave.Euler{}
	printed := swave.Paper{Alpha: 1, PrintedStart: true}
	steps := swave.Dyadic(0, 1)
	fields := swave.Settings{Step: 0.5, Samples: 3, Fields: true, Probes: [][]float64{{0.5}}}
	inTime := swave.Settings{Steps: steps, Samples: 3, Functional: Expr("u")}
	inTime.Compare = AllSchemes[:1]
	inSpace := swave.Settings{Step: 1, Refinements: 1, Samples: 3}
	return []swave.Result{
		Must(swave.RunScheme(line, printed, swave.Settings{Step: 0.5, Sample: 2})),
		Must(swave.EnergyTrace(line, euler, fields)),
		Must(swave.ConvergenceStudy(line, euler, inTime)),
		Must(swave.ConvergenceStudy(line, euler, inSpace)),
		Must(swave.ExactEnergy(line, swave.Equation{}, swave.Settings{Step: 0.5})),
		Must(swave.ExactConvergence(line, euler, swave.Settings{Steps: steps})),
	}
}

func TestStoredResultLoadsWholeAndRerunsFromItsRecord(t *testing.T) {
	for _, result := range resultsOfEachKind() {
		want := AsJSON(result)
		path := Written(t, "result.json", want)
		if AsJSON(Must(swave.Load[swave.Result](path))) != want || AsJSON(RunFile(path)) != want {
			t.Errorf("a round trip changes %s", want)
		}
		for word, text := range map[string]string{
			"no whole result":  want[:len(want)-9],
			"update Stochwave": strings.Replace(want, `"format":1`, `"format":2`, 1),
		} {
			_, err := swave.Load[swave.Result](Written(t, "result.json", text))
			Refused(t, err, word)
		}
	}
}

func TestStreamedJSONIsThatOfTheStandardLibrary(t *testing.T) {
	long := Must(swave.EnergyTrace(Small("u"), swave.Euler{}, swave.Settings{Step: 1e-4}))
	failed, _ := swave.RunScheme(Small("sqrt(u)"), swave.Euler{}, swave.Settings{Step: 0.01})
	for _, result := range append(resultsOfEachKind(), long, failed) {
		var text strings.Builder
		MustDo(bulk.WriteJSON(&text, result))
		if text.String() != AsJSON(result)+"\n" {
			t.Errorf("got\n%.2000s\nwant\n%.2000s", &text, AsJSON(result))
		}
	}
}
