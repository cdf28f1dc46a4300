package ns3

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/mdroute/mdroute/internal/base/atomicfile"
	"github.com/mdroute/mdroute/internal/base/child"
	"github.com/mdroute/mdroute/internal/proof/result"
	"github.com/mdroute/mdroute/internal/search/wifi"
)

// PlayInFull plays sessions, and first keeps their scenario if the options say so.
func (s *Simulator) PlayInFull(ctx context.Context, air *wifi.Air, sessions []result.Session, opt Options) (*result.Simulation, error) {
	sc, err := newScenario(air, sessions, full, opt)
	if err == nil && opt.Keep != "" {
		err = s.keep(sc, opt.Keep)
	}
	if err != nil {
		return nil, err
	}
	simulation, _, err := s.play(ctx, sc, "simulating", opt)
	return simulation, err
}

// Try plays sessions briefly, in a stage of this name. Beside the result it returns
// what each radio link's attempts came to.
func (s *Simulator) Try(ctx context.Context, air *wifi.Air, sessions []result.Session, stage string, opt Options) (*result.Simulation, []wifi.Measurement, error) {
	opt.Seconds = 0
	sc, err := newScenario(air, sessions, trial, opt)
	if err != nil {
		return nil, nil, err
	}
	return s.play(ctx, sc, stage, opt)
}

func (s *Simulator) play(ctx context.Context, sc *scenario, stage string, opt Options) (*result.Simulation, []wifi.Measurement, error) {
	work, err := os.MkdirTemp("", "mdroute-ns3-")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(work) //nolint:errcheck // The result stands without it.
	if err := os.WriteFile(filepath.Join(work, "mesh.txt"), sc.text(), 0o666); err != nil {
		return nil, nil, err
	}
	// ns-3 would take logging, seeds and attributes from these.
	plain := []string{"NS_LOG=", "NS_GLOBAL_VALUE=", "NS_ATTRIBUTE_DEFAULT="}
	log := &progressLog{tell: func(done float64) { Tell(opt, stage, done) }}
	_, err = child.Command{Path: s.Program, Env: plain, Log: log}.Run(ctx, work, "mesh.txt", "result.json")
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	if err != nil {
		return nil, nil, fmt.Errorf("ns-%s failed: %w%s", s.Version, err, log.rest.LastLines())
	}
	var counts tally
	data, err := os.ReadFile(filepath.Join(work, "result.json"))
	if err == nil {
		err = json.Unmarshal(data, &counts)
	}
	if err == nil && !counts.matches(sc) {
		err = errors.New("it is not of this scenario")
	}
	if err != nil {
		return nil, nil, fmt.Errorf("ns-%s left no readable result: %w", s.Version, err)
	}
	simulation := sc.score(counts)
	simulation.Simulator = "ns-" + s.Version
	return simulation, sc.measurements(counts), nil
}

// progressLog reads the scenario's lines of progress, and keeps the end of the rest.
type progressLog struct {
	tell func(done float64)
	line []byte
	rest child.Tail
}

func (l *progressLog) Write(p []byte) (int, error) {
	const longest = 4096
	for part := range bytes.Lines(p) {
		l.line = append(l.line, part...)
		if part[len(part)-1] != '\n' && len(l.line) < longest {
			continue
		}
		var done float64
		if _, err := fmt.Sscanf(string(l.line), "played %g", &done); err != nil {
			_, _ = l.rest.Write(l.line) // It cannot fail.
		} else {
			l.tell(done)
		}
		l.line = l.line[:0]
	}
	return len(p), nil
}

// CheckEmpty fails unless dir is new, an empty folder, or "".
func CheckEmpty(dir string) error {
	entries, err := os.ReadDir(dir)
	if len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s must be a new or empty folder", dir)
	}
	return nil
}

// keep writes all that it takes to build and play a scenario without mdroute.
func (s *Simulator) keep(sc *scenario, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var flags []string
	for _, flag := range s.flags() {
		flags = append(flags, "'"+strings.ReplaceAll(flag, "'", `'\''`)+"'")
	}
	script := fmt.Sprintf(`#!/bin/sh
# Builds scenario.cc with ns-%s, and plays mesh.txt. The counts go to result.json.
set -e
cd "$(dirname "$0")"
[ scenario -nt scenario.cc ] || "${CXX:-c++}" %s
./scenario mesh.txt result.json >/dev/null
cat result.json
`, s.Version, strings.Join(flags, " "))
	for name, data := range map[string][]byte{"scenario.cc": source, "mesh.txt": sc.text(), "run.sh": []byte(script)} {
		err := atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
			_, err := w.Write(data)
			return err
		})
		if err != nil {
			return err
		}
	}
	return os.Chmod(filepath.Join(dir, "run.sh"), 0o755)
}
