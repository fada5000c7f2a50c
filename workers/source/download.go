package source

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"time"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
)

const (
	retryPause    = 500 * time.Millisecond
	connectTime   = 15 * time.Second
	firstByteTime = 2 * time.Minute
)

// downloads has compression off, so that the bytes are those of the published file, whose checksum the user gave.
var downloads = &http.Transport{
	Proxy:                 http.ProxyFromEnvironment,
	DialContext:           (&net.Dialer{Timeout: connectTime}).DialContext,
	TLSHandshakeTimeout:   connectTime,
	ResponseHeaderTimeout: firstByteTime,
	DisableCompression:    true,
	DisableKeepAlives:     true,
}

func parseURL(text string) (*url.URL, error) {
	address, err := url.Parse(text)
	if err != nil || defaultPorts[address.Scheme] == "" || address.Hostname() == "" {
		return nil, invalid.Errorf("%q is not an http or https URL", text)
	}
	return address, nil
}

// download fetches a URL, and tries again while the fault is the server's. It follows only the redirects
// that allow accepts.
func download(ctx context.Context, text string, allow func(*url.URL) error) ([]byte, error) {
	address, err := parseURL(text)
	if err != nil {
		return nil, err
	}
	client := &http.Client{
		Transport: downloads,
		Timeout:   limits.DownloadTime,
		CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
			if len(earlier) > limits.Redirects {
				return invalid.Errorf("more than %d redirects", limits.Redirects)
			}
			return allow(next.URL)
		},
	}
	for try := 1; ; try++ {
		data, err := get(ctx, client, address)
		if err == nil {
			return data, nil
		}
		if invalid.Is(err) || try == limits.DownloadTries {
			return nil, fmt.Errorf("cannot download %s: %w", address.Redacted(), err)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(time.Duration(try) * retryPause):
		}
	}
}

func get(ctx context.Context, client *http.Client, address *url.URL) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "chargesim")
	response, err := client.Do(request)
	if lookup, ok := errors.AsType[*net.DNSError](err); ok && lookup.IsNotFound {
		return nil, invalid.Errorf("no host is called %s", lookup.Name)
	}
	if err != nil {
		return nil, errors.Unwrap(err) // The wrapper only repeats the URL.
	}
	defer response.Body.Close()
	switch code := response.StatusCode; {
	case code == http.StatusOK:
		return readBounded(response.Body, response.ContentLength, "the file")
	case code >= http.StatusInternalServerError, code == http.StatusTooManyRequests, code == http.StatusRequestTimeout:
		return nil, fmt.Errorf("the server answered %s", response.Status)
	default:
		return nil, invalid.Errorf("the server answered %s", response.Status)
	}
}
