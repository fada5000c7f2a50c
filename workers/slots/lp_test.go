package slots

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/units"
)

// outsideSolver is a program that solves an LP file.
type outsideSolver struct {
	program   string
	arguments func(model, solution string) []string
	// optimum finds the objective in the solution file, but only if it was proved.
	optimum *regexp.Regexp
}

var outsideSolvers = []outsideSolver{
	{
		"glpsol", func(model, solution string) []string { return []string{"--lp", model, "--write", solution} },
		regexp.MustCompile(`(?m)^s mip \d+ \d+ o (\S+)`),
	},
	{
		"cbc", func(model, solution string) []string { return []string{model, "solve", "solution", solution} },
		regexp.MustCompile(`^Optimal - objective value (\S+)`),
	},
}

func (s outsideSolver) solve(t *testing.T, p *Problem) int64 {
	t.Helper()
	var lp bytes.Buffer
	if err := WriteLP(&lp, p); err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	model, solution := filepath.Join(folder, "plan.lp"), filepath.Join(folder, "solution.txt")
	if err := os.WriteFile(model, lp.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	log, runErr := exec.CommandContext(ctx, s.program, s.arguments(model, solution)...).CombinedOutput()
	text, readErr := os.ReadFile(solution)
	found := s.optimum.FindSubmatch(text)
	if found == nil {
		t.Fatalf("%s proved no optimum: %v\n%s", s.program, errors.Join(runErr, readErr), log)
	}
	optimum, err := strconv.ParseFloat(string(found[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return int64(math.Round(optimum))
}

// beyondBruteForce returns problems that are too large to enumerate, yet quick for another solver.
func beyondBruteForce() []*Problem {
	problems := []*Problem{awkward(1, 0, 7)}
	for seed := range uint64(12) {
		p := awkward(seed, 12+int(seed), 12)
		// Another solver's tolerances are relative, so the objective must stay small to compare exactly.
		p.BalanceWeight -= p.BalanceWeight % (10 * units.Percent)
		problems = append(problems, p)
	}
	return append(problems, town(1, 20, 2, 0), town(2, 30, 4, 0))
}

func TestExactAgreesWithOutsideSolvers(t *testing.T) {
	installed := 0
	for _, solver := range outsideSolvers {
		if _, err := exec.LookPath(solver.program); err != nil {
			continue
		}
		installed++
		t.Run(solver.program, func(t *testing.T) {
			for i, p := range beyondBruteForce() {
				plan := solved(t, p)(Exact(p, 1, 1e6))
				if want := solver.solve(t, p); plan.Objective != want || !plan.Proved() {
					t.Errorf("problem %d: Exact has %d to %d, want %d, proved", i, plan.Bound, plan.Objective, want)
				}
			}
		})
	}
	const missing = "neither glpsol nor cbc is installed: apt-get install glpk-utils coinor-cbc"
	if installed == 0 && os.Getenv("CI") == "true" {
		t.Fatal(missing)
	} else if installed == 0 {
		t.Skip(missing)
	}
}

func TestWriteLPWritesNothingWhenTooLarge(t *testing.T) {
	p := town(1, 30, 1, 0)
	p.Threshold = 100_000
	var lp bytes.Buffer
	if err := WriteLP(&lp, p); !errors.Is(err, ErrTooLarge) || lp.Len() > 0 {
		t.Errorf("got %v and %d bytes", err, lp.Len())
	}
}

func TestWriteLPReportsAFailedWrite(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "plan.lp"))
	if err := errors.Join(err, file.Close()); err != nil {
		t.Fatal(err)
	}
	if err := WriteLP(file, town(1, 3, 1, 0)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("got %v", err)
	}
}
