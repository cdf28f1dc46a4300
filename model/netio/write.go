package netio

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/mdroute/mdroute/model"
)

// An output gathers a file piece by piece. Errors wait until Flush.
type output struct{ *bufio.Writer }

// write checks that the instance can be read back, and then lets body write it.
// The session may be incomplete.
func write(w io.Writer, in *model.Instance, body func(output)) error {
	if err := checkWritable(in); err != nil {
		return fmt.Errorf("cannot write the network: %w", err)
	}
	out := output{bufio.NewWriterSize(w, 1<<16)}
	body(out)
	return out.Flush()
}

func (o output) text(pieces ...string) {
	for _, piece := range pieces {
		_, _ = o.WriteString(piece)
	}
}

// number writes x between two pieces of text, or nothing if it is not finite:
// an unlimited bandwidth, or the burst of a link that is never up.
func (o output) number(before string, x float64, after string) {
	if isFinite(x) {
		_, _ = o.Write(append(appendNumber(append(o.AvailableBuffer(), before...), x), after...))
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func checkWritable(in *model.Instance) error {
	if in.Network == nil || len(in.Network.Nodes) == 0 {
		return errors.New("it has no nodes")
	}
	ids := make(map[string]struct{}, len(in.Network.Nodes))
	for i, node := range in.Network.Nodes {
		switch ids[node.ID] = struct{}{}; {
		case node.ID == "" || len(ids) != i+1:
			return fmt.Errorf("the id %s of node %d is empty or not unique", quote(node.ID), i)
		case !utf8.ValidString(node.ID) || !utf8.ValidString(node.Name) || max(len(node.ID), len(node.Name)) > maxIDBytes:
			return fmt.Errorf("the id or name of node %d is not UTF-8 text of at most %d bytes", i, maxIDBytes)
		case node.Placed && !(isFinite(node.X) && isFinite(node.Y)):
			return fmt.Errorf("the position of node %s is not finite", quote(node.ID))
		}
	}
	s := in.Session
	if s.Rates == [2]float64{} {
		s.Rates = [2]float64{1, 1}
	}
	if err := s.Validate(); err != nil {
		return err
	}
	return in.Network.Validate()
}

func hasUnlimitedLink(n *model.Network) bool {
	return slices.ContainsFunc(n.Links, func(l model.Link) bool { return math.IsInf(l.Bandwidth, 1) })
}

// encodeIDs spells each id once, for all the links that name it.
func encodeIDs(n *model.Network, encode func(string) string) []string {
	ids := make([]string, len(n.Nodes))
	for i, node := range n.Nodes {
		ids[i] = encode(node.ID)
	}
	return ids
}
