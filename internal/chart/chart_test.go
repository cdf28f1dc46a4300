package chart

import (
	"bytes"
	"image/color"
	"image/png"
	"io"
	"math"
	"testing"
)

func TestEachSeriesIsDrawnInItsColour(t *testing.T) {
	var file bytes.Buffer
	err := Chart{Title: "Title", XLabel: "x", YLabel: "y", XTicks: []float64{1, 2}, Series: []Series{
		{Name: "bars", X: []float64{1, 2}, Y: []float64{3, 5}, Error: []float64{1, 0}, Marks: true},
		{X: []float64{1, 2}, Y: []float64{1, 2}, Colour: 1, Dashed: true, Steps: true},
		{Name: "empty", Colour: 2},
	}}.WritePNG(&file)
	if err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	pixels := map[color.Color]int{}
	for y := range image.Bounds().Dy() {
		for x := range image.Bounds().Dx() {
			pixels[color.RGBAModel.Convert(image.At(x, y))]++
		}
	}
	for i, want := range []bool{true, true, false, false} {
		if n := pixels[colours[i]]; (n > 300) != want {
			t.Errorf("colour %d has %d pixels", i, n)
		}
	}
}

func TestBadSeriesAreErrors(t *testing.T) {
	for _, s := range []Series{{X: []float64{1}}, {X: []float64{1}, Y: []float64{math.Inf(1)}}} {
		if err := (Chart{Series: []Series{s}}).WritePNG(io.Discard); err == nil {
			t.Errorf("%+v was drawn", s)
		}
	}
}
