package safetext

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// gutter parts the columns of a table.
	gutter = 2
	// narrowest is the width below which no column is wrapped.
	narrowest = 24
)

// Table aligns rows of equal length below their header, which is the first. Where
// the page is too narrow, the widest columns wrap. If that is not enough, the last
// columns go on a line below each row, each cell after its header.
func (p *Page) Table(rows [][]string) {
	safe := make([][]string, len(rows))
	for i, row := range rows {
		for _, cell := range row {
			safe[i] = append(safe[i], Line(cell))
		}
	}
	widths := p.fit(safe)
	for i, row := range safe {
		p.row(row[:len(widths)], widths)
		var folded []string
		for k := len(widths); k < len(row) && i > 0; k++ {
			if strings.Trim(row[k], " -") != "" {
				folded = append(folded, strings.TrimSpace(strings.ToLower(safe[0][k])+" "+row[k]))
			}
		}
		if folded != nil {
			p.hang("    ", strings.Join(folded, "; "))
		}
	}
}

// fit returns the widths of as many columns as the page has room for.
func (p *Page) fit(rows [][]string) (widths []int) {
	var least []int
	room := p.Width + gutter
	for k := range rows[0] {
		whole, word := 0, 0
		for _, row := range rows {
			whole = max(whole, columns(row[k]))
			for text := range strings.SplitSeq(row[k], " ") {
				word = max(word, columns(text))
			}
		}
		need := min(whole, max(word, narrowest), (p.Width-gutter)/2) // So two columns always fit.
		if room < need+gutter {
			break
		}
		room -= need + gutter
		widths, least = append(widths, whole), append(least, need)
	}
	// What room is left goes to the narrowest columns first, so that few have to wrap.
	for ; room > 0; room-- {
		next := -1
		for k := range least {
			if least[k] < widths[k] && (next < 0 || least[k] < least[next]) {
				next = k
			}
		}
		if next < 0 {
			break
		}
		least[next]++
	}
	return least
}

func (p *Page) row(cells []string, widths []int) {
	wrapped := make([][]string, len(cells))
	for k, cell := range cells {
		wrapped[k] = wrap(cell, widths[k])
	}
	for slices.ContainsFunc(wrapped, func(lines []string) bool { return len(lines) > 0 }) {
		var line strings.Builder
		for k, lines := range wrapped {
			text := ""
			if len(lines) > 0 {
				text, wrapped[k] = lines[0], lines[1:]
			}
			line.WriteString(text + strings.Repeat(" ", widths[k]+gutter-columns(text)))
		}
		fmt.Fprintln(p, strings.TrimRight(line.String(), " "))
	}
}
