package lab

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const withAnswer = `{"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [
	{"cell_type": "code", "execution_count": 1, "metadata": {"tags": ["answer"]},
		"source": ["workings"],
		"outputs": [{"output_type": "stream", "name": "stdout", "text": ["outcome"]}]},
	{"cell_type": "code", "execution_count": 2, "metadata": {}, "source": ["sequel"], "outputs": []}
]}`

func TestExportFoldsAnswers(t *testing.T) {
	t.Parallel()
	l := ready(t)
	source := filepath.Join(t.TempDir(), "exercise.ipynb")
	check(t, os.WriteFile(source, []byte(withAnswer), 0o600))
	check(t, l.Export(t.Context(), source, source+".html"))
	page, err := os.ReadFile(source + ".html")
	check(t, err)
	_, body, _ := strings.Cut(string(page), "</head>\n<body>")
	folded := regexp.MustCompile(`(?s)<details class="answer">.*workings.*outcome.*</details>.*sequel`)
	if !folded.MatchString(body) || strings.Count(body, "<details") != 1 {
		t.Errorf("the answer, and only it, should be folded in\n%s", body)
	}
}
