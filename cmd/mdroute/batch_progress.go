package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progressBar counts work on standard error, if that is a terminal. It ignores
// errors, since a bar that cannot be drawn is no reason to stop the work.
type progressBar struct {
	total, before int
	label         string
	visible       bool
	bar           *progressbar.ProgressBar
}

func newProgressBar(total int, label string, wanted bool) *progressBar {
	return &progressBar{total: total, label: label, visible: wanted && total > 0 && showProgress()}
}

// set shows how much is done. The bar leaves out what was done at the first call,
// which would spoil its estimate of the time left.
func (p *progressBar) set(done int) {
	if !p.visible {
		return
	}
	if p.bar == nil {
		p.before = done
		p.bar = progressbar.NewOptions(max(1, p.total-done),
			progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(p.label),
			progressbar.OptionShowCount(), progressbar.OptionSetWidth(24), progressbar.OptionUseANSICodes(true),
			progressbar.OptionThrottle(100*time.Millisecond))
	}
	_ = p.bar.Set(done - p.before)
}

// clear erases the bar until the next set.
func (p *progressBar) clear() {
	if p.bar != nil {
		_, _ = os.Stderr.WriteString("\r\x1b[K")
	}
}
