// Package api_test checks the CRDs against a real API server.
package api_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/controllers/apitest"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/sweep"
)

var mutations = flag.Int("mutations", 15, "number of random changes to each manifest")

func TestAPIServer(t *testing.T) {
	server := apitest.Start(t)
	c := client.NewNamespacedClient(server.Client, server.Namespace(t))
	t.Run("agrees with the command line", func(t *testing.T) { testAgreement(t, client.NewDryRunClient(c)) })
	t.Run("keeps the model as applied", func(t *testing.T) { testImmutability(t, c) })
}

func scenarioOf(spec string) string {
	return "apiVersion: chargesim.dev/v1alpha1\nkind: Scenario\nmetadata: {name: test}\nspec:" + strings.ReplaceAll("\n"+spec, "\n", "\n  ")
}

// onCluster is the verdict of the API server, then of the operator's validation, which covers the rules that
// need arithmetic on quantities.
func onCluster(t *testing.T, c client.Client, data []byte) error {
	if err := apitest.Create(t, c, string(data)); err != nil {
		if !apierrors.IsInvalid(err) && !apierrors.IsBadRequest(err) {
			t.Fatal(err)
		}
		return err
	}
	if strings.Contains(string(data), `"kind":"Sweep"`) {
		var object v1alpha1.Sweep
		check(t, json.Unmarshal(data, &object))
		_, err := sweep.New(&object.Spec)
		return err
	}
	var object v1alpha1.Scenario
	check(t, json.Unmarshal(data, &object))
	return object.Spec.Validate("spec")
}

func onCommandLine(data []byte) error {
	parsed, err := manifest.Parse("test", data)
	if err == nil && parsed.Documents[0].Sweep != nil {
		_, err = sweep.New(&parsed.Documents[0].Sweep.Spec)
	}
	return err
}

func testAgreement(t *testing.T, c client.Client) {
	var texts []string
	files, _ := filepath.Glob("../../config/samples/*.yaml")
	for _, file := range files {
		text, err := os.ReadFile(file)
		check(t, err)
		texts = append(texts, string(text))
	}
	for seed := range uint64(40) {
		texts = append(texts, scenarioOf(modeltest.Random(seed)))
	}
	random, accepted, refused := rand.New(rand.NewPCG(1, 1)), 0, 0
	for _, text := range texts {
		original, err := yaml.YAMLToJSON([]byte(text))
		check(t, err)
		if err := onCluster(t, c, original); err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		for range *mutations {
			var object map[string]json.RawMessage
			check(t, json.Unmarshal(original, &object))
			var change string
			object["spec"], change = mutate(random, object["spec"], "spec")
			data, err := json.Marshal(object)
			check(t, err)
			switch here, there := onCommandLine(data), onCluster(t, c, data); {
			case (here == nil) != (there == nil):
				t.Errorf("%s\ncommand line: %v\ncluster: %v", change, here, there)
			case here == nil:
				accepted++
			default:
				refused++
			}
		}
	}
	if accepted*20 < refused || refused < accepted {
		t.Errorf("%d changes were accepted and %d refused, which tests one side too little", accepted, refused)
	}
}

var replacements = strings.Fields(`null null null null 0 -1 1 7 2.5 3000000000 true false "" "x" "0" "0s" "0%" "100%" "101%" "5" "5m" "5km" "5kW"
	"0kW" "5kWh" "500km/h" "-1m" [] {} [1] {"unknown":1}`)

// mutate replaces one value somewhere below a node, or repeats an entry of a list.
func mutate(random *rand.Rand, node json.RawMessage, path string) (changed json.RawMessage, change string) {
	var (
		fields map[string]json.RawMessage
		items  []json.RawMessage
	)
	switch descends := path == "spec" || random.IntN(10) > 0; {
	case descends && json.Unmarshal(node, &fields) == nil && len(fields) > 0:
		name := slices.Sorted(maps.Keys(fields))[random.IntN(len(fields))]
		fields[name], change = mutate(random, fields[name], path+"."+name)
		changed, _ = json.Marshal(fields)
	case descends && json.Unmarshal(node, &items) == nil && len(items) > 0:
		if i := random.IntN(len(items)); random.IntN(10) == 0 {
			items, change = append(items, items[i]), path+" repeats an entry"
		} else {
			items[i], change = mutate(random, items[i], fmt.Sprintf("%s[%d]", path, i))
		}
		changed, _ = json.Marshal(items)
	default:
		changed = json.RawMessage(replacements[random.IntN(len(replacements))])
		change = fmt.Sprintf("%s is %s, not %.80s", path, changed, node)
	}
	return changed, change
}

func testImmutability(t *testing.T, c client.Client) {
	check(t, apitest.Create(t, c, scenarioOf(`duration: 1h
map: {grid: {width: 1km, height: 1km, block: 100m}}
fleets: [{name: cars, count: 1, battery: 1kWh, range: 9km}]
stations: [{name: a, count: 1, chargers: [{count: 1, power: 1kW}]}]`)))
	patch := func(field, value string) error {
		data, err := yaml.YAMLToJSON(fmt.Appendf(nil, "spec: {%s: %s}", field, value))
		check(t, err)
		return c.Patch(t.Context(), &v1alpha1.Scenario{ObjectMeta: metav1.ObjectMeta{Name: "test"}}, client.RawPatch(types.MergePatchType, data))
	}
	changes := map[string]string{
		"duration": "2h", "seed": "1", "warmUp": "1m", "startTime": "'01:00'", "controlInterval": "1s", "map": "{grid: {block: 50m}}",
		"districts": "{count: 2}", "fleets": "[{name: cars, count: 2, battery: 1kWh, range: 9km}]",
		"arrivals": "[{name: a, rate: 1/h, energy: {mean: 1kWh}}]", "stations": "[{name: a, count: 1, chargers: [{count: 2, power: 1kW}]}]",
		"selection": "{policy: Forecast}", "information": "{mode: Broadcast}", "v2v": "{matching: Batch}", "energyControl": "false",
		"mobileStorage": "{suppliers: [{station: a}], receivers: [{station: a}]}", "output": "{stops: true}",
		"startDay": "Friday", "startDate": "'2024-01-01'", "timeZone": "Europe/Paris", "temperature": "5C",
		"rangeByTemperature": "[{temperature: 5C, range: 80%}]", "sessions": "[{name: a, from: {file: a.csv}}]",
		"enlargements": "[{station: a, chargers: [{count: 1, power: 1kW}]}]", "tariff": "{demandCharge: '1'}", "carbon": "{constant: '1'}",
		"feeder": "{from: {file: a.m}}", "observed": "[{from: {file: a.csv}}]",
	}
	for field := range reflect.TypeFor[v1alpha1.Model]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if err := patch(name, changes[name]); err == nil || !strings.Contains(err.Error(), name+" cannot change") {
			t.Errorf("changing %s: %v", name, err)
		}
	}
	for field, value := range map[string]string{"execution": "{shards: 2}", "suspend": "true", "ttlSecondsAfterFinished": "60"} {
		check(t, patch(field, value))
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
