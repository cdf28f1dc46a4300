package safetext

import (
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func printed(width int, write func(*Page)) string {
	var text strings.Builder
	page := NewPage(&text)
	page.Width = width
	write(page)
	_ = page.Flush() // A builder takes all.
	return text.String()
}

func TestATableWrapsAndThenFolds(t *testing.T) {
	rows := [][]string{{"NO", "ROUTE", "ADDRESS"}, {"1", "gate → library → canteen → tower", "02:ca:00:00:01:04"}, {"2", "東京", "-"}}
	for width, want := range map[int]string{
		80: `
NO  ROUTE                             ADDRESS
1   gate → library → canteen → tower  02:ca:00:00:01:04
2   東京                              -
`,
		50: `
NO  ROUTE                        ADDRESS
1   gate → library → canteen →   02:ca:00:00:01:04
    tower
2   東京                         -
`,
		36: `
NO  ROUTE
1   gate → library → canteen → tower
    address 02:ca:00:00:01:04
2   東京
`,
	} {
		if got := printed(width, func(p *Page) { p.Table(rows) }); got != want[1:] {
			t.Errorf("at a width of %d:\n%s\nwant\n%s", width, got, want)
		}
	}
}

func TestTextFitsAnyWidthAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(leastWidth, 100).Draw(t, "width")
		cell := rapid.StringOfN(rapid.SampledFrom([]rune("abcdefg,  →東\n\u0301")), 0, 150, -1)
		n := rapid.IntRange(1, 9).Draw(t, "columns")
		rows := append([][]string{slices.Repeat([]string{"H"}, n)}, rapid.SliceOfN(rapid.SliceOfN(cell, n, n), 1, 4).Draw(t, "rows")...)
		prose := cell.Draw(t, "prose")
		got := printed(width, func(p *Page) {
			p.Table(rows)
			p.Field("X", "%s", prose)
		})
		for line := range strings.SplitSeq(got, "\n") {
			if columns(line) > width {
				t.Fatalf("%q is wider than %d", line, width)
			}
		}
		given := strings.Join(slices.Concat(rows...), "") + prose
		for _, letter := range "abcdefg,→東" {
			if strings.Count(got, string(letter)) != strings.Count(given, string(letter)) {
				t.Fatalf("a %c is lost or added in\n%s", letter, got)
			}
		}
	})
}

func TestOnlyAFileTakesTheWidthOfColumns(t *testing.T) {
	t.Setenv("COLUMNS", "77")
	if file, other := NewPage(os.Stdout).Width, NewPage(new(strings.Builder)).Width; file != 77 || other != pipeWidth {
		t.Errorf("a file has the width %d, and a builder %d", file, other)
	}
}

func TestALongListEndsInACount(t *testing.T) {
	items := strings.Split("abcde", "")
	if whole, cut := List(items, 5), List(items, 4); whole != "a, b, c, d, e" || cut != "a, b, c and 2 more" {
		t.Errorf("got %q and %q", whole, cut)
	}
}
