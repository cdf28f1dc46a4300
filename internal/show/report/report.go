// Package report turns the run of a session or of a plan into one HTML page that
// works offline. The page's markup, style and scripts are the files in web/.
package report

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/mdroute/mdroute/internal/base/safetext"
	"github.com/mdroute/mdroute/internal/show/inspect"
)

//go:embed web
var web embed.FS

// scripts are joined in this order into the page's one script.
var scripts = []string{
	"dom.js", "viewport.js", "labels.js", "network.js", "backdrop.js", "map.js", "tree.js", "chart.js",
	"details.js", "report.js", "session.js", "sessions.js", "plan.js", "main.js",
}

// policy lets the page run its own script and style, known by their hashes, and
// nothing else: no request of any kind, and no text turned into markup.
const policy = "default-src 'none'; script-src '%s'; style-src '%s'; base-uri 'none'; form-action 'none'; " +
	"require-trusted-types-for 'script'; trusted-types 'none'"

// head is what the page shows without its script.
type head struct {
	Title, Status, Verdict string
	// Warning, if any, says that the figures will mislead.
	Warning string
	Figures inspect.Facts
	// TreeNote tells a reader what to do with the tree, or why there is so little of it.
	TreeNote string
}

// render writes the page. It returns the warnings of subproblems whose files could
// not be read, which the page shows too.
func render(w io.Writer, h head, d *data) (warnings []string, err error) {
	for _, s := range d.Subproblems {
		warnings = append(warnings, s.Warnings...)
	}
	packed, err := pack(d)
	if err != nil {
		return nil, err
	}
	style, err := source("page.css")
	if err != nil {
		return nil, err
	}
	script, err := source(scripts...)
	if err != nil {
		return nil, err
	}
	script = `"use strict";` + "\n" + script
	page, err := template.ParseFS(web, "web/page.html")
	if err != nil {
		return nil, err
	}
	return warnings, page.Execute(w, map[string]any{
		"Policy":   fmt.Sprintf(policy, hash(script), hash(style)),
		"Style":    template.CSS(style),
		"Script":   template.JS(script),
		"Data":     template.HTML(packed), // Base 64 holds no markup.
		"Title":    safetext.Line(h.Title),
		"Status":   safetext.Line(h.Status),
		"Verdict":  safetext.Line(h.Verdict),
		"Warning":  h.Warning,
		"Figures":  h.Figures,
		"TreeNote": h.TreeNote,
		"Plan":     d.Plan != nil,
	})
}

// source joins files of web/. A browser turns CRLF into LF before it checks a
// hash, and a checkout on Windows may hold CRLF.
func source(names ...string) (string, error) {
	var texts []string
	for _, name := range names {
		text, err := web.ReadFile("web/" + name)
		if err != nil {
			return "", err
		}
		texts = append(texts, strings.ReplaceAll(string(text), "\r\n", "\n"))
	}
	return strings.Join(texts, "\n"), nil
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}

// pack returns v as gzipped JSON in base 64. A nil list becomes an empty one.
func pack(v any) (string, error) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	if err := json.MarshalWrite(zip, v); err != nil {
		return "", err
	}
	err := zip.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes()), err
}
