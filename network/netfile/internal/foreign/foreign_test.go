package foreign_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/foreign"
)

func judge(text string) error {
	return cmp.Or(foreign.Binary([]byte(text)), foreign.Document(text), foreign.Syntax(text))
}

func TestOtherFilesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"package a\n\nfunc f() {\n}\n":                       "Go",
		"import os\nimport sys\n":                            "Python",
		"#include <a.h>\nint main() {}\n":                    "C or C++",
		"function y = f(x)\n  y = x;\nend\n":                 "MATLAB",
		"\\begin{tabular}{rr}\n1 & 2 \\\\\n\\end{tabular}\n": "LaTeX",
		"# Title\n```dot\ngraph { a -- b }\n```\n":           "Markdown",
		"#!/bin/sh\ncp a b\ncp b c\n":                        "a script",
		"plot(a, b);\nx = 3;\n":                              "source code",
		"radio = on\npower = high\n":                         "key = value",
		"[server]\nport=80\n":                                "key = value",
		"radio on\nlights on\n":                              "settings",
		"name: survey\nsizes:\n  - 1\n  - 2\n":               "YAML",
		"INFO node 1 2\nWARN node 3 4\n":                     "a log",
		"2031-01-01 08:00:00,120 INFO up 1 2\n":              "a log",
		"Mar  3 08:00:00 gate sshd[7]: up\n":                 "a log",
		"c a formula\np cnf 2 2\n1 2 0\n-1 2 0\n":            "CNF",
		"Minimize\n obj: x\nSubject To\n c1: x >= 1\n":       "linear program",
		"\xd0\xcf\x11\xe0\xa1":                               ".xls",
		"BZh91AY&SY":                                         "bzip2",
	} {
		if err := judge(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTablesThatResembleThemPass(t *testing.T) {
	for _, text := range []string{
		"n1: 3.5 4.5\nn2: 1 2\n",
		"Site: east wing\nsep=;\nid;x;y\na;1;2\nb;3;4\n",
		"import export\nexport store\n",
		"YWJj=,1,2\nZGVm=,3,4\n",
		"2031-01-01 08:00:00,a,b,ERROR 3\n2031-01-01 08:00:01,b,c,ERROR 4\n",
		"fe80::1 fe80::2\nfe80::2 fe80::3\n",
		"a,1,2,room(east)\nb,3,4,room(west)\n",
		"#!/usr/bin/ns\n$n(0) set X_ 1\n",
		"scale = 2\na 1 2\n",
	} {
		if err := judge(text); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}
