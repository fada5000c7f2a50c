// Command chargesim simulates city-scale electric-vehicle charging, on this machine or on Kubernetes.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"chargesim.dev/chargesim/api/invalid"
	_ "chargesim.dev/chargesim/cmd/chargesim/internal/heapgrowth" // It tunes the garbage collector.
)

// Exit codes.
const (
	exitFailed   = 1
	exitBadInput = 2
)

func main() { os.Exit(execute()) }

func execute() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal ends the process at once.

	root := newRootCommand()
	started := false
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := command.ValidateRequiredFlags()
		started = err == nil
		return err
	}
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "chargesim:", err)
	if !started {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	}
	if !started || invalid.Is(err) {
		return exitBadInput
	}
	return exitFailed
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "chargesim",
		Short:         "Simulate city-scale electric-vehicle charging, here or on Kubernetes",
		Version:       buildVersion(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	if strings.HasPrefix(filepath.Base(os.Args[0]), "kubectl-") { // kubectl runs the binary as a plugin.
		root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl chargesim"}
	}
	root.AddCommand(
		newRunCommand(),
		newValidateCommand(),
		newInitCommand(),
		newInspectCommand(),
		newSubmitCommand(),
		newResultsCommand(),
		newOperatorCommand(),
		newWorkerCommand(),
		newNATSCommand(),
		newVersionCommand(),
	)
	return root
}
