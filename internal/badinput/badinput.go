// Package badinput remembers which input files of a Sweep are at fault, so that each fault is found once and not again
// by every trial.
package badinput

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Set holds problems with input files. Its zero value is empty, and it is safe for concurrent use.
type Set struct {
	mutex sync.Mutex
	// problems is keyed by the field at fault, and then by the fingerprint of what the problem depends on.
	problems map[string]map[fingerprint]error
}

// fingerprint is a hash of a file's source and of the settings with which the file is read.
type fingerprint [sha256.Size]byte

// Add records err if it blames one of the model's input files. The error's field must start with "spec.".
func (s *Set) Add(model *v1alpha1.Model, err error) {
	problem, ok := errors.AsType[*invalid.Error](err)
	if !ok {
		return
	}
	key, isFile := fingerprintOf(model, problem.Field)
	if !isFile {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.problems == nil {
		s.problems = map[string]map[fingerprint]error{}
	}
	if s.problems[problem.Field] == nil {
		s.problems[problem.Field] = map[fingerprint]error{}
	}
	s.problems[problem.Field][key] = err
}

// Empty says whether Find would find nothing for any model.
func (s *Set) Empty() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.problems) == 0
}

// Find returns the problem that a model is known to run into, or nil.
func (s *Set) Find(model *v1alpha1.Model) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, field := range slices.Sorted(maps.Keys(s.problems)) {
		if key, isFile := fingerprintOf(model, field); isFile && s.problems[field][key] != nil {
			return s.problems[field][key]
		}
	}
	return nil
}

// fingerprintOf hashes everything that a problem with a file's field can depend on. A wrong checksum depends only on
// the source. A problem with the content depends on the file's own section of the model, on the map, and on the
// calendar, which the top-level scalar fields and the session logs set.
func fingerprintOf(model *v1alpha1.Model, field string) (key fingerprint, isFile bool) {
	field, isChecksum := strings.CutSuffix(strings.TrimPrefix(field, "spec."), ".sha256")
	sources := model.Sources()
	i := slices.IndexFunc(sources, func(s v1alpha1.FieldSource) bool { return s.Field == field })
	if i < 0 {
		return key, false
	}
	if isChecksum {
		return sha256.Sum256([]byte(sources[i].Source.String() + " " + sources[i].Source.SHA256)), true
	}
	var parts map[string]json.RawMessage
	data, _ := json.Marshal(model) // It was read from JSON.
	_ = json.Unmarshal(data, &parts)
	own := field[:strings.IndexAny(field+".", ".[")]
	maps.DeleteFunc(parts, func(name string, value json.RawMessage) bool {
		isPlain := value[0] != '{' && value[0] != '['
		return name == "seed" || !isPlain && name != own && name != "map" && name != "sessions"
	})
	data, _ = json.Marshal(parts)
	return sha256.Sum256(data), true
}

// InTemplate moves the field of a trial's error from spec to spec.template, where a Sweep has it.
func InTemplate(err error) error {
	if problem, ok := errors.AsType[*invalid.Error](err); ok {
		if field, found := strings.CutPrefix(problem.Field, "spec."); found && !strings.HasPrefix(field, "siting") {
			return &invalid.Error{Field: "spec.template." + field, Err: problem.Err}
		}
	}
	return err
}
