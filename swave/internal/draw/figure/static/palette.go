package static

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// colourBin sums the pixels whose red, green and blue agree in their five highest bits.
type colourBin struct{ count, red, green, blue int }

func binOf(rgba []uint8) int { return int(rgba[0]>>3)<<10 | int(rgba[1]>>3)<<5 | int(rgba[2]>>3) }

func (b *colourBin) add(rgba []uint8) {
	b.count++
	b.red += int(rgba[0])
	b.green += int(rgba[1])
	b.blue += int(rgba[2])
}

func (b colourBin) mean() color.Color {
	rounded := func(sum int) uint8 { return uint8((sum + b.count/2) / b.count) }
	return color.RGBA{rounded(b.red), rounded(b.green), rounded(b.blue), 0xff}
}

// encodeWithPalette keeps a canvas's 256 commonest colours, which makes the PNG a third as large.
func encodeWithPalette(canvas image.Image) ([]byte, error) {
	rgba := canvas.(*image.RGBA)
	bins := make([]colourBin, 1<<15)
	for p := range slices.Chunk(rgba.Pix, 4) {
		bins[binOf(p)].add(p)
	}
	used := slices.DeleteFunc(slices.Clone(bins), func(b colourBin) bool { return b.count == 0 })
	slices.SortStableFunc(used, func(a, b colourBin) int { return b.count - a.count })
	colours := color.Palette(lists.Map(used[:min(len(used), 256)], colourBin.mean))
	nearest := make([]uint8, len(bins))
	for i, b := range bins {
		if b.count > 0 {
			nearest[i] = uint8(colours.Index(b.mean()))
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
