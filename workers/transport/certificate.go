package transport

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"math/big"
	"net"
	"time"
)

// The certificates of a Key last as long as the key does.
var (
	validFrom  = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	validUntil = time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC) // RFC 5280's value for "no expiry".
)

// authority returns the key's certificate authority. Ed25519 signatures make its bytes the same every time.
func (k Key) authority() (*x509.Certificate, ed25519.PrivateKey, error) {
	private := ed25519.NewKeyFromSeed(k.derive("authority"))
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), Subject: pkix.Name{CommonName: "chargesim"},
		NotBefore: validFrom, NotAfter: validUntil,
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	if err != nil {
		return nil, nil, err
	}
	certificate, err := x509.ParseCertificate(der)
	return certificate, private, err
}

// Authority returns, in PEM form, the CA certificate with which clients verify the certificates that Certificate issues.
func (k Key) Authority() ([]byte, error) {
	certificate, _, err := k.authority()
	if err != nil {
		return nil, err
	}
	return pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate.Raw}), nil
}

// Certificate issues a certificate for a server with those host names or addresses.
func (k Key) Certificate(names []string) (*tls.Certificate, error) {
	authority, signer, err := k.authority()
	if err != nil {
		return nil, err
	}
	public, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "chargesim NATS"}, NotBefore: validFrom, NotAfter: validUntil,
		KeyUsage:    x509.KeyUsageDigitalSignature,
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth},
	}
	for _, name := range names {
		if address := net.ParseIP(name); address != nil {
			template.IPAddresses = append(template.IPAddresses, address)
		} else {
			template.DNSNames = append(template.DNSNames, name)
		}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, authority, public, signer)
	return &tls.Certificate{Certificate: [][]byte{der}, PrivateKey: private}, err
}

// trusting adds the authorities in PEM text to a pool.
func trusting(pool *x509.CertPool, authorities []byte) (*x509.CertPool, error) {
	if !pool.AppendCertsFromPEM(authorities) {
		return nil, errors.New("the certificate authority is not in PEM form")
	}
	return pool, nil
}
