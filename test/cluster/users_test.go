//go:build cluster

package cluster

import (
	"path/filepath"
	"strings"
	"testing"

	"k8s.io/client-go/tools/clientcmd"
	clientcmdapi "k8s.io/client-go/tools/clientcmd/api"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// newUser returns the --kubeconfig flag of someone who has one ClusterRole in this namespace and nothing else.
func (n namespace) newUser(role string) string {
	n.Helper()
	n.kubectl("create", "serviceaccount", role)
	n.kubectl("create", "rolebinding", role, "--clusterrole", role, "--serviceaccount", n.name+":"+role)
	config, err := clientcmd.Load([]byte(n.kubectl("config", "view", "--minify", "--flatten")))
	check(n.T, err)
	context := config.Contexts[config.CurrentContext]
	context.Namespace = n.name
	config.AuthInfos[context.AuthInfo] = &clientcmdapi.AuthInfo{Token: strings.TrimSpace(n.kubectl("create", "token", role))}
	path := filepath.Join(n.TempDir(), "kubeconfig")
	check(n.T, clientcmd.WriteToFile(*config, path))

	flag := "--kubeconfig=" + path
	eventually(n.T, "the role to take effect", func() error {
		_, err := n.tryKubectl(nil, flag, "get", "scenarios")
		return err
	})
	return flag
}

func testUserRoles(t *testing.T) {
	folder := t.TempDir()
	// The padding makes the upload larger than any object or NATS message may be.
	writeFile(t, folder, "roads.wkt", append(readFile(t, roadsFile), strings.Repeat("\n", 4<<20)...))
	scenario := villageOn(t, "village", v1alpha1.Source{File: "roads.wkt"})
	path := writeFile(t, folder, "village.yaml", toYAML(t, scenario))
	local := runLocally(t, path)

	n := newNamespace(t)
	author := n.newUser("chargesim-edit")
	run(t, binary, "submit", path, "--wait", author)
	village := study{n, scenario}
	if phase := village.refresh().Phase; phase != v1alpha1.PhaseComplete {
		t.Errorf("submit --wait returned while the run was %s", phase)
	}
	village.matches(local, author)

	// Kubernetes' own view role takes in the chart's.
	reader := n.newUser("view")
	village.matches(local, reader)
	_, err := n.tryKubectl(nil, reader, "delete", village.String())
	check(t, wantRefusal(err, "forbidden"))

	_, err = village.download(newNamespace(t).newUser("chargesim-edit"))
	check(t, wantRefusal(err, "forbidden"))

	mounting := villageOn(t, "mounting", v1alpha1.Source{ConfigMap: &v1alpha1.ConfigMapFile{Name: "roads", Key: "roads.wkt"}})
	eventually(t, "the admission policy to take effect", func() error {
		_, err := n.tryKubectl(toYAML(t, mounting), author, "create", "--dry-run=server", "-f", "-")
		return wantRefusal(err, "may get ConfigMaps")
	})
}
