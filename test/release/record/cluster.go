package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/test/internal/natsdump"
	"chargesim.dev/chargesim/workers/transport"
)

const namespace = "default"

// cluster records the objects that an operator finished, and all that NATS then holds.
func (r recording) cluster() {
	environment := &envtest.Environment{
		CRDInstallOptions:  envtest.CRDInstallOptions{Paths: []string{"config/crd"}, MaxTime: patience},
		UseExistingCluster: new(false), ControlPlaneStartTimeout: patience, ControlPlaneStopTimeout: patience,
	}
	defer func() { check(environment.Stop()) }()
	config := must(environment.Start())
	dir := must(os.MkdirTemp("", "chargesim-nats"))
	defer os.RemoveAll(dir)
	nats := must(natsdump.Start(r.ctx, dir))
	defer nats.Close()

	objects := r.submit(must(nats.Store(r.ctx, namespace)))
	r.operate(config, nats.Broker, objects)
	for name, object := range objects {
		r.write("objects/"+name+".json", jsonOf(object))
	}
	r.claims(must(client.New(config, client.Options{})), nats.Broker)

	// These come after the operator has stopped, since it removes the data of runs that have no object.
	store := must(nats.Store(r.ctx, namespace))
	r.halfScenario(store, objects["town"])
	r.halfSweep(store, objects["chargers"])
	r.halfSearch(store, objects["search"])

	nats.Identify(nil) // The index is no namespace, and must get no claim.
	for _, account := range []string{namespace, "_index"} {
		r.write("nats/"+account+".json", jsonOf(must(natsdump.Read(r.ctx, must(nats.Access(account))))))
	}
}

// submit uploads the input files and returns the objects that name them, as `chargesim submit` does.
func (r recording) submit(store *transport.Store) map[string]*unstructured.Unstructured {
	objects := map[string]*unstructured.Unstructured{}
	for _, name := range runs {
		text := must(os.ReadFile(r.path("inputs/" + name + ".yaml")))
		for _, file := range uploads {
			data := must(os.ReadFile(r.path("inputs/" + file)))
			sum := sha256.Sum256(data)
			checksum := hex.EncodeToString(sum[:])
			if named := []byte("file: " + file); bytes.Contains(text, named) {
				check(store.Upload(checksum).Write(r.ctx, data))
				text = bytes.ReplaceAll(text, named, fmt.Appendf(nil, "upload: %s, sha256: %q", file, checksum))
			}
		}
		objects[name] = &unstructured.Unstructured{}
		check(yaml.Unmarshal(text, objects[name]))
	}
	check(unstructured.SetNestedField(objects[exported].Object, "results", "spec", "export", "volume", "claimName"))
	return objects
}

// claims records whose each store is: that of the operator's namespace, and those of two namespaces that had one name in turn.
func (r recording) claims(cluster client.Client, broker *transport.Broker) {
	uidOf := func(name string) string {
		var found corev1.Namespace
		check(cluster.Get(r.ctx, client.ObjectKey{Name: name}, &found))
		return string(found.UID)
	}
	installation := uidOf(metav1.NamespaceSystem)
	claims := []natsdump.Claim{{Namespace: "other", UID: "first"}, {Namespace: "other", UID: "second"}, {Namespace: namespace, UID: uidOf(namespace)}}
	for i := range claims {
		claim := &claims[i]
		claim.Installation = installation
		broker.Identify(func(context.Context, string) (transport.Identity, error) {
			return transport.Identity{UID: claim.UID, Installation: installation}, nil
		})
		claim.Store = must(broker.Access(claim.Namespace)).Namespace
	}
	r.write("nats/claims.json", jsonOf(claims))
}
