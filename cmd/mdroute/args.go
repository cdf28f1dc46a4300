package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst moves a command's flags ahead of its arguments, because the cli
// package stops reading flags at the first argument. Whatever follows "--" stays
// an argument. It has the command warn of flags that were given twice in vain.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	at := 1
	for at < len(args) && strings.HasPrefix(args[at], "-") { // Global flags take no values.
		at++
	}
	if at >= len(args) || app.Command(args[at]) == nil {
		return args, nil
	}
	command := app.Command(args[at])
	flags := slices.Clone(args[:at+1])
	var rest []string
	given := map[cli.Flag]int{}
	for i := at + 1; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			rest = append(rest, args[i+1:]...)
			break
		}
		if len(arg) < 2 || arg[0] != '-' || '0' <= arg[1] && arg[1] <= '9' {
			rest = append(rest, arg)
			continue
		}
		name, value, joined := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		if name == "h" || name == "help" {
			return []string{args[0], command.Name, "--help"}, nil
		}
		flag, err := findFlag(app, command, name)
		if err != nil {
			return nil, badInput(err)
		}
		given[flag]++
		flags = append(flags, "--"+flag.Names()[0]) // The cli package refuses two names of one flag.
		if joined {
			flags[len(flags)-1] += "=" + value
		} else if doc, ok := flag.(cli.DocGenerationFlag); ok && doc.TakesValue() {
			i++
			if i == len(args) || strings.HasPrefix(args[i], "--") && flagNamed(command, args[i][2:]) != nil {
				return nil, badInput(fmt.Errorf("%s needs a value", arg))
			}
			flags = append(flags, args[i])
		}
	}
	warnOfRepeats(command, given)
	return slices.Concat(flags, []string{"--"}, rest), nil
}

// warnOfRepeats puts the warnings off until the command has started its log.
func warnOfRepeats(command *cli.Command, given map[cli.Flag]int) {
	action := command.Action
	command.Action = func(c *cli.Context) error {
		for _, flag := range command.Flags {
			if list, ok := flag.(cli.DocGenerationSliceFlag); given[flag] > 1 && (!ok || !list.IsSliceFlag()) {
				name := flag.Names()[0]
				log.Warn().Msgf("--%s is given %d times; only the last counts, %q", name, given[flag], c.String(name))
			}
		}
		return action(c)
	}
}

func flagNamed(command *cli.Command, name string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func findFlag(app *cli.App, command *cli.Command, name string) (cli.Flag, error) {
	if flag := flagNamed(command, name); flag != nil {
		return flag, nil
	}
	var others []string
	for _, other := range app.Commands {
		if flagNamed(other, name) != nil {
			others = append(others, other.Name)
		}
	}
	if others != nil { // It is no slip, so a flag of similar spelling would mislead.
		return nil, fmt.Errorf("%s has no flag %q, which belongs to %s; see 'mdroute %[1]s --help'", command.Name, "--"+name, strings.Join(others, ", "))
	}
	if near := cli.SuggestFlag(command.Flags, name, true); near != "" {
		return nil, fmt.Errorf("%s has no flag %q; did you mean %s?", command.Name, "--"+name, near)
	}
	return nil, fmt.Errorf("%s has no flag %q; see 'mdroute %[1]s --help'", command.Name, "--"+name)
}

// wantArgs checks that the command has from least to most arguments.
func wantArgs(c *cli.Context, least, most int) error {
	usage := strings.TrimSpace(c.Command.HelpName + " " + c.Command.ArgsUsage)
	switch n := c.NArg(); {
	case n < least:
		return badInput(fmt.Errorf("an argument is missing; usage: %s", usage))
	case n > most:
		return badInput(fmt.Errorf("unexpected argument %q; usage: %s", c.Args().Get(most), usage))
	}
	return nil
}

// choice returns the value of a flag that must be one of the allowed words.
func choice(c *cli.Context, flag string, allowed ...string) (string, error) {
	value := strings.ToLower(c.String(flag))
	if !slices.Contains(allowed, value) {
		return "", badInput(fmt.Errorf("--%s is %q, but must be one of %s", flag, c.String(flag), strings.Join(allowed, ", ")))
	}
	return value, nil
}
