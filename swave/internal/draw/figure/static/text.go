package static

import (
	"image/color"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/stochwave/stochwave/swave/internal/base/label"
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
func fitted(style text.Style, whole string, width vg.Length) string {
	const longest = 300
	whole = strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, whole)
	line := label.Shorten(whole, longest)
	for keep := utf8.RuneCountInString(line) - 1; keep > 0 && style.Width(line) > width; keep-- {
		line = label.Shorten(whole, keep)
	}
	return line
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
