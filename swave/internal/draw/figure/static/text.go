package static

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// typeface has the Greek letters, ∇ and the superscripts that gonum's own fonts lack.
var typeface = font.Font{Typeface: "DejaVu Sans"}

var handler = sync.OnceValue(func() text.Handler {
	face, err := opentype.Parse(dejavusans.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return text.Plain{Fonts: font.NewCache(font.Collection{{Font: typeface, Face: face}})}
})

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color:   color.Gray{0x20},
		Font:    font.From(typeface, size*pixel),
		XAlign:  x,
		YAlign:  y,
		Handler: handler(),
	}
}

// fitted makes one line of text, no wider than width and free of characters that XML forbids.
func fitted(style text.Style, label string, width vg.Length) string {
	const longest = 300
	letters := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, label))
	label = string(letters[:min(len(letters), longest)])
	for keep := min(len(letters), longest); keep > 0 && style.Width(label) > width; keep-- {
		label = string(letters[:keep-1]) + "…"
	}
	return label
}

// wrapped breaks a list after its commas into lines that are no wider than width.
func wrapped(style text.Style, list string, width vg.Length) (lines []string) {
	if list == "" {
		return nil
	}
	line := ""
	for _, item := range strings.SplitAfter(list, "; ") {
		for _, part := range strings.SplitAfter(item, ", ") {
			longer := line + part
			if line != "" && fitted(style, longer, width) != longer {
				lines = append(lines, fitted(style, line, width))
				longer = part
			}
			line = longer
		}
	}
	return append(lines, fitted(style, line, width))
}
