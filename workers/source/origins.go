package source

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
)

// Origins lists where workers may download from. An entry is a scheme, a host and an optional port,
// such as https://download.geofabrik.de or http://maps.internal:8080. The host *.example.org stands
// for the names below example.org, and * for every host. An empty list allows nothing.
type Origins []string

var defaultPorts = map[string]string{"http": "80", "https": "443"}

// Validate refuses entries that are not origins. A path, for example, would look like a restriction but have no effect.
func (o Origins) Validate() error {
	for _, entry := range o {
		origin, err := url.Parse(entry)
		if err != nil || defaultPorts[origin.Scheme] == "" || origin.Hostname() == "" ||
			!strings.EqualFold(strings.TrimSuffix(entry, "/"), origin.Scheme+"://"+origin.Host) {
			return invalid.Errorf("%q is not a scheme and a host, such as https://example.org or https://*.example.org", entry)
		}
	}
	return nil
}

func (o Origins) check(address *url.URL) error {
	if slices.ContainsFunc(o, func(entry string) bool { return covers(entry, address) }) {
		return nil
	}
	return invalid.Errorf("this cluster does not allow downloads from %s://%s: "+
		"ask its administrator to add that to the chart's allowed URLs, or use chargesim submit with a local file",
		address.Scheme, address.Host)
}

func covers(entry string, address *url.URL) bool {
	origin, err := url.Parse(entry)
	if err != nil || origin.Scheme != address.Scheme || port(origin) != port(address) {
		return false
	}
	pattern, host := strings.ToLower(origin.Hostname()), strings.ToLower(address.Hostname())
	if strings.HasPrefix(pattern, "*.") {
		return strings.HasSuffix(host, pattern[1:]) && !strings.Contains(host, ":") // An IPv6 zone can end in any text.
	}
	return pattern == "*" || pattern == host
}

func port(address *url.URL) string { return cmp.Or(address.Port(), defaultPorts[address.Scheme]) }
