// Package await lets a caller stop waiting for work that cannot be interrupted.
package await

import "context"

// Result returns what work does or, if ctx ends first, ctx's error. The work then goes
// on alone, so it may use no variable that the caller will change, such as a named result.
func Result[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
