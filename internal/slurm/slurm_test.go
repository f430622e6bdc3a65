package slurm

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestArrays(t *testing.T) {
	for _, c := range []struct {
		numbers []int
		want    string
	}{
		{[]int{1, 2, 3}, "0+1-3%2"},
		{[]int{0, 1, 2, 3, 4}, "0+0-3%2 4+0%2"},
		{[]int{2, 4, 5, 6, 90}, "2+0,2-3%2 6+0%2 90+0%2"},
	} {
		var got []string
		for _, a := range Arrays(c.numbers, 4) {
			got = append(got, fmt.Sprintf("%d+%s", a.Offset, a.Spec(2)))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%v: got %v, want %s", c.numbers, got, c.want)
		}
	}
}

func TestEachSpellingOfAnOptionIsFound(t *testing.T) {
	for _, spelling := range []string{"-c4", "-c 4", "--cpus-per-task=4", "--cpus-per-task 4", "-c 2 --cpus-per-t=4"} {
		value, rest := Options(strings.Fields("--comment=-c9 " + spelling + " -Cfast")).cut(cpusPerTask)
		if value != "4" || !slices.Equal(rest, Options{"--comment=-c9", "-Cfast"}) {
			t.Errorf("%s: got %q and %q", spelling, value, rest)
		}
	}
}

func TestTheUsersResourcesReplaceOurs(t *testing.T) {
	for given, want := range map[string]string{
		"":                          "--cpus-per-task=2 --mem=3M",
		"--mem-bind=local":          "--cpus-per-task=2 --mem=3M --mem-bind=local",
		"--mem-per-cpu 1G":          "--cpus-per-task=2 --mem-per-cpu 1G",
		"--mem=0 --cpus-per-gpu=2":  "--mem=0 --cpus-per-gpu=2",
		"-c 8 --array=0-9 --time=5": "--mem=3M -c 8 --time=5",
	} {
		c := &Client{Options: strings.Fields(given)}
		args := c.arguments(Job{CPUs: 2, Memory: 2<<20 + 1})
		if got := strings.Join(args[3:len(args)-1], " "); got != want {
			t.Errorf("%s: got %s, want %s", given, got, want)
		}
	}
}

func TestTheUsersOptionsLoseNoJobAndNoDependency(t *testing.T) {
	for given, want := range map[string][2]string{ // for an array, and for the job that follows it
		"--dependency=afterok:7":  {"--dependency=afterok:7", "--dependency=afterok:7,afterany:8"},
		"-d singleton --time=5":   {"--time=5 --dependency=singleton", "--time=5 --dependency=singleton,afterany:8"},
		"--dep afterok:6?after:7": {"--dependency=afterok:6?after:7", "--dependency=afterany:8"},
		"--quiet --wait":          {"", "--wait --dependency=afterany:8"},
		"-QvWc4":                  {"-vc4", "-vc4 --wait --dependency=afterany:8"},
		"--wait-all-nodes=1 -qQW": {"--wait-all-nodes=1 -qQW", "--wait-all-nodes=1 -qQW --dependency=afterany:8"},
	} {
		c := &Client{Options: strings.Fields(given)}
		for i, job := range []Job{{}, {After: []string{"8"}, Last: true}} {
			args := c.arguments(job)
			if got := strings.Join(args[3:len(args)-1], " "); got != want[i] {
				t.Errorf("%s: got %s, want %s", given, got, want[i])
			}
		}
	}
}

func TestOptionsThatSendNoJobAreRefused(t *testing.T) {
	for given, refused := range map[string]bool{
		"--test-only": true, "-vh": true, "--wrap=true": true, "job.sh": true, "--time=5 job.sh": true, "-Q job.sh": true,
		"": false, "--time 5 -p short -vc 4": false, "--verbose --hint=nomultithread -phuge": false,
	} {
		if err := Options(strings.Fields(given)).Check(); (err != nil) != refused {
			t.Errorf("%s: got %v", given, err)
		}
	}
}
