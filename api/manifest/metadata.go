package manifest

import (
	"bytes"
	"encoding/json"
	"errors"

	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation/field"

	"chargesim.dev/chargesim/api/invalid"
)

// checkMetadata applies an API server's rules for names and labels, which no CRD schema holds.
func checkMetadata(data []byte) error {
	var object struct {
		Metadata json.RawMessage `json:"metadata"`
	}
	if json.Unmarshal(data, &object) != nil || object.Metadata == nil {
		return invalid.Field("metadata.name", "is required")
	}
	var metadata metav1.ObjectMeta
	decoder := json.NewDecoder(bytes.NewReader(object.Metadata))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&metadata); err != nil {
		return invalid.Field("metadata", "%w", err)
	}
	if metadata.Name == "" && metadata.GenerateName == "" {
		return invalid.Field("metadata.name", "is required")
	} else if metadata.Name == "" {
		metadata.Name = metadata.GenerateName + "x"
	}
	var problems []error
	for _, problem := range apivalidation.ValidateObjectMeta(&metadata, metadata.Namespace != "",
		apivalidation.NameIsDNSSubdomain, field.NewPath("metadata")) {
		problems = append(problems, invalid.Field(problem.Field, "%s", problem.ErrorBody()))
	}
	return errors.Join(problems...)
}
