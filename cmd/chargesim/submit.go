package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/client-go/tools/clientcmd"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers/remote"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/sweep"
)

func newSubmitCommand() *cobra.Command {
	var (
		cluster clusterFlags
		wait    bool
		format  outputFormat
	)
	command := &cobra.Command{
		Use:   "submit FILE",
		Short: "Create the Scenarios and Sweeps of a manifest on a cluster, and upload their files",
		Long: `Create the Scenarios and Sweeps of a manifest on a cluster, and upload the local files that they
name. FILE can be - for standard input.

Submitting again changes the objects that exist: a Sweep then runs only the trials that are new.`,
		Example: `  chargesim submit city.yaml --wait
  chargesim submit chargers.yaml -n planning`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if format != "" && !wait {
				return invalid.Errorf("--output prints the finished object, so it needs --wait")
			}
			client, submissions, err := submit(command, args[0], cluster, wait)
			if err != nil || !wait {
				return err
			}
			var outcomes []*local.Outcome
			for _, s := range submissions {
				run, failure := await(command, client, s.Ref)
				if err = errors.Join(err, failure); run.Status.Digest != "" || format != "" && run.Status.Phase != "" {
					outcomes = append(outcomes, outcomeOf(command, client.Results, s.Ref, run))
				}
			}
			err = errors.Join(err, format.print(command.OutOrStdout(), outcomes, len(submissions) > 1))
			printAlerts(command.ErrOrStderr(), outcomes)
			return err
		},
	}
	command.Flags().BoolVar(&wait, "wait", false, "wait for the runs to finish, and print their results")
	command.Flags().VarP(&format, "output", "o", "with --wait, print the object with its status, in place of a table")
	cluster.add(command)
	return command
}

func submit(command *cobra.Command, path string, cluster clusterFlags, wait bool) (*remote.Client, []*remote.Submission, error) {
	m, err := local.ReadManifest(path)
	if err != nil {
		return nil, nil, err
	}
	client, namespace, err := cluster.connect()
	if err != nil {
		return nil, nil, err
	}
	submissions, err := remote.Prepare(command.Context(), m, source.Local{Dir: filepath.Dir(path)}, namespace, cluster.namespace != "")
	if err != nil {
		return nil, nil, err
	}
	for _, name := range m.Skipped {
		warn(command, name+" is left out: create it with kubectl")
	}
	steps := command.OutOrStdout()
	if wait {
		steps = command.ErrOrStderr() // With --wait, standard output is for the results alone.
	}
	for _, s := range submissions {
		if err := client.Submit(command.Context(), s, func(step string) { fmt.Fprintln(steps, step) }); err != nil {
			return nil, nil, err
		}
	}
	return client, submissions, nil
}

// await shows the progress of a run, and whatever holds it up, until it finishes.
func await(command *cobra.Command, client *remote.Client, ref remote.Ref) (remote.Run, error) {
	w := watcher{command: command, ref: ref, bar: newProgressBar(os.Stderr)}
	run, err := client.Follow(command.Context(), ref, w.show)
	w.bar.clear()
	w.noteRound(run) // The last round may have ended since the last poll.
	return run, err
}

// watcher shows what is new in each status of a run.
type watcher struct {
	command *cobra.Command
	ref     remote.Ref
	bar     *progressBar
	reason  string
	rounds  int32
}

func (w *watcher) show(run remote.Run) {
	ready := run.Status.Ready()
	if ready.Reason != w.reason && (v1alpha1.IsTrouble(ready.Reason) || run.Status.Phase == v1alpha1.PhaseSuspended) {
		w.bar.clear()
		warn(w.command, fmt.Sprintf("%s: %s: %s", w.ref, ready.Reason, ready.Message))
	}
	w.reason = ready.Reason
	var percent float64
	_, _ = fmt.Sscanf(run.Status.Progress, "%f", &percent) // No progress shows as none.
	w.bar.show(w.ref.String()+" "+w.reason+results.Printable(searchOf(run).Describe()), percent/100)
	w.noteRound(run)
}

// noteRound logs each round of a search for sites once, even if a restarted operator replays it.
func (w *watcher) noteRound(run remote.Run) {
	if search := searchOf(run); search != nil && search.Rounds > w.rounds {
		w.rounds = search.Rounds
		w.bar.endRound(w.ref.String(), search)
	}
}

func searchOf(run remote.Run) *v1alpha1.SitingStatus {
	if run.Sweep == nil {
		return nil
	}
	return run.Sweep.Status.Siting
}

// download has the signature of remote.Client.Results.
type download func(context.Context, remote.Ref) (*results.Bundle, error)

// outcomeOf shows the warnings of a finished run and returns its outcome. Only the stored results say which warnings
// are alerts, which metrics are a mean over no values, and which sites a search chose.
func outcomeOf(command *cobra.Command, get download, ref remote.Ref, run remote.Run) *local.Outcome {
	const patience = 15 * time.Second // Printing a table must not wait for millions of stops.
	outcome := &local.Outcome{Scenario: run.Scenario, Sweep: run.Sweep}
	if run.Status.Digest != "" && (run.Scenario != nil || searchOf(run) != nil || len(run.Status.Warnings) > 0) {
		ctx, cancel := context.WithTimeout(command.Context(), patience)
		defer cancel()
		if bundle, err := get(ctx, ref); bundle != nil {
			outcome.Result, outcome.Summary = contentsOf(bundle)
		} else if run.Scenario != nil {
			warn(command, fmt.Sprintf("%s: a mean of nothing shows as 0, since the stored results could not be read: %v", ref, err))
		} else if searchOf(run) != nil {
			warn(command, fmt.Sprintf("%s: the sites and their costs are left out, since the stored results could not be read: %v", ref, err))
		}
	}
	warnOf(command, run.Status.Warnings, outcome)
	return outcome
}

func contentsOf(bundle *results.Bundle) (*metrics.Result, *sweep.Summary) {
	if bundle.Sweep != nil {
		return nil, &bundle.Sweep.Summary
	}
	return &bundle.Scenario.Result, nil
}

// clusterFlags choose a cluster and a namespace as kubectl's do.
type clusterFlags struct{ kubeconfig, context, namespace string }

func (f *clusterFlags) add(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.kubeconfig, "kubeconfig", "", "the kubeconfig `file` (default: $KUBECONFIG or ~/.kube/config)")
	flags.StringVar(&f.context, "context", "", "the kubeconfig's `context` (default: its current one)")
	flags.StringVarP(&f.namespace, "namespace", "n", "", "the `namespace` (default: the context's)")
}

func (f *clusterFlags) connect() (client *remote.Client, namespace string, err error) {
	rules, overrides := clientcmd.NewDefaultClientConfigLoadingRules(), &clientcmd.ConfigOverrides{CurrentContext: f.context}
	rules.ExplicitPath, overrides.Context.Namespace = f.kubeconfig, f.namespace
	loader := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, overrides)
	config, err := loader.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, "", invalid.Errorf("no cluster is set up: name a kubeconfig with --kubeconfig, or use chargesim run on this machine")
	}
	if err == nil {
		namespace, _, err = loader.Namespace()
	}
	if err != nil {
		return nil, "", &invalid.Error{Err: err}
	}
	client, err = remote.New(config)
	return client, namespace, err
}
