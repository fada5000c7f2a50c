package controllers

import (
	"context"
	"crypto/rand"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// keyEntry is where a Secret holds the key.
const keyEntry = "key"

// EnsureKey returns the text of the installation's key from a Secret, which it creates if there is none.
// Nothing owns the Secret, so it outlives the installation, as the stored results do.
func EnsureKey(ctx context.Context, config *rest.Config, name client.ObjectKey) ([]byte, error) {
	cluster, err := client.New(config, client.Options{})
	if err != nil {
		return nil, err
	}
	secret := &corev1.Secret{}
	if err = cluster.Get(ctx, name, secret); apierrors.IsNotFound(err) {
		secret = &corev1.Secret{
			ObjectMeta: metav1.ObjectMeta{Namespace: name.Namespace, Name: name.Name, Labels: map[string]string{"app.kubernetes.io/name": "chargesim"}},
			Immutable:  new(true), Data: map[string][]byte{keyEntry: []byte(rand.Text() + rand.Text())},
		}
		if err = cluster.Create(ctx, secret); apierrors.IsAlreadyExists(err) { // Another replica was first.
			err = cluster.Get(ctx, name, secret)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the key in Secret %s: %w", name, err)
	}
	return secret.Data[keyEntry], nil
}
