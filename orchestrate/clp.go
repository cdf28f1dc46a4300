package orchestrate

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
)

var clpProgram = &program{
	name:           "clp",
	find:           onPath("clp", "coinor-clp", "clp"),
	versionArg:     "-quit",
	versionPattern: regexp.MustCompile(`Coin LP version (\w[\w.]*)`),
	prepare:        prepareClp,
	read:           readClp,
}

func prepareClp(j *job) ([]string, error) {
	return []string{
		j.model(), "-presolve", "off", "-dualSimplex",
		"-solution", "solution.txt", "-saveSolution", "solution.bin",
	}, nil
}

// readClp takes the status from the text file, which has only 8 digits, and the
// values from the binary one, in the model's order.
func readClp(j *job) (*Solution, error) {
	a := j.text("solution.txt")
	switch status := a.next(); {
	case strings.HasPrefix(status, "Infeasible"):
		return &Solution{Status: Infeasible}, nil
	case !strings.Contains(status, " - objective value"):
		a.fail("%.60q is not a status", status)
		return nil, a.err
	case !strings.HasPrefix(status, "Optimal"):
		return &Solution{Status: Failed}, nil
	}
	rows, cols := len(j.Rows), len(j.Cols)
	data, err := j.output("solution.bin")
	if err != nil {
		return nil, err
	}
	// Two int32 counts, then the objective, row activities, row duals, column
	// values and reduced costs.
	values := make([]float64, 1+2*rows+2*cols)
	if want := 8 + 8*len(values); len(data) != want {
		return nil, fmt.Errorf("solution.bin has %d bytes, not %d", len(data), want)
	}
	for k := range values {
		if values[k] = math.Float64frombits(binary.NativeEndian.Uint64(data[8+8*k:])); !finite(values[k]) {
			return nil, errors.New("solution.bin holds a number that is not finite")
		}
	}
	return &Solution{
		Status:    Optimal,
		Objective: values[0],
		Duals:     values[1+rows:][:rows:rows],
		Primal:    values[1+2*rows:][:cols:cols],
	}, nil
}
