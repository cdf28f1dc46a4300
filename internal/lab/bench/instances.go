package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute"
	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/lab/airbench"
	"github.com/mdroute/mdroute/internal/lab/generate"
	"github.com/mdroute/mdroute/model"
	"github.com/mdroute/mdroute/model/netio"
)

// instance is a session or a plan.
type instance struct {
	family, name string
	session      *model.Instance
	plan         *model.Plan
	// known is the distortion of the best plan known, if any.
	known *float64
}

func (in instance) network() *model.Network {
	if in.plan != nil {
		return in.plan.Network
	}
	return in.session.Network
}

// write stores the instance as native JSON in dir, and returns its path.
func (in instance) write(dir string) (string, error) {
	path := filepath.Join(dir, "instance.json")
	return path, atomicfile.Write(path, func(w io.Writer) error {
		if in.plan != nil {
			return netio.WritePlan(w, in.plan)
		}
		return netio.WriteJSON(w, in.session)
	})
}

// draw returns a family's first instances. It passes over a session whose pair of
// paths is ruled out at once, since that takes no solver any time.
func (f Family) draw(ctx context.Context, n int) (list []instance, err error) {
	if f.slow {
		n = (n + 1) / 2
	}
	opt := *cmp.Or(f.options, new(generate.Options))
	for opt.Seed = 1; len(list) < n && ctx.Err() == nil; opt.Seed++ {
		in, ok := instance{name: fmt.Sprintf("seed %d", opt.Seed)}, true
		if f.onAir[0] > 0 {
			in.plan, err = f.drawOnAir(opt.Seed)
		} else if f.plan != nil {
			in.plan, err = generate.Plan(opt, *f.plan)
		} else if in.session, err = f.drawSession(opt); err == nil {
			ok, err = feasible(ctx, in.session)
		}
		if err != nil {
			return nil, err
		}
		if ok {
			list = append(list, in)
		}
	}
	return list, ctx.Err()
}

func (f Family) drawOnAir(seed uint64) (*model.Plan, error) {
	mesh, err := airbench.DrawSized(f.onAir[0], f.onAir[1], seed)
	if err != nil {
		return nil, err
	}
	mesh.Plan.Budgets, err = mdroute.WiFiBudgets(mesh.Plan, 0)
	return mesh.Plan, err
}

func (f Family) drawSession(opt generate.Options) (*model.Instance, error) {
	if !f.neighbours {
		return generate.Draw(opt)
	}
	p, err := generate.Plan(opt, generate.PlanOptions{Sessions: 1, Hops: 1})
	if err != nil {
		return nil, err
	}
	return &model.Instance{Network: p.Network, Session: p.Sessions[0].Session}, nil
}

func feasible(ctx context.Context, in *model.Instance) (bool, error) {
	r, err := mdroute.Solve(ctx, in, mdroute.Options{SolverName: "none", Search: mdroute.Search{Epsilon: 0.5}})
	return err == nil && r.Status != mdroute.Infeasible, err
}

// readIndex returns the rows below a CSV file's header.
func readIndex(path string, columns ...string) ([][]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) < 2 || len(rows[0]) < len(columns) {
		return nil, fmt.Errorf("%s needs a header, and on each further line %s", path, strings.Join(columns, ", "))
	}
	return rows[1:], nil
}

// realSessions reads the sessions that dir/optima.csv lists as file, source and
// target: up to n of each file, taking the files in turn.
func realSessions(dir string, n int) ([]instance, error) {
	index := filepath.Join(dir, "optima.csv")
	rows, err := readIndex(index, "a file", "a source", "a target")
	if err != nil {
		return nil, err
	}
	var rounds [][][]string // The ith holds the ith session of each file.
	taken := map[string]int{}
	for _, row := range rows {
		i := taken[row[0]]
		if taken[row[0]]++; i == len(rounds) {
			rounds = append(rounds, nil)
		}
		rounds[i] = append(rounds[i], row)
	}
	var list []instance
	for _, row := range slices.Concat(rounds[:min(n, len(rounds))]...) {
		in, _, err := netio.ReadFile(filepath.Join(dir, row[0]), netio.Options{})
		if err != nil {
			return nil, err
		}
		in.Session = model.Session{Source: row[1], Target: row[2], Rates: [2]float64{128, 128}}
		if err := in.Validate(); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", index, row[0], err)
		}
		list = append(list, instance{name: strings.Join(row[:3], " "), session: in})
	}
	return list, nil
}

// knownPlans reads the plans that dir/known.csv lists with their best distortion:
// those of over 50 nodes, or the others.
func knownPlans(large bool) func(dir string, _ int) ([]instance, error) {
	return func(dir string, _ int) (list []instance, err error) {
		index := filepath.Join(dir, "known.csv")
		rows, err := readIndex(index, "a file", "its best distortion")
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			file, err := netio.LoadFile(filepath.Join(dir, row[0]), netio.Options{})
			if err != nil {
				return nil, err
			}
			known, err := strconv.ParseFloat(row[1], 64)
			if err != nil || !(known > 0 && known <= 1) || file.Plan == nil {
				return nil, fmt.Errorf("%s: %s must be a plan, and %q its distortion", index, row[0], row[1])
			}
			if len(file.Plan.Network.Nodes) > 50 == large {
				list = append(list, instance{name: strings.TrimSuffix(row[0], ".json"), plan: file.Plan, known: &known})
			}
		}
		return list, nil
	}
}
