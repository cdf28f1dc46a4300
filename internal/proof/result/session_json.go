package result

import (
	"encoding/json"
	"fmt"

	strict "github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/mdroute/mdroute/model"
)

// sessionFields is a Session without its methods.
type sessionFields Session

// sessionJSON is a Session as it is written: one stream has one rate and one level.
// Its own fields hide those of sessionFields, and the first three only keep the keys in order.
type sessionJSON struct {
	Name   string    `json:"name,omitempty"`
	Weight float64   `json:"weight"`
	Rung   *int      `json:"rung"`
	Rates  []float64 `json:"rates_kbps,omitempty"`
	Levels []float64 `json:"levels,omitempty"`
	sessionFields
}

// MarshalJSON writes one rate and one level for a session of one stream.
func (s Session) MarshalJSON() ([]byte, error) {
	written := sessionJSON{Name: s.Name, Weight: s.Weight, Rung: s.Rung, sessionFields: sessionFields(s)}
	if s.Rates != nil {
		written.Rates = s.Rates[:model.Rung{Rates: *s.Rates}.Streams()]
	}
	if s.Levels != nil && len(written.Rates) == 1 {
		written.Levels = s.Levels[:1]
	} else if s.Levels != nil {
		written.Levels = s.Levels[:]
	}
	return json.Marshal(written)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (s *Session) UnmarshalJSON(data []byte) error {
	var written sessionJSON
	if err := json.Unmarshal(data, &written); err != nil {
		return err
	}
	return s.take(written)
}

// UnmarshalJSONFrom is UnmarshalJSON under the decoder's own rules, which for a run
// directory are stricter.
func (s *Session) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	var written sessionJSON
	if err := strict.UnmarshalDecode(decoder, &written); err != nil {
		return err
	}
	return s.take(written)
}

func (s *Session) take(written sessionJSON) error {
	*s = Session(written.sessionFields)
	s.Name, s.Weight, s.Rung = written.Name, written.Weight, written.Rung
	rates, levels := written.Rates, written.Levels
	switch {
	case len(rates) == 1:
		s.Rates = &[2]float64{rates[0], 0}
	case len(rates) == 2:
		s.Rates = (*[2]float64)(rates)
	case rates != nil:
		return fmt.Errorf("a session's rates_kbps has %d numbers, but must have one or two", len(rates))
	}
	switch {
	case len(levels) == 1 && len(rates) == 1:
		s.Levels = &[3]float64{levels[0], levels[0], 1}
	case len(levels) == 3 && len(rates) != 1:
		s.Levels = (*[3]float64)(levels)
	case levels != nil:
		return fmt.Errorf("a session has %s and %s, but one rate takes one level, and two take three", count(len(rates), "rate"), count(len(levels), "level"))
	}
	return nil
}
