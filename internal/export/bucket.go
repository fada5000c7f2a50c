package export

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"net/url"
	"path"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/source"
)

// The keys of a bucket's Secret.
const (
	KeyID     = "AWS_ACCESS_KEY_ID"
	SecretKey = "AWS_SECRET_ACCESS_KEY"
)

// requestTries is low, since the operator tries the whole export again.
const requestTries = 3

// Keys sign the requests to a bucket.
type Keys struct{ ID, Secret string }

// bucket is a prefix in an S3-compatible bucket.
type bucket struct {
	client       minio.Core
	transport    *http.Transport
	name, prefix string
}

// OpenBucket sends no request yet. The client follows no redirect, and has no credentials but the keys.
func OpenBucket(to v1alpha1.BucketFolder, prefix string, keys Keys, allowed source.Origins) (Place, error) {
	endpoint, err := url.Parse(to.Endpoint)
	if err != nil {
		return nil, err
	}
	secure := endpoint.Scheme == "https"
	transport, err := minio.DefaultTransport(secure)
	if err != nil {
		return nil, err
	}
	client, err := minio.New(endpoint.Host, &minio.Options{
		Creds: credentials.NewStaticV4(keys.ID, keys.Secret, ""), Secure: secure, Region: to.Region,
		Transport: guard{transport, allowed}, BucketLookup: minio.BucketLookupPath, MaxRetries: requestTries,
	})
	if err != nil {
		return nil, err
	}
	client.SetS3EnableDualstack(false) // Dual-stack would call a host that is not allowed.
	return bucket{minio.Core{Client: client}, transport, to.Bucket, prefix}, nil
}

// CheckEndpoint refuses an address that the cluster does not allow.
func CheckEndpoint(address string, allowed source.Origins) error {
	if source.CheckOnCluster(v1alpha1.Source{URL: address}, allowed) != nil {
		return fmt.Errorf("this cluster does not allow exports to %s: ask its administrator to add that to the chart's exports.allowedURLs", address)
	}
	return nil
}

// guard checks each request, because the client chooses a host of its own for some providers' regions.
type guard struct {
	next    http.RoundTripper
	allowed source.Origins
}

func (g guard) RoundTrip(request *http.Request) (*http.Response, error) {
	if err := CheckEndpoint(request.URL.Scheme+"://"+request.URL.Host, g.allowed); err != nil {
		return nil, err
	}
	return g.next.RoundTrip(request)
}

func (b bucket) Close() error {
	b.transport.CloseIdleConnections()
	return nil
}

func (b bucket) key(name string) string { return path.Join(b.prefix, name) }

func (b bucket) open(ctx context.Context, name string) (io.ReadCloser, error) {
	body, _, _, err := b.client.GetObject(ctx, b.name, b.key(name), minio.GetObjectOptions{})
	return body, bucketTrouble("read "+name, err)
}

func (b bucket) create(ctx context.Context, name string, data []byte) error {
	var ifFree minio.PutObjectOptions
	ifFree.SetMatchETagExcept("*")
	err := b.put(ctx, name, bytes.NewReader(data), int64(len(data)), ifFree)
	if minio.ToErrorResponse(err).StatusCode == http.StatusNotImplemented { // Not every server supports conditional writes.
		return write(ctx, b, name, data)
	}
	return bucketTrouble("write "+name, err)
}

func (b bucket) replace(ctx context.Context, name string, content io.Reader, size int64) error {
	return bucketTrouble("write "+name, b.put(ctx, name, content, size, minio.PutObjectOptions{}))
}

func (b bucket) put(ctx context.Context, name string, content io.Reader, size int64, options minio.PutObjectOptions) error {
	options.ContentType, options.SendContentMd5 = mime.TypeByExtension(path.Ext(name)), true
	_, err := b.client.Client.PutObject(ctx, b.name, b.key(name), content, size, options)
	return err
}

func (b bucket) remove(ctx context.Context, name string) error {
	err := bucketTrouble("remove "+name, b.client.RemoveObject(ctx, b.name, b.key(name), minio.RemoveObjectOptions{}))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// bucketTrouble adds advice to the error of a request, or turns it into fs.ErrNotExist or fs.ErrExist.
func bucketTrouble(request string, err error) error {
	fix := "check the endpoint, and that the pod can reach it"
	switch answer := minio.ToErrorResponse(err); {
	case err == nil:
		return nil
	case answer.Code == minio.NoSuchKey:
		return fs.ErrNotExist
	case answer.StatusCode == http.StatusPreconditionFailed:
		return fs.ErrExist
	case answer.Code == minio.NoSuchBucket:
		fix = "create the bucket, or name another"
	case answer.Code == minio.AuthorizationHeaderMalformed, answer.Code == minio.InvalidRegion:
		fix = "name the bucket's own region"
	case answer.StatusCode == http.StatusForbidden:
		fix = "check the Secret's keys, which must be allowed to list the bucket, and to get, put and delete below the prefix"
	case answer.StatusCode/100 == 3:
		fix = "redirects are not followed, so name the endpoint and the region that have the bucket"
	}
	return fmt.Errorf("cannot %s (%w): %s", request, err, fix)
}
