package netio

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/mdroute/mdroute/model/netio/internal/build"
	"github.com/mdroute/mdroute/model/netio/internal/formats"
	"github.com/mdroute/mdroute/model/netio/internal/history"
	"github.com/mdroute/mdroute/model/netio/internal/plain"
)

// A snapshotFile is a file of a folder, and what reading it showed.
type snapshotFile struct {
	name, format string
	time         history.Time
	links        int
	// endsMidLine says that a format with no closing mark lacks its last line feed.
	endsMidLine bool
	// err is why it is skipped.
	err error
}

// A folder is a history with a snapshot in each file.
type folder struct {
	path string
	opt  Options
}

// loadFolder reads the files in the order of their names. It reads them again if
// that turns out to be the wrong order, to include one that was cut short, or to
// have misled a forecast about the number of snapshots.
func loadFolder(path string, opt Options) (*build.Result, error) {
	f := folder{path, opt}
	all, err := f.list()
	if err != nil {
		return nil, err
	}
	union, averager, err := f.average(all)
	if err != nil {
		return nil, err
	}
	read := readable(all)
	if len(read) == 0 {
		return nil, fmt.Errorf("no file in the folder is a snapshot of a network; %w", all[0].err)
	}
	markCutShort(read)
	files := inOrder(readable(all))
	if !slices.Equal(files, read) || opt.Forecast && len(files) < len(all) {
		if union, averager, err = f.average(files); err != nil {
			return nil, err
		}
	}
	var snapshots []history.Snapshot
	for _, file := range readable(files) {
		snapshots = append(snapshots, history.Snapshot{Name: file.name, Time: file.time})
	}
	if len(snapshots) < len(files) {
		return nil, errChanged
	}
	links := union.Len()
	walk := func(use func(history.Snapshot) error) error { return f.walkAgain(files, links, use) }
	r := union.Finish(averager, snapshots, &build.Past{Snapshots: len(files), Walk: walk})
	r.Warnings = append(r.Warnings, folderWarnings(all)...)
	return r, nil
}

var (
	errChanged = errors.New("a snapshot changed while the folder was being read")
	digits     = regexp.MustCompile(`\d+`)
)

// list returns the files that are not hidden, by name, with 9 before 10.
func (f folder) list() (files []*snapshotFile, err error) {
	entries, err := os.ReadDir(f.path)
	if err != nil {
		return nil, err
	}
	padded := map[string]string{}
	for _, entry := range entries {
		name := entry.Name()
		if info, err := os.Stat(filepath.Join(f.path, name)); name[0] != '.' && (err != nil || info.Mode().IsRegular()) {
			files = append(files, &snapshotFile{name: name})
			padded[name] = digits.ReplaceAllStringFunc(name, func(number string) string { return fmt.Sprintf("%020s", number) })
		}
	}
	if files == nil {
		return nil, errors.New("the folder has no files to read as snapshots")
	}
	slices.SortStableFunc(files, func(a, b *snapshotFile) int { return strings.Compare(padded[a.name], padded[b.name]) })
	return files, nil
}

func (f folder) average(files []*snapshotFile) (*build.Union, *history.Averager, error) {
	union, averager := &build.Union{}, history.NewAverager(0, len(files), f.opt.Forecast)
	return union, averager, f.each(files, func(file *snapshotFile, now snapshotFile, b *build.Builder) error {
		if *file = now; b == nil { // It is skipped.
			return nil
		}
		samples, err := union.Add(b)
		averager.Add(samples)
		return err
	})
}

// walkAgain gives the snapshots of files that have been averaged, with all their links in the same places.
func (f folder) walkAgain(files []*snapshotFile, links int, use func(history.Snapshot) error) error {
	var union build.Union
	return f.each(files, func(file *snapshotFile, now snapshotFile, b *build.Builder) error {
		if now.err != nil || now.links != file.links {
			return fmt.Errorf("%s: %w", filepath.Join(f.path, file.name), errChanged)
		}
		samples, err := union.Add(b)
		if err != nil || len(samples) > links {
			return fmt.Errorf("%s: %w", f.path, errChanged)
		}
		for len(samples) < links { // These are yet to appear.
			samples = append(samples, history.Down(len(samples)))
		}
		return use(history.Snapshot{Name: file.name, Time: file.time, Samples: samples})
	})
}

