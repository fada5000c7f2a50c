package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/api/resource"

	"chargesim.dev/chargesim/workers/transport"
)

func newNATSCommand() *cobra.Command {
	var (
		options                 = transport.ServerOptions{Log: true}
		keyFile, authority      fileContent
		storage                 byteCount
		certificate, privateKey string
		names                   []string
	)
	command := &cobra.Command{
		Use:   "nats",
		Short: "Run the NATS server of a cluster (the chart starts this)",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) (err error) {
			if options.Key, err = transport.ParseKey(keyFile); err != nil {
				return err
			}
			options.MaxStorage, options.Authority = int64(storage), authority
			if certificate != "" {
				// Reading the files for each handshake picks up a renewed certificate.
				options.Certificate = func() (*tls.Certificate, error) {
					pair, err := tls.LoadX509KeyPair(certificate, privateKey)
					return &pair, err
				}
			} else if err := options.CertifyFromKey(names); err != nil {
				return err
			}
			server, err := transport.StartServer(command.Context(), options)
			if err != nil {
				return err
			}
			defer context.AfterFunc(command.Context(), server.Close)()
			if server.Wait(); command.Context().Err() == nil {
				return errors.New("NATS stopped by itself")
			}
			return nil
		},
	}
	host, _ := os.Hostname() // Only replicas need a name, and NATS reports a missing name.
	flags := command.Flags()
	command.PersistentFlags().Var(&keyFile, "key-file", "the key that all accounts derive from: 32 or more random characters")
	flags.StringVar(&options.Store, "store", "/data", "the `folder` of the data")
	flags.Var(&storage, "max-storage", "the most to store (default: three quarters of the free disk)")
	flags.StringVar(&options.Listen, "listen", ":4222", "the `address` for clients")
	flags.StringVar(&options.Monitor, "monitor", ":8222", "the `address` of /healthz")
	flags.StringVar(&options.Name, "name", host, "the `name` of this replica")
	flags.StringVar(&options.ClusterListen, "cluster-listen", ":6222", "the `address` for other replicas")
	flags.StringArrayVar(&options.Routes, "routes", nil, "the `URL` of a replica (repeat it for each, this one too)")
	flags.StringArrayVar(&names, "tls-name", nil, "serve TLS for this `host`, with a certificate derived from the key (repeatable)")
	flags.StringVar(&certificate, "tls-cert", "", "serve TLS with the certificate in this `file`")
	flags.StringVar(&privateKey, "tls-key", "", "the `file` of its private key")
	flags.Var(&authority, "tls-ca", "its authority, which verifies other replicas")
	cobra.CheckErr(command.MarkPersistentFlagRequired("key-file"))
	command.MarkFlagsRequiredTogether("tls-cert", "tls-key")
	command.MarkFlagsMutuallyExclusive("tls-name", "tls-cert")
	command.AddCommand(newNATSConfigCommand(&keyFile))
	return command
}

func newNATSConfigCommand(keyFile *fileContent) *cobra.Command {
	var accounts string
	command := &cobra.Command{
		Use:   "config",
		Short: "Print the lines that make your own nats-server accept the accounts of a key",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			key, err := transport.ParseKey(*keyFile)
			if err != nil {
				return err
			}
			config, err := key.ServerConfig(accounts)
			if err == nil {
				_, err = fmt.Fprint(command.OutOrStdout(), config)
			}
			return err
		},
	}
	command.Flags().StringVar(&accounts, "accounts", "/data/accounts", "the `folder` where that server keeps the accounts")
	return command
}

// fileContent is a flag that names a file, and holds what is in it.
type fileContent []byte

func (*fileContent) String() string { return "" }
func (*fileContent) Type() string   { return "file" }

func (f *fileContent) Set(path string) (err error) {
	*f, err = os.ReadFile(path)
	return err
}

// byteCount is a flag such as 10Gi.
type byteCount int64

func (*byteCount) String() string { return "" }
func (*byteCount) Type() string   { return "size" }

func (b *byteCount) Set(value string) error {
	size, err := resource.ParseQuantity(value)
	if err != nil || size.Sign() <= 0 {
		return errors.New("must be a size such as 10Gi")
	}
	*b = byteCount(size.Value())
	return nil
}
