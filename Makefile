VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
GO_FLAGS = -trimpath -ldflags '-s -w -X github.com/castbench/castbench/internal/build.version=$(VERSION)'
PLATFORMS = linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
BENCHSTAT = golang.org/x/perf/cmd/benchstat@v0.0.0-20260908200009-22c9c6c9d4da
APIDIFF = golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
RELEASES = b75b49a 9a8f0f1
FUZZTIME ?= 3s
LIMIT ?= 1m
export CGO_ENABLED = 0
# Taken as it is written, so that a pattern may end in $.
override BENCH := $(value BENCH)
export BENCH

.PHONY: library build reproduce reproduce-all test test-api test-arm64 test-slurm fuzz bench bench-all bench-compare bench-history install dist clean

build:
	go build $(GO_FLAGS) -o castbench ./cmd/castbench

# The greedy paper's tables. Without HiGHS the optima come from the embedded engine.
reproduce: build
	-./castbench setup
	./castbench reproduce greedy

reproduce-all: build
	-./castbench setup
	./castbench reproduce

test: build
	./castbench setup
	CASTBENCH_TEST_REQUIRE="highs $$CASTBENCH_TEST_REQUIRE" go test ./...

test-api:
	scripts/api-compare $(APIDIFF) $(RELEASES)

# Needs qemu-user-static.
test-arm64:
	scripts/test-arm64

# As root, on Debian or Ubuntu.
test-slurm: build
	.ci/packages slurmctld slurmd slurm-client iproute2
	unshare --net scripts/test-slurm

fuzz:
	@set -e; for target in $$(grep -ro --include='*_test.go' '^func Fuzz[A-Za-z0-9]*' . | sed 's|/[^/]*:func |:|'); do \
		echo $$target; go test $${target%:*} -run '^$$' -fuzz "^$${target#*:}$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1s; \
	done

# These take BENCH=<pattern> and COUNT=<rounds>, and keep their results in .bench. See docs/benchmarks.md.
bench:
	BASE= COUNT=$(or $(COUNT),1) BENCHTIME=200ms scripts/bench

bench-all:
	BASE= BENCH="$${BENCH:-.}" COUNT=$(or $(COUNT),1) BENCHTIME=1x scripts/bench

bench-compare:
	$(if $(BASE),,$(error usage: make bench-compare BASE=<revision> [BENCH=<pattern>] [COUNT=6] [THRESHOLD=25]))
	COUNT=$(or $(COUNT),6) BENCHTIME=100ms BENCHSTAT=$(BENCHSTAT) scripts/bench

bench-history:
	$(if $(wildcard .bench/*.txt),,$(error no results are kept yet: run make bench first))
	go run ./internal/benchtrack plot -bench "$${BENCH:-.}" -out $(or $(OUT),.bench/history.svg) .bench/*.txt

# Solves the benchmark library again, and improves its stored bounds.
library:
	go run ./experiments/internal/library/recompute -names '$(NAMES)' -status '$(STATUS)' -time-limit $(LIMIT)

# Into GOBIN (by default ~/go/bin), or PREFIX/bin.
install:
	$(if $(PREFIX),GOBIN='$(abspath $(PREFIX))/bin') go install $(GO_FLAGS) ./cmd/castbench

dist:
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; name=castbench-$(VERSION)-$$os-$${platform#*/}; echo $$name; mkdir -p dist/$$name; \
		GOOS=$$os GOARCH=$${platform#*/} go build $(GO_FLAGS) -o dist/$$name/ ./cmd/castbench; \
		git ls-files README.md CITATION.cff docs examples | tar -cf - -T - | tar -xf - -C dist/$$name; \
		if [ $$os = windows ]; then (cd dist && python3 -m zipfile -c $$name.zip $$name); else tar -czf dist/$$name.tar.gz -C dist $$name; fi; \
		rm -r dist/$$name; \
	done

clean:
	rm -rf castbench dist
