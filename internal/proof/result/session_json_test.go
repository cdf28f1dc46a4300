package result

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	strict "github.com/go-json-experiment/json"
)

var decoders = map[string]func([]byte, any) error{
	"plain":  json.Unmarshal,
	"strict": func(data []byte, v any) error { return strict.Unmarshal(data, v) },
}

func TestASessionWritesARateForEachStream(t *testing.T) {
	for want, s := range map[string]Session{
		`{"name":"a","weight":1,"rung":0,"rates_kbps":[2000],"levels":[0.002],"distortion":0.5,`: {Name: "a", Rung: new(0), Rates: &[2]float64{2000}, Levels: &[3]float64{0.002, 0.002, 1}},
		`{"weight":1,"rung":1,"rates_kbps":[64,128],"levels":[0.1,0.2,0.3],"distortion":0.5,`:    {Rung: new(1), Rates: &[2]float64{64, 128}, Levels: &[3]float64{0.1, 0.2, 0.3}},
		`{"weight":1,"rung":null,"distortion":0.5,`:                                              {Reason: "why"},
	} {
		s.Weight, s.Distortion = 1, 0.5
		data, err := json.Marshal(s)
		if err != nil || !strings.HasPrefix(string(data), want) {
			t.Errorf("got %s, %v; want %s", data, err, want)
		}
		for name, decode := range decoders {
			var back Session
			if err := decode(data, &back); err != nil || !reflect.DeepEqual(back, s) {
				t.Errorf("the %s decoder read %s as %+v, %v", name, data, back, err)
			}
		}
	}
}

func TestRatesAndLevelsThatDoNotMatchAreRefused(t *testing.T) {
	for _, text := range []string{
		`{"rates_kbps":[]}`, `{"rates_kbps":[1,2,3]}`, `{"rates_kbps":[1],"levels":[0,0,0]}`, `{"rates_kbps":[1,1],"levels":[0]}`, `{"rates_kbps":[1,1],"levels":[0,0]}`,
	} {
		for name, decode := range decoders {
			if err := decode([]byte(text), new(Session)); err == nil {
				t.Errorf("the %s decoder took %s", name, text)
			}
		}
	}
}

func TestTheStrictDecoderStaysStrictInsideASession(t *testing.T) {
	var s Session
	if err := strict.Unmarshal([]byte(`{"distortion":1,"Distortion":0}`), &s); err != nil || s.Distortion != 1 {
		t.Errorf("got %v, %v", s.Distortion, err)
	}
}
