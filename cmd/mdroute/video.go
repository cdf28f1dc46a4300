package main

import "github.com/urfave/cli/v2"

func videoCommand() *cli.Command { return &cli.Command{Name: "video", Hidden: true} }
