package orchestrate

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// command is a program to run with no shell and no standard input.
type command struct {
	path string
	// env is added to this process's environment.
	env []string
}

// run waits for the command, and returns the end of what it printed. When ctx
// ends, the command is killed and the error is the context's cause.
func (c command) run(ctx context.Context, dir string, args ...string) (*tail, error) {
	cmd := exec.CommandContext(ctx, c.path, args...)
	output := new(tail)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, output, output
	cmd.Env = append(os.Environ(), c.env...)
	cmd.Cancel = func() error { return end(cmd) }
	cmd.WaitDelay = time.Second // for a descendant that holds the output open
	isolate(cmd)
	// Linux signals the parent's death when the thread that forked ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err := cmd.Run()
	if cmd.Process != nil {
		_ = end(cmd) // It fails unless the command left a descendant running.
	}
	switch {
	case errors.Is(err, exec.ErrWaitDelay):
		err = nil
	case err != nil && ctx.Err() != nil:
		err = context.Cause(ctx)
	}
	return output, err
}

// tail keeps the end of a stream, however long it is.
type tail struct{ text []byte }

func (t *tail) Write(p []byte) (int, error) {
	const most = 4096
	t.text = append(t.text, p...)
	if extra := len(t.text) - most; extra > 0 {
		t.text = t.text[:copy(t.text, t.text[extra:])]
	}
	return len(p), nil
}

// lastLines quotes the last few lines for an error, each after a line break.
func (t *tail) lastLines() string {
	const most = 8
	var lines []string
	for line := range strings.Lines(string(t.text)) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, "\n| "+line)
		}
	}
	return strings.Join(lines[max(0, len(lines)-most):], "")
}
