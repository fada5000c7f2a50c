// Package cluster tests chargesim on a Kubernetes with real pods, through the commands that users type.
// The tests have the build tag cluster; docs/development.md says how to run them.
package cluster
