package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
)

func parseFiles(t *testing.T, keys string) (*Experiment, error) {
	t.Helper()
	dir := t.TempDir()
	for _, name := range []string{"n100_r1.5_a.csv", "n050_r1.5_a.csv", "n050_r1.5_b.csv"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Parse(filepath.Join(dir, "f.yaml"), []byte("seed: 7\nalgorithms: [ia-maa]\ngenerator: {files: '*.csv', "+keys+"}"), nil)
}

func TestSettingsComeFromFileNames(t *testing.T) {
	e, err := parseFiles(t, `settings: "n{size}_r{range}_*.csv"`)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, pt := range e.Parts[0].Points {
		got = append(got, fmt.Sprintln(pt.Values["size"], pt.Read.Range, pt.FileInstance()))
	}
	want := []string{"50 1.5 n050_r1.5_a.csv-r1.5\n", "50 1.5 n050_r1.5_b.csv-r1.5\n", "100 1.5 n100_r1.5_a.csv-r1.5\n"}
	if swept := e.Parts[0].Swept; !slices.Equal(got, want) || !slices.Equal(swept, []string{"size"}) {
		t.Errorf("got %q, sweeping %q", got, swept)
	}
}

func TestFilesTakeTheRadioSettings(t *testing.T) {
	e, err := parseFiles(t, "period: [4, 8], wake_slots: 2, sinr_exponent: 3, repeats: Mean, sheet: East, config: Far")
	if err != nil {
		t.Fatal(err)
	}
	pt := e.Parts[0].Points[1]
	o := pt.Read
	if o.Radio != (network.Radio{Period: 8, WakeSlots: 2, SINRExponent: 3}) || o.Repeats+o.Sheet+o.Config != "meanEastFar" {
		t.Errorf("got %+v", o)
	}
	sameFile, otherFile := e.Parts[0].Points[0].Read, e.Parts[0].Points[2].Read
	if o.WakeSeed != sameFile.WakeSeed || o.WakeSeed == otherFile.WakeSeed || o.WakeSeed == wakeSeed(8, pt.Values["file"]) {
		t.Error("the wake slots do not follow from just the seed and the file")
	}
	if got, want := pt.FileInstance(), "n050_r1.5_a.csv-mean-sheet-East-config-Far-period8-wake2-sinr3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMistakesInTheKeysOfFiles(t *testing.T) {
	for keys, want := range map[string]string{
		`settings: "m{size}_*"`:             "does not fit the pattern",
		`settings: "n{size}_*_{seed}.csv"`:  "{my_seed}",
		`settings: "n{size_*"`:              "brace",
		`settings: "*.csv"`:                 "names no setting",
		`settings: "*_{range}.csv"`:         `"a" is not a number`,
		`settings: "*r{range}_*", range: 2`: "both as a key and in the files' names",
		"repeats: median":                   `unknown way to treat repeats "median"`,
		"period: 2, wake_slots: 3":          "from 1 to the period",
		"sinr_exponent: 9":                  "from 2 to 6",
	} {
		if _, err := parseFiles(t, keys); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "f.yaml:3") {
			t.Errorf("%s: got %v, want %s", keys, err, want)
		}
	}
}
