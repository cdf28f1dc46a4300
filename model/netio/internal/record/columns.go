package record

import (
	"github.com/mdroute/mdroute/model/netio/internal/scalar"
)

// Columns gives each name of a table's header its meaning, and lets every row
// start with those columns present and empty.
func (r *Record) Columns(header []string) (columns []*Attribute, err error) {
	columns = make([]*Attribute, len(header))
	for i, name := range header {
		if columns[i], err = r.LookUp(name); err != nil {
			return nil, err
		}
		r.blank[columns[i].Field].Attribute = columns[i]
	}
	for _, a := range columns {
		if a.resembles != Unknown && r.blank[a.resembles].Attribute == nil {
			return nil, r.errMisspelt(a)
		}
	}
	return columns, nil
}

// FillRow starts the record anew from a row of a table.
func (r *Record) FillRow(columns []*Attribute, cells []string) error {
	r.Reset()
	for i, text := range cells {
		a := columns[i]
		if a.Field == From || a.Field == To {
			if err := scalar.CheckID(text); err != nil {
				return Cell{a, text}.Bad(err)
			}
		}
		if err := r.Set(a, text); err != nil {
			return err
		}
	}
	return nil
}
