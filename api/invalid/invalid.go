// Package invalid marks the errors that the user must fix: a bad manifest or a bad input file.
// They exit with code 2, and a cluster does not retry them.
package invalid

import (
	"errors"
	"fmt"
)

// Error is a problem with the user's input.
type Error struct {
	// Field is the path of the field at fault, such as spec.fleets[0].battery. It may be empty.
	Field string
	Err   error
}

func (e *Error) Error() string {
	if e.Field == "" {
		return e.Err.Error()
	}
	return e.Field + ": " + e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

// Field returns a problem with one field. The message should say how to fix it.
func Field(path, format string, args ...any) error {
	return &Error{Field: path, Err: fmt.Errorf(format, args...)}
}

// Errorf returns a problem that belongs to no one field.
func Errorf(format string, args ...any) error { return Field("", format, args...) }

// Is says whether err is, or wraps, a problem with the user's input.
func Is(err error) bool {
	_, ok := errors.AsType[*Error](err)
	return ok
}
