package study

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestSettingsAreForKindsThatExist(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Study]()) {
		for kind := range strings.FieldsSeq(field.Tag.Get("for")) {
			if !slices.Contains(kinds, kind) {
				t.Errorf("%s is for the unknown kind %q", field.Name, kind)
			}
		}
	}
}

func TestASettingIsRefusedByOtherKinds(t *testing.T) {
	for _, c := range []struct {
		settings Settings
		takers   []string
	}{
		{Settings{Step: 1, Seed: 1, Samples: 1}, kinds},
		{Settings{Every: 2}, []string{Path, Energy, ExactEnergy}},
		{Settings{Sample: 1}, []string{Path}},
		{Settings{Balance: true}, []string{Energy}},
		{Settings{AllNorms: true}, []string{Convergence, ExactConvergence}},
		{Settings{MaxWork: 1}, []string{Expectation}},
	} {
		for _, kind := range kinds {
			err := Study{Kind: kind, Settings: c.settings}.checkKindOfSettings()
			if (err == nil) != slices.Contains(c.takers, kind) {
				t.Errorf("%+v in a study of kind %q gives %v", c.settings, kind, err)
			}
		}
	}
}
