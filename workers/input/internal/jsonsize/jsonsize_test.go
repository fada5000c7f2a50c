package jsonsize

import (
	"encoding/json"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestOnlyTheObjectsOfOneListAddUp(t *testing.T) {
	inputtest.Must(t, Check([]byte(`{"a": [{"b": [{}, {}]}, {"c": "{{\"{{"}]} {}`), 2))
	for _, text := range []string{`{} {} {}`, `{"a": [{}, {"\\": 1}, {}]}`} {
		inputtest.Refused(t, Check([]byte(text), 2), "more than 2 entries")
	}
}

// FuzzCheck holds the scanner to the decoder: a text that it passes has no longer list of objects.
func FuzzCheck(f *testing.F) {
	f.Add([]byte(`[{"a": "\"}"}, {}, {"b": [[{}]]}]`))
	f.Fuzz(func(t *testing.T, data []byte) {
		var list []*struct{}
		err, objects := Check(data, 2), 0
		if json.Unmarshal(data, &list) != nil {
			return
		}
		for _, object := range list {
			if object != nil {
				objects++
			}
		}
		if objects > 2 && err == nil {
			t.Errorf("%d objects pass", objects)
		}
	})
}
