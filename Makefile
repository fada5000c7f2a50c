SHELL := bash
.SHELLFLAGS := -euo pipefail -c

# The image needs a static binary, and the cross-check of the PBF reader builds only without cgo.
export CGO_ENABLED := 0

IMAGE ?= chargesim:dev
BUILDER ?= docker
PACKAGES ?= ./...
TESTFLAGS ?=
SCENARIOS ?= 5000
# Go's own stamp is missing in an image build and under -buildvcs=false.
COMMIT ?= $(shell hack/commit)
DIST ?= dist
VERSION ?= 0.0.0-dev
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
# With -trimpath the binaries do not depend on the checkout's folder, but share no build cache with the tests.
BUILDFLAGS ?= -trimpath
CA_ROOTS ?= /etc/ssl/certs/ca-certificates.crt
DATA_LIST ?= hack/fetch/files.txt
COVER :=
TAGS := cluster,portability
CLUSTER_TESTS = -tags cluster -count=1 -timeout 45m -v $(TESTFLAGS) ./test/cluster

.PHONY: help build generate check-generated lint test test-data race coverage properties release-gate portability image release check-release cluster-up cluster-down cluster-test kubeconfig-test

# The tests of exports need a real S3 server.
test cluster-test kubeconfig-test: export TEST_ASSET_S3 = $(shell hack/tool s3)

help: ## List the targets.
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

build: ## Build bin/chargesim.
	go build -ldflags '-s -w -X main.commit=$(COMMIT)' -o bin/chargesim ./cmd/chargesim

generate: ## Regenerate deep copies, CRDs, the chart's copies of the CRDs and RBAC, and config/install.yaml.
	hack/generate

check-generated: ## Fail if a generated file, go.mod or go.sum is out of date.
	hack/generate --check
	go mod tidy -diff

lint: ## Run go vet, golangci-lint, a check that its rules fire, helm lint and actionlint.
	go vet -tags $(TAGS) $(PACKAGES)
	"$$(hack/tool golangci-lint)" run --allow-serial-runners $(PACKAGES)
	hack/check-lint-rules
	"$$(hack/tool helm)" lint --strict --quiet --kube-version 1.37 charts/chargesim
	"$$(hack/tool actionlint)" -shellcheck= -pyflakes= .github/workflows/*

test: ## Run the unit tests, and the operator's tests against a real API server.
	TEST_ASSET_KUBE_APISERVER=$$(hack/tool kube-apiserver); TEST_ASSET_ETCD=$$(hack/tool etcd); \
	export TEST_ASSET_KUBE_APISERVER TEST_ASSET_ETCD; \
	go test $(COVER) $(TESTFLAGS) $(PACKAGES)

test-data: ## Download the public files that tests read into config/data.
	go run ./hack/fetch $(DATA_LIST) config/data

race: ## Run the tests that use threads under the race detector. Needs gcc.
	hack/race $(TESTFLAGS)

coverage: ## Print the share of each package's statements that its own tests run.
	@$(MAKE) --silent --no-print-directory test COVER=-cover | awk -f hack/coverage.awk

properties: ## Test the model's properties on SCENARIOS random mixes of every feature.
	go test -count=1 -timeout 2h ./workers/internal/mixed -scenarios $(SCENARIOS) $(TESTFLAGS)

release-gate: ## Fail if the Go API, the CRDs, stored data or a digest break with the release.
	hack/release api
	$(MAKE) --no-print-directory test PACKAGES=./test/release

portability: ## Check that amd64 v1, amd64 v3 and arm64 give the same digests. Needs qemu-user.
	go test -tags portability -count=1 -timeout 40m $(TESTFLAGS) ./test/portability

image: ## Build the container image IMAGE from source, with docker, podman or buildah as BUILDER.
	$(BUILDER) build --build-arg COMMIT=$(COMMIT) -t $(IMAGE) .

release: ## Build VERSION into dist: binaries for PLATFORMS, the image, the chart and their checksums.
	DIST='$(DIST)' VERSION='$(VERSION)' PLATFORMS='$(PLATFORMS)' BUILDFLAGS='$(BUILDFLAGS)' CA_ROOTS='$(CA_ROOTS)' \
	COMMIT='$(COMMIT)' hack/dist

check-release: ## Check what make release builds, for linux/amd64. Needs buildah and root.
	hack/check-dist

cluster-up: build ## Start the test cluster if it is down, and load this checkout's image. Needs root.
	hack/cluster up
	hack/cluster load bin/chargesim

cluster-down: ## Stop the test cluster and delete its data.
	hack/cluster down

cluster-test: cluster-up ## Run the tests that need real pods on the test cluster.
	hack/cluster load-released
	go test -exec '"$(CURDIR)/hack/cluster" run' $(CLUSTER_TESTS)

kubeconfig-test: build ## Run them on the cluster of your kubeconfig, which must be able to pull IMAGE.
	CHARGESIM_TEST_IMAGE=$(IMAGE) go test $(CLUSTER_TESTS)
