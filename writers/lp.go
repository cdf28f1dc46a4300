package writers

import (
	"io"
	"math"

	"github.com/mdroute/mdroute/model/lp"
)

// lpWidth is the length past which a sum goes on in the next line. With one more
// term a line stays under 255 characters, the least limit among readers.
const lpWidth = 78

const lpHeadLines = 5000

// LP writes a linear problem in CPLEX LP format. Readers number columns as they
// first meet them, so the objective lists every column, in order, even at no
// cost. A problem without rows gets one that always holds, as GLPK needs one.
// Comments past the first few thousand lines follow the model.
func LP(w io.Writer, p *lp.Problem) error {
	if err := checkLinear(p, "LP"); err != nil {
		return err
	}
	s := newStream(w)
	head, foot := splitComments(p.Comments)
	if s.comments(`\`, head); len(foot) > 0 {
		s.text(`\ These comments go on at the end of the file.`).end()
	}
	s.text("Minimize\n " + objectiveName + ":")
	for _, col := range p.Cols {
		lpTerm(s, col.Cost, col.Name)
	}
	s.end()
	s.text("Subject To").end()
	for i := range p.Rows {
		lpRow(s, p, &p.Rows[i])
	}
	if len(p.Rows) == 0 {
		lpRow(s, p, &lp.Row{Name: "no_rows", Sense: lp.AtLeast})
	}
	s.text("Bounds").end()
	for _, col := range p.Cols {
		lpBounds(s, col)
	}
	header := "Generals\n" // A Binaries section would overrule the bounds in some readers.
	for _, col := range p.Cols {
		if col.Integer {
			s.text(header).text(" ").text(col.Name).end()
			header = ""
		}
	}
	s.text("End").end()
	s.comments(`\`, foot)
	return s.close()
}

// splitComments keeps the head of the file to lpHeadLines. COIN recurses on each
// comment line before End, and overflows its stack on some 100,000.
func splitComments(texts []string) (head, foot []string) {
	lines := 0
	for i, text := range texts {
		if lines += 1 + 5*len(text)/commentWidth; lines > lpHeadLines { // An escape takes 4 bytes for 1.
			return texts[:i], texts[i:]
		}
	}
	return texts, nil
}

func lpRow(s *stream, p *lp.Problem, row *lp.Row) {
	s.text(" ").text(row.Name).text(":")
	empty := true
	for _, e := range row.Entries {
		if e.Value != 0 {
			lpTerm(s, e.Value, p.Cols[e.Col].Name)
			empty = false
		}
	}
	if empty {
		lpTerm(s, 0, p.Cols[0].Name)
	}
	switch row.Sense {
	case lp.AtMost:
		s.text(" <= ")
	case lp.AtLeast:
		s.text(" >= ")
	case lp.Equal:
		s.text(" = ")
	}
	s.number(row.RHS).end()
}

func lpTerm(s *stream, coefficient float64, name string) {
	if s.width() > lpWidth {
		s.end()
		s.text("  ")
	}
	if coefficient < 0 {
		s.text(" - ")
	} else {
		s.text(" + ")
	}
	if size := math.Abs(coefficient); size != 1 {
		s.number(size).text(" ")
	}
	s.text(name)
}

func lpBounds(s *stream, col lp.Col) {
	s.text(" ")
	switch noLower, noUpper := math.IsInf(col.Lower, -1), math.IsInf(col.Upper, 1); {
	case col.Lower == col.Upper:
		s.text(col.Name).text(" = ").number(col.Lower)
	case noLower && noUpper:
		s.text(col.Name).text(" free")
	case noUpper:
		s.text(col.Name).text(" >= ").number(col.Lower)
	case noLower:
		s.text("-inf <= ").text(col.Name).text(" <= ").number(col.Upper)
	default:
		s.number(col.Lower).text(" <= ").text(col.Name).text(" <= ").number(col.Upper)
	}
	s.end()
}
