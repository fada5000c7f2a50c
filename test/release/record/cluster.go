package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/test/internal/natsdump"
)

const namespace = "default"

// cluster records the objects that an operator finished, and all that NATS then holds.
func (r recording) cluster() {
	dir := must(os.MkdirTemp("", "chargesim-nats"))
	defer os.RemoveAll(dir)
	nats := must(natsdump.Start(r.ctx, dir))
	defer nats.Close()

	store, roads := must(nats.Store(r.ctx, namespace)), must(os.ReadFile(r.path("inputs/roads.wkt")))
	sum := sha256.Sum256(roads)
	checksum := hex.EncodeToString(sum[:])
	check(store.Upload(checksum).Write(r.ctx, roads))
	objects := map[string]*unstructured.Unstructured{}
	for _, name := range runs {
		// This is the change that `chargesim submit` makes.
		text := bytes.ReplaceAll(must(os.ReadFile(r.path("inputs/"+name+".yaml"))),
			[]byte("file: roads.wkt"), fmt.Appendf(nil, "upload: roads.wkt, sha256: %q", checksum))
		objects[name] = &unstructured.Unstructured{}
		check(yaml.Unmarshal(text, objects[name]))
	}

	r.operate(nats.Broker, objects)
	for name, object := range objects {
		r.write("objects/"+name+".json", jsonOf(object))
	}
	// These come after the operator has stopped, since it removes the data of runs that have no object.
	r.halfScenario(store, objects["town"])
	r.halfSweep(store, objects["chargers"])

	must(nats.Store(r.ctx, "other")) // Only the index tells of it.

	for _, account := range []string{namespace, "_index"} {
		r.write("nats/"+account+".json", jsonOf(must(natsdump.Read(r.ctx, must(nats.Access(account))))))
	}
}
