package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	corev1 "k8s.io/api/core/v1"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/workers/pod"
	"chargesim.dev/chargesim/workers/source"
)

func newWorkerCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "worker",
		Short: "Run a shard, trials or an export in a pod (the operator starts this)",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			order := os.Getenv(pod.OrderVariable)
			if order == "" {
				return invalid.Errorf("a worker runs only in the operator's pods: use chargesim run on this machine")
			}
			err := runWorker(command.Context(), order)
			if err == nil {
				return nil
			}
			// If the termination message file is missing, Kubernetes reports the end of the log instead.
			if file, missing := os.OpenFile(corev1.TerminationMessagePathDefault, os.O_WRONLY, 0); missing == nil {
				_, unwritten := file.WriteString(err.Error())
				return errors.Join(err, unwritten, file.Close())
			}
			return err
		},
	}
}

func runWorker(ctx context.Context, order string) (err error) {
	worker := pod.Worker{Inputs: source.MountRoot, Patience: time.Minute, Log: newLogger()}
	if worker.Order, err = pod.DecodeOrder(order); err != nil {
		return err
	}
	if worker.Index, err = strconv.Atoi(cmp.Or(os.Getenv("JOB_COMPLETION_INDEX"), "0")); err != nil {
		return err
	}
	access, err := os.ReadFile(path.Join(pod.AccessFolder, pod.AccessFile))
	if err != nil {
		return err
	}
	if err := json.Unmarshal(access, &worker.Access); err != nil {
		return err
	}
	return worker.Run(ctx)
}
