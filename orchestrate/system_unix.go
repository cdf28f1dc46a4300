//go:build unix

package orchestrate

import (
	"os/exec"
	"syscall"

	"github.com/ebitengine/purego"
)

func openLibrary(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_LAZY|purego.RTLD_LOCAL)
}

func findSymbol(library uintptr, name string) (uintptr, error) { return purego.Dlsym(library, name) }

// releaseLibrary lets the library's file be moved, which needs nothing here.
func releaseLibrary(uintptr) {}

// isolate gives the command a process group of its own. So a terminal's Ctrl-C
// does not pass for a crash, and end reaches whatever a wrapper script started.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
}

// end kills a started command and its descendants.
func end(cmd *exec.Cmd) error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
