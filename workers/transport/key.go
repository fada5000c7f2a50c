package transport

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"

	"chargesim.dev/chargesim/api/invalid"
)

// leastKeyBytes keeps a key from being guessed.
const leastKeyBytes = 32

// Key is the one secret of an installation. Every NATS account, user and certificate derives from it, so
// the server and the operator agree on them without storing any. Workers never see it.
type Key struct{ secret []byte }

// ParseKey reads a key from random text.
func ParseKey(text []byte) (Key, error) {
	if text = bytes.TrimSpace(text); len(text) < leastKeyBytes {
		return Key{}, invalid.Errorf("the key needs at least %d random characters, not %d", leastKeyBytes, len(text))
	}
	return Key{text}, nil
}

// derive returns 32 bytes that tell nothing of the key or of another purpose's bytes.
func (k Key) derive(purpose string) []byte {
	mac := hmac.New(sha256.New, k.secret)
	mac.Write([]byte(purpose))
	return mac.Sum(nil)
}

// identity is a NATS key pair.
type identity struct {
	nkeys.KeyPair
	public string
	seed   []byte
}

func (k Key) identity(kind nkeys.PrefixByte, name string) identity {
	// These calls fail only for an unknown kind or a seed that is not 32 bytes long.
	pair, _ := nkeys.FromRawSeed(kind, k.derive(kind.String()+"/"+name))
	public, _ := pair.PublicKey()
	seed, _ := pair.Seed()
	return identity{pair, public, seed}
}

// These accounts have names that no Kubernetes namespace can have.
const (
	systemAccount = "_system"
	indexAccount  = "_index"
)

func (k Key) operator() identity { return k.identity(nkeys.PrefixByteOperator, "") }

func (k Key) account(name string) identity { return k.identity(nkeys.PrefixByteAccount, name) }

// credentials returns a .creds file for the one user of an account.
func (k Key) credentials(account string) ([]byte, error) {
	user := k.identity(nkeys.PrefixByteUser, account)
	claims := jwt.NewUserClaims(user.public)
	claims.Name = account
	token, err := claims.Encode(k.account(account))
	if err != nil {
		return nil, err
	}
	return jwt.FormatUserConfig(token, user.seed)
}

// accountToken describes an account that imports and exports nothing. Storage is in bytes, or
// jwt.NoLimit; with zero the account has no JetStream.
func (k Key) accountToken(name string, storage int64, signer nkeys.KeyPair) (string, error) {
	claims := jwt.NewAccountClaims(k.account(name).public)
	claims.Name = name
	if storage != 0 {
		claims.Limits.JetStreamLimits = jwt.JetStreamLimits{DiskStorage: storage, Streams: jwt.NoLimit, Consumer: jwt.NoLimit}
	}
	return claims.Encode(signer)
}

// trust returns the JWTs that a server needs to accept the accounts of this key.
func (k Key) trust() (operatorToken, systemToken string, err error) {
	operator := k.operator()
	claims := jwt.NewOperatorClaims(operator.public)
	claims.Name = "chargesim"
	claims.SystemAccount = k.account(systemAccount).public
	if operatorToken, err = claims.Encode(operator); err != nil {
		return "", "", err
	}
	systemToken, err = k.accountToken(systemAccount, 0, operator)
	return operatorToken, systemToken, err
}

// ServerConfig returns the lines that make a stock nats-server accept the accounts of this key. The
// server keeps the accounts in the folder. The text holds no secret.
func (k Key) ServerConfig(folder string) (string, error) {
	operatorToken, systemToken, err := k.trust()
	return fmt.Sprintf("operator: %s\nsystem_account: %s\nresolver: {type: full, dir: %q}\nresolver_preload: {%[2]s: %[4]q}\n",
		operatorToken, k.account(systemAccount).public, folder, systemToken), err
}
