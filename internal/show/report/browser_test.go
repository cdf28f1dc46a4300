package report

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	cdpnetwork "github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"github.com/mdroute/mdroute/internal/show/inspect"
	"github.com/mdroute/mdroute/internal/testkit/testenv"
)

// chromium is a headless browser that can look up no host.
type chromium struct{ ctx context.Context }

func startBrowser(t testing.TB) chromium {
	t.Helper()
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	i := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if i < 0 {
		testenv.Missing(t, "chromium")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(names[i]), chromedp.DisableGPU,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 { // Chromium refuses to start its sandbox as root.
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	browser, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return chromium{browser}
}

// tab shows one page. Its methods end the test on any error.
type tab struct {
	testing.TB
	ctx context.Context
}

// writePage returns the address of a run's page.
func writePage(t testing.TB, run *inspect.Run) string {
	t.Helper()
	return store(t, page(t, run))
}

// store returns the address of a page with this text.
func store(t testing.TB, html string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(file, []byte(html), 0o600); err != nil {
		t.Fatal(err)
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}).String()
}

// open shows a page. When the test ends, the page must have asked for nothing
// but itself, and written nothing to the console.
func open(t testing.TB, browser chromium, address string) tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(browser.ctx)
	t.Cleanup(closeTab)
	ctx, cancel := context.WithTimeout(ctx, 3*time.Minute)
	t.Cleanup(cancel)
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(1280, 800))
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, cdpnetwork.RequestWillBeSent)
	t.Cleanup(func() {
		// Events arrive in order, so these two mark the end of each stream.
		eval[any](p, `console.log("end")`)
		p.do(chromedp.Navigate("data:,end"))
		for m, err := range messages {
			if err == nil && m.Text == "end" {
				break
			}
			t.Errorf("console: %v (%v)", m, err)
		}
		itself, _, _ := strings.Cut(address, "#")
		for r, err := range requests {
			if must(r, err).Request.URL == "data:,end" {
				break
			}
			if r.Request.URL != itself {
				t.Errorf("the page asked for %s", r.Request.URL)
			}
		}
	})
	p.do(chromedp.Navigate(address), loaded)
	return p
}

var loaded = chromedp.WaitReady(chromedp.CSS("body[data-ready], #failure:not([hidden])"))

func (p tab) reload() {
	p.Helper()
	p.do(chromedp.Reload(), loaded)
}

// do acts, and waits until the page has been painted again.
func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
	eval[bool](p, `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
}

// eval evaluates an expression or, given arguments, calls it.
func eval[T any](p tab, script string, args ...any) T {
	p.Helper()
	if len(args) > 0 {
		script = fmt.Sprintf("(%s)(...%s)", script, must(json.Marshal(args)))
	}
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%s: %v", script, err)
	}
	return value
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// wantText wants each text to be visible in an element.
func (p tab) wantText(selector string, texts ...string) {
	p.Helper()
	got := eval[string](p, `(selector, e = document.querySelector(selector)) => e.checkVisibility() ? e.innerText : ""`, selector)
	for _, text := range texts {
		if !strings.Contains(got, text) {
			p.Errorf("no %q in %s:\n%s", text, selector, got)
		}
	}
}

// place returns where in the window the "tree" has a subproblem, or the "map" a node.
func (p tab) place(canvas string, id int) (x, y float64) {
	p.Helper()
	at := eval[[2]float64](p, `(name, id) => {
		const {left, top} = $(name).getBoundingClientRect(), [x, y] = report[name].at(id);
		return [left + x, top + y];
	}`, canvas, id)
	return at[0], at[1]
}

func (p tab) clickSubproblem(id int) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.place("tree", id)))
	p.wantText("#map-caption", fmt.Sprintf("Subproblem %d:", id))
}

func (p tab) find(text string) {
	p.Helper()
	p.do(chromedp.SendKeys(chromedp.CSS("#find-text"), text+"\r"))
}

// painted reports whether the map's pixels about the middle of a link have a colour of the style sheet.
func (p tab) painted(link int, colour string) bool {
	p.Helper()
	return p.paintedAt(link, 0.5, colour)
}

// paintedAt is painted for the point that lies a share along the link.
func (p tab) paintedAt(link int, share float64, colour string) bool {
	p.Helper()
	return eval[bool](p, `(link, share, name) => {
		const probe = Object.assign(el("canvas").getContext("2d", {willReadFrequently: true}), {fillStyle: palette()[name]});
		const want = probe.fillStyle.match(/\w\w/g).map(hex => parseInt(hex, 16));
		const [x, y] = report.map.lane(link).along(share);
		probe.drawImage($("map"), Math.round(9 - x), Math.round(9 - y));
		const {data} = probe.getImageData(0, 0, 18, 18);
		return data.some((alpha, i) => i % 4 === 3 && alpha > 100 && want.every((v, k) => Math.abs(data[i - 3 + k] - v) < 30));
	}`, link, share, colour)
}

// brokenWords lists those that stand on two lines, though a line has room for them.
const brokenWords = `{
	const broken = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
	while (texts.nextNode()) {
		if (!texts.currentNode.parentElement.checkVisibility()) continue;
		for (const {0: word, index} of texts.currentNode.data.matchAll(/\S+/g)) {
			range.setStart(texts.currentNode, index);
			range.setEnd(texts.currentNode, index + word.length);
			if (word.length <= 32 && new Set([...range.getClientRects()].map(box => box.top)).size > 1) broken.push(word);
		}
	}
	broken;
}`

// fitsPhone loads the page afresh on a phone's screen. It must not scroll sideways,
// must break no word, and must keep its search box and these labels on the map.
func (p tab) fitsPhone(labels ...string) {
	p.Helper()
	for _, screen := range []int64{360, 390} {
		p.do(chromedp.EmulateViewport(screen, 700))
		p.reload()
		if width := eval[int64](p, `document.documentElement.scrollWidth`); width > screen {
			p.Errorf("on a screen of %d pixels, the page is %d wide", screen, width)
		}
		if width := eval[int](p, `$("find-text").clientWidth`); width < 200 {
			p.Errorf("on a screen of %d pixels, the search box is %d wide", screen, width)
		}
		if broken := eval[[]string](p, brokenWords); len(broken) > 0 {
			p.Errorf("on a screen of %d pixels, these words are broken: %q", screen, broken)
		}
		written := eval[[]string](p, `{
			const texts = [], ctx = report.map.view.blank($("map"));
			ctx.fillText = text => texts.push(text);
			report.map.draw(ctx);
			texts;
		}`)
		for _, label := range labels {
			if !slices.Contains(written, label) {
				p.Errorf("on a screen of %d pixels, the map has no label %q among %q", screen, label, written)
			}
		}
	}
}
