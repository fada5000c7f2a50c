package transport

import (
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
)

// ErrUnreachable marks a failure to connect to NATS or to log in.
var ErrUnreachable = errors.New("cannot reach NATS")

const (
	dialTime = 5 * time.Second
	// A server that vanishes without closing its connections is noticed after three silent pings.
	pingInterval = 5 * time.Second
)

// Access is what a worker needs to reach the data of its namespace.
type Access struct {
	URL string `json:"url"`
	// Namespace names the store. It has a suffix if an earlier namespace had the same name.
	Namespace string `json:"namespace"`
	// Share is the storage quota: the most bytes that the store may hold. Zero means no bound.
	Share int64 `json:"share,omitempty"`
	// Authority holds certificate authorities in PEM form, which are trusted beside the system's.
	Authority string `json:"authority,omitempty"`
	// Credentials is a .creds file, user:password, a token, or empty.
	Credentials string `json:"credentials,omitempty"`
}

// Fingerprint returns a short hash of the access. It ignores the time of issue in a token, so accesses that work alike
// have the same fingerprint.
func (a Access) Fingerprint() string {
	if user, err := jwt.ParseDecoratedUserNKey([]byte(a.Credentials)); err == nil {
		a.Credentials, _ = user.PublicKey() // A parsed seed always has one.
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %d", []string{a.URL, a.Namespace, a.Authority, a.Credentials}, a.Share))
	return hex.EncodeToString(sum[:3])
}

func (a Access) dial(options ...nats.Option) (*nats.Conn, error) {
	login, err := a.login()
	if err != nil {
		return nil, err
	}
	options = append(options, login, a.verify, quietly(),
		nats.Name("chargesim "+a.Namespace), nats.Timeout(dialTime), nats.PingInterval(pingInterval))
	conn, err := nats.Connect(a.URL, options...)
	if err != nil {
		return nil, fmt.Errorf("%w at %s: %w", ErrUnreachable, a.URL, err)
	}
	return conn, nil
}

func (a Access) login() (nats.Option, error) {
	text := strings.TrimSpace(a.Credentials)
	if strings.Contains(text, "-----BEGIN") {
		return nats.UserCredentialBytes([]byte(a.Credentials)), nil
	}
	if strings.Contains(a.URL, "@") {
		// The URL appears in conditions and events, which more people can read than Secrets.
		return nil, errors.New("the NATS URL must not hold credentials: give them in a file")
	}
	if user, password, found := strings.Cut(text, ":"); found {
		return nats.UserInfo(user, password), nil
	}
	return nats.Token(text), nil
}

// verify sets the certificate authorities to trust. Naming an authority makes TLS mandatory, as a tls:// URL does.
func (a Access) verify(options *nats.Options) error {
	if a.Authority == "" {
		return nil
	}
	pool, err := x509.SystemCertPool()
	if err != nil {
		pool = x509.NewCertPool()
	}
	pool, err = trusting(pool, []byte(a.Authority))
	options.TLSConfig = &tls.Config{RootCAs: pool, MinVersion: tls.VersionTLS12}
	return err
}
