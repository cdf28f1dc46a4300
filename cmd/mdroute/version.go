package main

import "github.com/urfave/cli/v2"

func addVersion(*cli.App) {}
