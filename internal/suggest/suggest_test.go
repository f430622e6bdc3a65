package suggest

import (
	"fmt"
	"testing"
)

func TestOneOf(t *testing.T) {
	for got, want := range map[string]string{
		"beam":     "<nil>",
		"bean":     `unknown algorithm "bean" (did you mean "beam"?)`,
		"simulate": `unknown algorithm "simulate" (choose from beam, exact)`,
	} {
		if err := OneOf("algorithm", got, "beam", "exact"); fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
