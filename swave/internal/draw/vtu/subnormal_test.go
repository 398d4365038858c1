package vtu

import (
	"bytes"
	"strings"
	"testing"
)

func TestSubnormalNumbersAreWrittenAsZero(t *testing.T) {
	var file bytes.Buffer
	array(&file, `type="Float64"`, []float64{1.83e-321, -2e-308, 0x1p-1022, -2.3e-308, 1})
	if !strings.Contains(file.String(), ">\n0\n0\n0\n-2.3e-308\n1\n<") {
		t.Errorf("got %s", &file)
	}
}
