package profile

import (
	"errors"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
)

type Options struct {
	Column    string
	DateOrder v1alpha1.DateOrder
}
type Series struct {
	Notes []string
	Rows  int
}

func Read([]byte, Options) (*Series, error)                                       { return nil, errors.ErrUnsupported }
func (*Series) Run(string, units.Time, units.Time) (s Steps, n []string, e error) { return }
func (*Series) Day(string) (s Steps, n []string, e error)                         { return }
