package static

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"
)

// encodeWithPalette keeps the 256 commonest colours of a canvas, which makes the PNG a third as large.
func encodeWithPalette(canvas image.Image) ([]byte, error) {
	rgba := canvas.(*image.RGBA)
	binOf := func(p []uint8) int { return int(p[0]>>3)<<10 | int(p[1]>>3)<<5 | int(p[2]>>3) }
	type bin struct{ count, red, green, blue int }
	bins := make([]bin, 1<<15)
	for p := range slices.Chunk(rgba.Pix, 4) {
		b := &bins[binOf(p)]
		*b = bin{b.count + 1, b.red + int(p[0]), b.green + int(p[1]), b.blue + int(p[2])}
	}
	mean := func(b bin) color.Color {
		return color.RGBA{uint8((b.red + b.count/2) / b.count), uint8((b.green + b.count/2) / b.count), uint8((b.blue + b.count/2) / b.count), 0xff}
	}
	used := slices.DeleteFunc(slices.Clone(bins), func(b bin) bool { return b.count == 0 })
	slices.SortStableFunc(used, func(a, b bin) int { return b.count - a.count })
	var colours color.Palette
	for _, b := range used[:min(len(used), 256)] {
		colours = append(colours, mean(b))
	}
	nearest := make([]uint8, len(bins))
	for i, b := range bins {
		if b.count > 0 {
			nearest[i] = uint8(colours.Index(mean(b)))
		}
	}
	picture := image.NewPaletted(rgba.Rect, colours)
	for i := range picture.Pix {
		picture.Pix[i] = nearest[binOf(rgba.Pix[4*i:])]
	}
	var data bytes.Buffer
	err := png.Encode(&data, picture)
	return data.Bytes(), err
}
