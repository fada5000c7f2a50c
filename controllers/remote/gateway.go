package remote

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers/gateway"
	"chargesim.dev/chargesim/workers/results"
)

// Results downloads the results of a run. For a Sweep with failed trials it returns both the results and an error.
func (c *Client) Results(ctx context.Context, ref Ref) (*results.Bundle, error) {
	run, err := c.get(ctx, ref)
	if err != nil {
		return nil, err
	}
	failure := failureOf(ref, run.Status)
	if run.Status.Digest == "" {
		if failure != nil {
			return nil, fmt.Errorf("there are no results: %w", failure)
		}
		return nil, fmt.Errorf("%s has no results yet: wait for it with --wait", ref)
	}
	_, data, err := c.call(ctx, run.Status.Gateway, http.MethodGet, gateway.ResultsPath(ref.Kind, ref.Namespace, ref.Name), nil)
	if err != nil {
		return nil, fmt.Errorf("cannot download the results of %s: %w", ref, err)
	}
	bundle, err := results.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return bundle, failure
}

// upload sends a file unless the namespace has it.
func (c *Client) upload(ctx context.Context, ref Ref, to v1alpha1.Gateway, checksum string, data []byte) (sent bool, err error) {
	path := gateway.UploadPath(ref.Kind, ref.Namespace, ref.Name, checksum)
	if code, _, err := c.call(ctx, to, http.MethodGet, path, nil); err != nil || code == http.StatusOK {
		return false, err
	}
	_, _, err = c.call(ctx, to, http.MethodPut, path, data)
	return err == nil, err
}

// call sends a request to the gateway through the API server's proxy, and retries while the operator or NATS restarts.
func (c *Client) call(ctx context.Context, to v1alpha1.Gateway, method, path string, body []byte) (code int, answer []byte, err error) {
	address := fmt.Sprintf("%s/api/v1/namespaces/%s/services/https:%s:%s/proxy%s",
		c.host, url.PathEscape(to.Namespace), url.PathEscape(to.Service), gateway.PortName, path)
	for began := time.Now(); ; {
		request, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
		if err != nil {
			return 0, nil, err
		}
		request.Header.Set(gateway.TokenHeader, to.Token)
		code, answer, err = c.send(request)
		if err == nil && code < http.StatusMultipleChoices {
			return code, answer, nil
		}
		passing := err != nil || code >= http.StatusInternalServerError || code == http.StatusTooManyRequests
		if err == nil {
			err = errors.New(explanation(answer))
		}
		if !passing || time.Since(began) > c.Patience/4 || c.pause(ctx) != nil {
			return code, nil, err
		}
	}
}

func (c *Client) send(request *http.Request) (code int, answer []byte, err error) {
	response, err := c.web.Do(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	answer, err = io.ReadAll(io.LimitReader(response.Body, limits.ResultBytes))
	return response.StatusCode, answer, err
}

// explanation reads the API server's Status, or the gateway's plain text.
func explanation(answer []byte) string {
	var status struct {
		Message string `json:"message"`
	}
	if json.Unmarshal(answer, &status) != nil || status.Message == "" {
		status.Message = string(answer[:min(len(answer), limits.MessageBytes)])
	}
	return results.Printable(strings.TrimSpace(status.Message))
}
