// Package crd embeds the generated CustomResourceDefinitions.
package crd

import _ "embed"

// Scenario is the definition of the Scenario kind, in YAML.
//
//go:embed chargesim.dev_scenarios.yaml
var Scenario []byte

// Sweep is the definition of the Sweep kind, in YAML.
//
//go:embed chargesim.dev_sweeps.yaml
var Sweep []byte
