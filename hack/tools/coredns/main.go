// Command coredns is CoreDNS with only the plugin that the test cluster needs, which builds in a
// fraction of the time of the full set.
package main

import (
	"github.com/coredns/coredns/coremain"
	_ "github.com/coredns/coredns/plugin/bind"
	_ "github.com/coredns/coredns/plugin/kubernetes"
)

func main() { coremain.Run() }
