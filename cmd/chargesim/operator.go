package main

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"strings"
	"time"

	"github.com/go-logr/logr"
	"github.com/spf13/cobra"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	"k8s.io/klog/v2"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/controllers"
	"chargesim.dev/chargesim/workers/transport"
)

// operatorFlags holds the flags that must be read or parsed before they go into the operator's options.
type operatorFlags struct {
	gateway, keySecret                                                   objectName
	keyFile, authority, sharedCredentials, signingKey, systemCredentials fileContent
	storage, share                                                       byteCount
}

func newOperatorCommand() *cobra.Command {
	var (
		options = controllers.Options{Poll: 2 * time.Second, Clock: clock.RealClock{}}
		nats    transport.BrokerOptions
		given   operatorFlags
	)
	command := &cobra.Command{
		Use:   "operator",
		Short: "Run Scenarios and Sweeps on a cluster (the chart starts this)",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if err := options.Workers.Allowed.Validate(); err != nil {
				return invalid.Field("--allow-url", "%w", err)
			}
			if options.Grace <= 0 {
				return invalid.Field("--grace-period", "must be above zero, such as 168h")
			}
			if err := options.Exports.Allowed.Validate(); err != nil {
				return invalid.Field("--allow-export-url", "%w", err)
			}
			logger := logr.FromSlogHandler(newLogger().Handler())
			log.SetLogger(logger)
			klog.SetLogger(logger)
			config, err := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(clientcmd.NewDefaultClientConfigLoadingRules(), nil).ClientConfig()
			if err != nil {
				return err
			}
			config.QPS = -1 // The API server's own fairness rules pace the operator.
			if options.Broker, err = given.newBroker(command.Context(), config, nats); err != nil {
				return err
			}
			defer options.Broker.Close()
			options.Gateway = client.ObjectKey(given.gateway)
			return controllers.Run(command.Context(), config, options)
		},
	}
	flags := command.Flags()
	flags.StringVar(&options.Workers.Image, "worker-image", "", "the `image` of worker pods: the operator's own")
	flags.StringVar((*string)(&options.Workers.PullPolicy), "worker-image-pull-policy", "IfNotPresent", "its pull `policy`")
	flags.StringArrayVar(&options.Workers.PullSecrets, "worker-image-pull-secret", nil, "a pull `Secret` in each run's namespace (repeatable)")
	flags.Var((*podSettings)(&options.Workers.Pod), "worker-pod", "settings of all worker pods, with the fields of execution.pod")
	flags.BoolVar(&options.Workers.AssignedUser, "worker-assigned-user", false, "leave the user and group of worker pods to the cluster")
	flags.StringArrayVar((*[]string)(&options.Workers.Allowed), "allow-url", nil, "an `origin` of url inputs, such as https://*.example.org (repeatable)")
	flags.StringArrayVar((*[]string)(&options.Exports.Allowed), "allow-export-url", nil, "an `origin` of buckets that runs may export to (repeatable)")
	flags.BoolVar(&options.Exports.Volumes, "allow-export-volumes", false, "let runs export to volumes")
	flags.Var(&given.gateway, "gateway-service", "the Service in front of the gateway")
	flags.StringVar(&options.GatewayListen, "gateway-listen", ":8443", "the `address` that submit and results reach through that Service")
	flags.StringVar(&options.MetricsListen, "metrics-listen", ":8080", "the `address` of /metrics")
	flags.StringVar(&options.HealthListen, "health-listen", ":8081", "the `address` of /healthz and /readyz")
	flags.BoolVar(&options.LeaderElection, "leader-elect", true, "let only one replica act at a time")
	flags.StringVar(&nats.URL, "nats-url", "", "the `URL` at which the operator and the workers reach NATS")
	flags.IntVar(&nats.Replicas, "nats-replicas", 1, "the number of copies of stored data")
	flags.Var(&given.authority, "nats-ca", "certificate authorities that verify NATS, beside the system's and the key's")
	flags.Var(&given.keySecret, "key-secret", "the Secret with the key that all NATS accounts derive from, created if missing")
	flags.Var(&given.keyFile, "key-file", "that key, in a file")
	flags.Var(&given.sharedCredentials, "nats-shared-credentials", "one login for all namespaces, which are then not isolated")
	flags.Var(&given.signingKey, "nats-signing-key", "the seed that signs accounts, for a NATS with its own operator JWT")
	flags.Var(&given.systemCredentials, "nats-system-credentials", "a user of that NATS's system account")
	flags.Var(&given.storage, "namespace-storage", "the most that one namespace may store, which NATS enforces and reserves (default: no limit)")
	flags.Var(&given.share, "namespace-share", "a limit in its place, which the operator and the workers keep to")
	flags.DurationVar(&options.Grace, "grace-period", limits.GracePeriod, "how long to keep stored data of which no object is known")
	for _, name := range []string{"worker-image", "gateway-service", "nats-url"} {
		cobra.CheckErr(command.MarkFlagRequired(name))
	}
	command.MarkFlagsOneRequired("key-secret", "key-file", "nats-shared-credentials")
	command.MarkFlagsMutuallyExclusive("key-secret", "key-file", "nats-shared-credentials")
	command.MarkFlagsRequiredTogether("nats-signing-key", "nats-system-credentials")
	return command
}

func (f operatorFlags) newBroker(ctx context.Context, config *rest.Config, options transport.BrokerOptions) (*transport.Broker, error) {
	options.Authority, options.SharedCredentials, options.NamespaceStorage = f.authority, f.sharedCredentials, int64(f.storage)
	options.SigningKey, options.SystemCredentials, options.NamespaceShare = f.signingKey, f.systemCredentials, int64(f.share)
	if f.sharedCredentials == nil {
		var err error
		if f.keyFile == nil {
			if f.keyFile, err = controllers.EnsureKey(ctx, config, client.ObjectKey(f.keySecret)); err != nil {
				return nil, err
			}
		}
		key, err := transport.ParseKey(f.keyFile)
		if err != nil {
			return nil, err
		}
		options.Key = &key
	}
	return transport.NewBroker(options)
}

func newLogger() *slog.Logger { return slog.New(slog.NewTextHandler(os.Stderr, nil)) }

// objectName is a flag that names an object of a cluster.
type objectName client.ObjectKey

func (n *objectName) String() string { return strings.Trim(n.Namespace+"/"+n.Name, "/") }
func (n *objectName) Type() string   { return "namespace/name" }

func (n *objectName) Set(value string) error {
	if n.Namespace, n.Name, _ = strings.Cut(value, "/"); n.Namespace == "" || n.Name == "" {
		return errors.New("must be namespace/name")
	}
	return nil
}
