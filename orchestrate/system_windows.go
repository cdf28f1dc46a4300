package orchestrate

import (
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// openLibrary looks for the library's own dependencies in its folder.
func openLibrary(path string) (uintptr, error) {
	handle, err := windows.LoadLibraryEx(path, 0, windows.LOAD_WITH_ALTERED_SEARCH_PATH)
	return uintptr(handle), err
}

func findSymbol(library uintptr, name string) (uintptr, error) {
	return windows.GetProcAddress(windows.Handle(library), name)
}

// releaseLibrary lets the library's file be moved.
func releaseLibrary(library uintptr) {
	_ = windows.FreeLibrary(windows.Handle(library)) // If it stays loaded, the move reports it.
}

// isolate keeps the console's Ctrl-C from the command, where it would pass for a crash.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
}

// end kills a started command.
func end(cmd *exec.Cmd) error { return cmd.Process.Kill() }
