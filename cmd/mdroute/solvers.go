package main

import "github.com/urfave/cli/v2"

func solversCommand() *cli.Command { return &cli.Command{Name: "solvers", Hidden: true} }
