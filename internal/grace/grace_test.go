package grace

import (
	"context"
	"testing"
	"time"
)

func TestAnExtendedContextOutlastsItsParentByThePeriod(t *testing.T) {
	parent, end := context.WithCancel(t.Context())
	extended, cancel := Extend(parent)
	defer cancel()
	ended := time.Now()
	end()
	<-extended.Done()
	if lasted := time.Since(ended); lasted < Period {
		t.Errorf("it lasted only %v longer", lasted)
	}
}

func TestCancellingEndsItAtOnce(t *testing.T) {
	extended, cancel := Extend(t.Context())
	if cancel(); extended.Err() == nil {
		t.Error("it goes on")
	}
}
