package peer

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/mdroute/mdroute/internal/base/child"
	"github.com/mdroute/mdroute/orchestrate"
)

// The settings that docs/export.md gives.
const (
	HighsTolerances = "mip_abs_gap=0\nmip_feasibility_tolerance=1e-8\nprimal_feasibility_tolerance=1e-9\ndual_feasibility_tolerance=1e-9\n"
	CbcTolerances   = "-primalT 1e-9 -dualT 1e-9 -integerT 1e-9 -increment 1e-9"
)

func findHighs(_ context.Context, s *Solver, _ string) error {
	found, err := orchestrate.Locate("highs-exec")
	s.Version, s.command = found.Version, child.Command{Path: found.Path, Env: child.OwnLibraries(found.Path, "libhighs.so*")}
	return err
}

func runHighs(r *run) error {
	options := fmt.Sprintf("mip_rel_gap=%g\n%sthreads=1\ntime_limit=%g\nlog_file=\"\"\n", r.Gap, HighsTolerances, r.TimeLimit.Seconds())
	if err := os.WriteFile(r.path(".opt"), []byte(options), 0o666); err != nil {
		return err
	}
	output, err := r.start(filepath.Base(r.Model), "--options_file", r.file(".opt"), "--solution_file", r.file(".sol"))
	if strings.Contains(output.String(), "reached time_limit while parsing") {
		r.Status, r.Reason = TimeLimit, "its time ran out while it read the model"
		return nil
	}
	head := r.head()
	if err != nil && (child.ExitCode(err) != 1 || head == "") { // 1 is a warning.
		return err
	}
	r.Bound = lastNumber(output.String(), `Dual bound +(\S+)`)
	return r.conclude(output, last(head, `^Model status\s+(.*)`), [][2]string{
		{"Optimal", Optimal}, {"Infeasible", Infeasible}, {"Primal infeasible or unbounded", Infeasible},
		{"Time limit", TimeLimit}, {"Memory limit", MemoryLimit},
	})
}

func findCbc(ctx context.Context, s *Solver, _ string) (err error) {
	if s.command.Path, err = exec.LookPath("cbc"); err != nil {
		return errors.New("cbc is not on PATH; install coinor-cbc with apt, or cbc with brew")
	}
	s.Version, err = s.command.Version(ctx, "-quit", regexp.MustCompile(`Version: +(\w[\w.]*)`))
	return err
}

func runCbc(r *run) error {
	output, err := r.start(append([]string{filepath.Base(r.Model)}, strings.Fields(fmt.Sprintf(
		"%s -ratioGap %g -timeMode elapsed -seconds %g -solve -solution %s", CbcTolerances, r.Gap, r.TimeLimit.Seconds(), r.file(".sol")))...)...)
	if err != nil {
		return err
	}
	head := r.head()
	status := last(head, `^(.*) - objective value`)
	// Its line "Lower bound" has only three decimals.
	r.Bound = lastNumber(output.String(), `\(best possible (\S+)\)`)
	if objective := lastNumber(head, `objective value (\S+)`); objective != nil && strings.HasPrefix(status, "Optimal") {
		r.Bound = new(*objective * (1 - r.Gap))
	}
	err = r.conclude(output, status, [][2]string{{"Optimal", Optimal}, {"Infeasible", Infeasible}, {"Integer infeasible", Infeasible}, {"Stopped on", TimeLimit}})
	if r.Status == Infeasible && r.Seconds >= r.TimeLimit.Seconds() { // So it calls a preprocessing that ran out of time.
		r.Status = TimeLimit
	}
	return err
}

func findGLPK(_ context.Context, s *Solver, _ string) error {
	found, err := orchestrate.Locate("glpk")
	s.Version, s.command.Path = found.Version, found.Path
	return err
}

func runGLPK(r *run) error {
	seconds := int(min(math.Ceil(r.TimeLimit.Seconds()), 2e6)) // It counts milliseconds in 32 bits.
	output, err := r.start("--freemps", filepath.Base(r.Model), "--nopresol", "--nointopt",
		"--mipgap", fmt.Sprint(r.Gap), "--tmlim", strconv.Itoa(seconds), "-o", r.file(".sol"))
	if err != nil {
		return err
	}
	// The file's status does not tell a limit from an infeasible LP, but the log does.
	head, log := r.head(), output.String()
	status := last(head, `Status: +(.*)`)
	r.Bound = lastNumber(log, `>= +([-\d]\S+)`)
	if status == "INTEGER OPTIMAL" {
		r.Bound = lastNumber(head, `Objective: +obj = (\S+)`)
	} else if end := last(log, `(TIME LIMIT|RELATIVE MIP GAP|NO (?:PRIMAL )?FEASIBLE)`); end != "" {
		status = end
	}
	return r.conclude(output, status, [][2]string{
		{"INTEGER OPTIMAL", Optimal}, {"RELATIVE MIP GAP", Optimal}, {"INTEGER EMPTY", Infeasible}, {"NO ", Infeasible}, {"TIME LIMIT", TimeLimit},
	})
}

// head returns the start of the solution file, or "" if there is none.
func (r *run) head() string {
	f, err := os.Open(r.path(".sol"))
	if err != nil {
		return ""
	}
	defer f.Close()                                //nolint:errcheck // It is only read.
	text, _ := io.ReadAll(io.LimitReader(f, 1024)) // What cannot be read has no status.
	return string(text)
}

// conclude sets the status from the solver's own words, by how they start.
func (r *run) conclude(output *child.Tail, words string, meanings [][2]string) error {
	for _, m := range meanings {
		if strings.HasPrefix(words, m[0]) {
			r.Status = m[1]
			return nil
		}
	}
	if words == "" {
		return withLastLine(fmt.Errorf("it wrote no %s with a status", r.file(".sol")), output)
	}
	return fmt.Errorf("it ended with the status %.80q", words)
}

// last returns the first group of the pattern's last match, or "".
func last(text, pattern string) string {
	matches := regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1)
	if matches == nil {
		return ""
	}
	return strings.TrimSpace(matches[len(matches)-1][1])
}

func lastNumber(text, pattern string) *float64 {
	if v, err := strconv.ParseFloat(last(text, pattern), 64); err == nil {
		return &v
	}
	return nil
}
