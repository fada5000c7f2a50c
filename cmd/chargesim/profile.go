package main

import (
	"errors"
	"os"
	"runtime"
	"runtime/pprof"

	"github.com/spf13/cobra"
)

// profiles are the files that a run's profiles go to, for go tool pprof.
type profiles struct{ cpu, heap string }

func (p *profiles) addFlags(command *cobra.Command) {
	for name, path := range map[string]*string{"cpu-profile": &p.cpu, "heap-profile": &p.heap} {
		command.Flags().StringVar(path, name, "", "write a profile to this file")
		command.Flags().Lookup(name).Hidden = true
	}
}

func (p *profiles) during(run func() error) error {
	if p.cpu != "" {
		file, err := os.Create(p.cpu)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	if p.heap == "" {
		runtime.MemProfileRate = 0
		return run()
	}
	file, err := os.Create(p.heap)
	if err != nil {
		return err
	}
	// The heap profile dates from the last garbage collection, so it shows what the run held near its end.
	return errors.Join(run(), pprof.WriteHeapProfile(file), file.Close())
}