// each reads files on all cores, and hands them to use in order. Only a few are in memory at a time.
func (f folder) each(files []*snapshotFile, use func(file *snapshotFile, now snapshotFile, b *build.Builder) error) error {
	type read struct {
		snapshotFile
		*build.Builder
	}
	var ahead []chan read
	for i, file := range files {
		for next := i + len(ahead); next < len(files) && len(ahead) <= runtime.GOMAXPROCS(0); next++ {
			done, name := make(chan read, 1), files[next].name
			ahead = append(ahead, done)
			go func() {
				file, b := f.read(name)
				done <- read{file, b}
			}()
		}
		r := <-ahead[0]
		ahead = ahead[1:]
		if err := use(file, r.snapshotFile, r.Builder); err != nil {
			return err
		}
		if f.opt.Progress != nil {
			f.opt.Progress(i+1, len(files))
		}
	}
	return nil
}

func (f folder) read(name string) (snapshotFile, *build.Builder) {
	failed := func(err error) (snapshotFile, *build.Builder) {
		return snapshotFile{name: name, err: plain.InFile(name, err)}, nil
	}
	r, err := os.Open(filepath.Join(f.path, name))
	if err != nil {
		return failed(err)
	}
	defer r.Close() //nolint:errcheck // It is only read.
	opt := f.opt
	opt.Forecast = false // A file with times of its own counts as their mean.
	b, text, err := parse(r, opt)
	if err != nil {
		return failed(err)
	}
	file := snapshotFile{name: name, format: b.Format, endsMidLine: formats.EndsMidLine(b.Format, text)}
	if file.links, file.time, err = b.FinishSnapshot(); err != nil {
		return failed(err)
	}
	if !file.time.IsKnown() {
		file.time = history.ParseTime(formats.OwnTime(text))
	}
	return file, b
}

func readable(files []*snapshotFile) []*snapshotFile {
	return slices.DeleteFunc(slices.Clone(files), func(f *snapshotFile) bool { return f.err != nil })
}

func medianLinks(files []*snapshotFile) int {
	links := make([]int, len(files))
	for i, file := range files {
		links[i] = file.links
	}
	slices.Sort(links)
	return links[len(links)/2]
}

// markCutShort skips a file that ends in the middle of a line, if most do not, and that
// has no more links than is usual. Its last figure may have lost digits too.
func markCutShort(files []*snapshotFile) {
	suspects := slices.DeleteFunc(slices.Clone(files), func(f *snapshotFile) bool { return !f.endsMidLine })
	usual := medianLinks(files)
	for _, file := range suspects {
		if 2*len(suspects) <= len(files) && file.links <= usual {
			file.err = fmt.Errorf("%s: unlike the others it ends in the middle of a line, so it may be cut short", file.name)
		}
	}
}

// inOrder sorts files by their own times, if all have one.
func inOrder(files []*snapshotFile) []*snapshotFile {
	if !slices.ContainsFunc(files, func(f *snapshotFile) bool { return !f.time.IsKnown() }) {
		slices.SortStableFunc(files, func(a, b *snapshotFile) int { return cmp.Compare(a.time, b.time) })
	}
	return files
}

func folderWarnings(all []*snapshotFile) (warnings []string) {
	const mostCauses, leastLinks = 3, 20
	var causes, small, formatNames []string
	usual := medianLinks(readable(all))
	for _, file := range all {
		switch {
		case file.err != nil:
			causes = append(causes, file.err.Error())
			continue
		case 2*file.links < usual && usual >= leastLinks:
			small = append(small, file.name)
		}
		if !slices.Contains(formatNames, file.format) {
			formatNames = append(formatNames, file.format)
		}
	}
	if skipped := len(causes); skipped > 0 {
		if skipped > mostCauses {
			causes = append(causes[:mostCauses], fmt.Sprintf("and %d more", skipped-mostCauses))
		}
		warnings = append(warnings, fmt.Sprintf("skipped %d of %s (%s)", skipped, plain.Count(len(all), "file"), strings.Join(causes, "; ")))
	}
	if small != nil {
		warnings = append(warnings, fmt.Sprintf("under half the usual %d links are up in %s, which counts as an outage; remove a file that was cut short", usual, plain.QuoteAll(small)))
	}
	if len(formatNames) > 1 {
		warnings = append(warnings, "the snapshots are in several formats, which may name nodes differently: "+strings.Join(formatNames, ", "))
	}
	return warnings
}
