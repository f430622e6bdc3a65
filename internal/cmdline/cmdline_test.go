package cmdline

import (
	"slices"
	"testing"
)

func TestFillKeepsArgumentsWhole(t *testing.T) {
	values := map[string]string{"a": "{b} $(x) 'y'", "b": "", "β-2": "1"}
	got := Fill([]string{"{a}", "--b={b}", "{b}", "{c}", "{{β-2}}", `{"a": 1}`}, values)
	want := []string{"{b} $(x) 'y'", "--b=", "", "{c}", "{1}", `{"a": 1}`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestQuote(t *testing.T) {
	got := Quote("a.py", "", "it's", "$x", "--n=2")
	if want := `a.py '' 'it'\''s' '$x' --n=2`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMarkedUndoesMark(t *testing.T) {
	args := []string{"sh", "", `a "b"] c`, "\n", ` command=["x"]`}
	if got := Marked("mine" + Mark(args) + ` "heat"="1"`); !slices.Equal(got, args) {
		t.Errorf("got %q", got)
	}
	if got := Marked("beam effort=2"); got != nil {
		t.Errorf("got %q", got)
	}
}

func TestSplit(t *testing.T) {
	args, err := Split(` python3  "my file.py" --name='it"s' '' C:\dir `)
	if want := []string{"python3", "my file.py", `--name=it"s`, "", `C:\dir`}; err != nil || !slices.Equal(args, want) {
		t.Errorf("got %q, %v", args, err)
	}
	if _, err := Split(`sh "open`); err == nil {
		t.Error("an open quote is accepted")
	}
}
