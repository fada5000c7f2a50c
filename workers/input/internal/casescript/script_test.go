package casescript

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestScriptsMeanWhatTheyDoInMATLAB(t *testing.T) {
	for script, want := range map[string]string{
		"mpc.x = [1 -2, 3 - 4 5-6 +7]":                               "[[1 -2 -1 -1 7]]",
		"mpc.x = [1 2 % one\n 3 4;\n\n 5 ... more\n 6];":             "[[1 2] [3 4] [5 6]]",
		"mpc.x = [135/sqrt(9) -50/2 (1 -2) 1.5E-1 .5 2.]":            "[[45 -25 -1 0.15 0.5 2]]",
		"a = 2; mpc.x = [a (3) -a^2 2^-1 2^3^2 1+2*3 8/2/2]":         "[[2 3 -4 0.5 64 7 2]]",
		"mpc.x = 2./[1 2].^2 .* [3 4]":                               "[[6 2]]",
		"mpc.x = [sin(acos(.8)) cos(pi) tan(pi/4) 8^(1/3) acos(-1)]": "[[0.6 -1 1 2 3.14159]]",
		"mpc.x = [asin(1) atan(1) abs(-2) -Inf sqrt(-1)]":            "[[1.5708 0.785398 2 -Inf NaN]]",
		"mpc.x = 1;\n%{\nmpc.x = 2;\n %{\n %}\nmpc.x = 3;\n%}\n":     "[[1]]",
		"%{ not a block\nmpc.x = 1;\r\nmpc.x = 2;\rmpc.x = 3":        "[[3]]",
		"function s = f()\ns.x = 1;\nend\n% done":                    "[[1]]",
		"mpc.x = 1; return; mpc.x = 2":                               "[[1]]",
		"mpc.x = [1 2; 3 4]; y = mpc.x; y(1, 1) = 9;":                "[[1 2] [3 4]]",
		"mpc.x = [1 2; 3 4]; mpc.x(:, [2 1]) = mpc.x":                "[[2 1] [4 3]]",
		"mpc.x = [1 2; 3 4]; mpc.x(:, 1) = [7 8]; mpc.x(end) = 0":    "[[7 2] [8 0]]",
		"a = [1 2 3; 4 5 6]; mpc.x = [a(end, 2:end) a(2) a(3)]":      "[[5 6 4 2]]",
		"a = [1 2; 3 4]; mpc.x = [a' a(:, 1); 5:-2:1]":               "[[1 3 1] [2 4 3] [5 3 1]]",
		"define_constants; mpc.x = [REF PD VMIN ANGMIN PF PC1 APF]":  "[[3 3 13 12 14 11 21]]",
		"[a, ~, c d ...\n e] = idx_bus; mpc.x = [a c d e]":           "[[1 3 4 1]]",
	} {
		fields, err := Run(script)
		var rows [][]float64
		for i := range fields["x"].Rows {
			rows = append(rows, fields["x"].Row(i))
		}
		if got := fmt.Sprintf("%.6g", rows); err != nil || got != want {
			t.Errorf("%q gives %s, %v; want %s", script, got, err, want)
		}
	}
}

func TestTextsKeepQuotesAndPercentSigns(t *testing.T) {
	fields, err := Run("mpc.names = {\n'St John''s 5%'; % a comment\n\"b\" 'c'\n};")
	if want := []string{"St John's 5%", "b", "c"}; err != nil || !slices.Equal(fields["names"].Texts, want) {
		t.Errorf("got %q, %v", fields["names"].Texts, err)
	}
}

func TestRowsKeepTheirLines(t *testing.T) {
	fields, err := Run("%{\n%}\nmpc.x = [\n1 ...\n2\n% gap\n3 4];\nmpc.x = [mpc.x * 2\n5 6];")
	inputtest.Must(t, err)
	if x := fields["x"]; x.Line(0) != 4 || x.Line(1) != 7 || x.Line(2) != 9 {
		t.Errorf("got the lines %v", x.lines)
	}
}

var refusals = map[string]string{
	"a = 1;\nfor i = 1:3\nend":    `line 2: cannot run "for i = 1:3"`,
	"\n\nif 1, a = 2; end":        `line 3: cannot run "if 1`,
	"disp('x')":                   `line 1: cannot run "disp('x')"`,
	"mpc = loadcase('case9');":    `line 1: "loadcase" is neither a variable nor a function`,
	"mpc.a = 1;\nmpc = 2;":        "line 2: mpc is assigned as a whole",
	"[a, b] = size(1)":            "line 1: cannot run",
	"end\na = 1":                  `line 2: cannot run "a = 1"`,
	"function [baseMVA, bus] = f": "version 1",
	"a = [1 2\n3]":                "line 2: this row has 1 columns, but those above have 2",
	"\na = [1 2\n3":               "line 2: this [ is never closed",
	"a = {'x'\n":                  "line 1: this { is never closed",
	"a = 'x\n'":                   "line 1: a text has no closing quote",
	"a = [1.2.3]":                 "expected a blank or a comma",
	"a = 2i":                      "real number",
	"a = 1 > 2":                   "expected the end of the statement",
	"a = 'x' + 1":                 "a text stands where numbers are needed",
	"a = [1 2] * [3; 4]":          "write .* to work cell by cell",
	"a = [1 2] + [1 2 3]":         "1×2 and 1×3",
	"a = [[1; 2] 3]":              "side by side",
	"a = [1 2]; a(1, 3) = 1":      "the index 3 must be a whole number from 1 to 2",
	"a = [1 2]; a(:, 1) = []":     "cannot assign 0×0 numbers to 1×1",
	"a = 0:0.5:1":                 "a range needs whole numbers",
	"a = 1:1e9":                   "computes more than",

	"a = " + strings.Repeat("(", 100): "nested more than",
}

func TestOtherStatementsAreRefusedByTheirLine(t *testing.T) {
	for script, want := range refusals {
		_, err := Run(script)
		inputtest.Refused(t, err, want)
	}
}

func TestDoublingStopsAtTheLimit(t *testing.T) {
	_, err := Run("a = 1;" + strings.Repeat("a = [a a];", 60))
	inputtest.Refused(t, err, "computes more than")
}

func TestArccosineIsAccurate(t *testing.T) {
	for x := -1.0; x <= 1; x += 1.0 / 64 {
		if got := functions["acos"](x); !(math.Abs(got-math.Acos(x)) < 1e-14) {
			t.Errorf("acos(%v) is %v", x, got)
		}
	}
}

func TestTooManyNumbersAreRefusedBeforeTheyAreEvaluated(t *testing.T) {
	script := "% a = [" + strings.Repeat(" 1", limits.CaseNumbers+1) + "];"
	_, err := Run(script[2:])
	if inputtest.Refused(t, err, "has more than 20000000 numbers"); writesTooManyNumbers(script) {
		t.Error("a comment counts")
	}
}

func FuzzRun(f *testing.F) {
	for script := range refusals {
		f.Add(script)
	}
	f.Add("define_constants; mpc.x = [1 -2; 3 sqrt(4)]'; mpc.x(:, [PQ end]) = mpc.x(1:2, :).^2 / 3; mpc.n = {'a'}; mpc.y = mpc.x(:)")
	f.Fuzz(func(t *testing.T, script string) {
		fields, err := Run(script)
		if err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("%v names no line", err)
		}
		for name, v := range fields {
			if len(v.cells) != v.Rows*v.Columns {
				t.Errorf("%s is %d×%d with %d numbers", name, v.Rows, v.Columns, len(v.cells))
			}
		}
	})
}
