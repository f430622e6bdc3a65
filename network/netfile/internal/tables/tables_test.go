package tables_test

import (
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/sheettest"
	"github.com/castbench/castbench/network/netfile/internal/tables"
)

func cases() map[string]sheettest.Case {
	const (
		noTable   = "no table of them"
		allPairs  = "1 1 0\n1 2 0.9\n1 3 0.2\n2 1 0.8\n2 2 0\n2 3 0.7\n3 1 0.1\n3 2 0.6\n3 3 0\n"
		nodes     = "0 10 20\n1 30 40\n2 50 60\n"
		links     = "0 1 0.9\n1 2 0.1\n"
		placed    = "0(10,20)r5 1(30,40)r5 2(50,60)r5"
		linked    = "0(10,20) 1(30,40) 2(50,60): "
		distances = "0 7 3 5\n7 0 9 0\n3 9 0 0\n5 0 0 0\n"
	)
	half, five := sheettest.Threshold(0.5), sheet.Given{Range: 5}
	return map[string]sheettest.Case{
		"prose":                 {Text: "It was late\nand nobody came\nto the door\n", Says: noTable},
		"numbers in prose":      {Text: "We came\nand we saw\nthat there were\nmany more than\nexpected 3 4\nor 5 6\n", Given: five, Says: noTable},
		"one row under a title": {Text: "Release notes\nversion 1 2\n", Given: five, Says: noTable},
		"from and to in prose":  {Text: "Go from here to there\nand then come back again\n", Says: noTable},
		"x and y in prose":      {Text: "Plot x against y\nfor each of the runs\nand then compare\n", Given: five, Says: noTable},
		"keys and values":       {Text: "colour red\nsize large\nshape round\nedge round\n", Says: noTable},
		"one first word":        {Text: "use strict\nuse warnings\nuse feature\n", Says: "--columns from,to"},
		"a star":                {Text: "hub n1\nhub n2\nhub n3\n", Want: "hub n1 n2 n3: hub-n1 hub-n2 hub-n3"},
		"a star of words":       {Text: "gate,hall\ngate,shed\n", Want: "gate hall shed: gate-hall gate-shed"},
		"words that recur":      {Text: "gate hall\nhall shed\npump mast\n", Want: "gate hall shed pump mast: gate-hall hall-shed pump-mast"},
		"nodes called x and y":  {Text: "from,to\nh,x\nx,y\n1,2\n", Want: "h x y 1 2: 1-2 h-x x-y"},
		"the same, with more":   {Text: "from,to,pdr,note\nh,x,0.9,a\nx,y,0.9,b\n", Given: half, Want: "h x y: h>x x>y"},
		"the same, no header":   {Text: "h x\nx y\ny z\n", Want: "h x y z: h-x x-y y-z"},
		"the same, by choice":   {Text: "x y\ny z\n", Columns: "from,to", Want: "x y z: x-y y-z"},
		"a title with ends":     {Text: "From roof to cellar\nid x y z\na 1 2 3\n", Given: five, Want: "a(1,2,3)r5"},
		"a link like a header":  {Text: "n1,n2\nn2,n3\n", Want: "n1 n2 n3: n1-n2 n2-n3"},
		"the same, lower down":  {Text: "a u\nu v\nv b\n", Want: "a u v b: a-u u-v v-b"},
		"a header like a link":  {Text: "source,target\nsource,a\na,target\n", Want: "source a target: a-target source-a"},
		"the same, graded":      {Text: "u,v,pdr\nu,a,1\n", Given: half, Want: "u a: u>a"},
		"a long title":          {Text: strings.Repeat("A survey\n", 3) + "a 1 2\nb 3 4\n", Given: five, Want: "a(1,2)r5 b(3,4)r5"},
		"too long a title":      {Text: strings.Repeat("A survey\n", 4) + "a 1 2\nb 3 4\n", Given: five, Says: noTable},
		"results":               {Text: "n,a,b,c,d\n1,2.5,3,4,5\n2,3.5,4,5,6\n", Says: "none of the headings"},
		"foreign headings":      {Text: "Knoten;Rechts;Hoch\na;1;2\nb;3;4\n", Given: five, Want: "a(1,2)r5 b(3,4)r5", Says: "a guess"},

		"all pairs":           {Text: allPairs, Given: half, Want: "1 2 3: 1-2 2-3"},
		"all pairs, by range": {Text: allPairs, Given: five, Says: "link list"},
		"all pairs, or hills": {Text: strings.Replace(allPairs, "2 2 0", "2 2 0.5", 1), Given: sheet.Given{Range: 5, Source: "none"}, Says: "read as positions, but"},
		"flat ground":         {Text: "0 0 0\n0 1 0\n1 0 0\n1 1 0\n", Given: five, Want: "0(0,0)r5 1(0,1)r5 2(1,0)r5 3(1,1)r5"},

		"nodes of two sections":  {Text: nodes + links, Given: five, Want: placed, Says: "--columns from,to"},
		"links of two sections":  {Text: nodes + links, Given: half, Want: linked + "0>1"},
		"counted sections":       {Text: "3 2\n" + nodes + "0 1\n1 2\n", Columns: "from,to", Want: linked + "0-1 1-2"},
		"counted, with a slip":   {Text: "3 2\n" + nodes + "0 1\n1 7\n", Columns: "from,to", Want: "0 1 2 7: 0-1 1-7", Says: `such as "7"`},
		"sections with headings": {Text: "id x y\n" + nodes + "\nsrc dst pdr\n" + links, Given: half, Want: linked + "0>1"},
		"a counted lone node":    {Text: "10 5\n1 2\n3 4\n5 6\n7 8\n8 9\n", Columns: "from,to", Want: "1 2 3 4 5 6 7 8 9: 1-2 3-4 5-6 7-8 8-9", Says: "line 1 counts the rows"},
		"only links":             {Text: "0 1 4\n1 2 4\n2 3 4\n3 0 4\n0 2 4\n1 3 4\n", Columns: "from,to", Want: "0 1 2 3: 0-1 0-2 0-3 1-2 1-3 2-3"},

		"values, not labels":   {Text: "-1 3 8 -1\n3 -1 6 2\n8 6 -1 9\n-1 2 9 -1\n", Given: sheettest.Threshold(3), Want: "0 1 2 3: 0-1 0-2 1-2 2-3"},
		"values, or labels":    {Text: distances, Given: sheettest.Threshold(5), Want: "0 1 2 3: 0-1 0-3 1-2", Says: "--columns id,matrix"},
		"labels by choice":     {Text: distances, Columns: "id,matrix", Given: sheettest.Threshold(5), Want: "7 3 5: 7-3"},
		"labels, or values":    {Text: "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n", Want: "1 2 3: 1-2 2-3", Says: "--columns matrix"},
		"a tiny matrix":        {Text: "1 1\n0 0\n", Columns: "matrix", Want: "0 1: 0-1"},
		"no matrix":            {Text: nodes + "3 70 80\n", Columns: "matrix", Says: "no matrix"},
		"labels in two cases":  {Text: ",A,B,C\na,0,1,0\nb,0,0,1\nc,1,0,0\n", Want: "a b c: a>b b>c c>a", Says: "letter case"},
		"labels that mismatch": {Text: ",a,b,d\na,0,1,0\nb,0,0,1\nc,1,0,0\n", Says: `4: this looks like a matrix, but the row's label "c"`},

		"wake slots":       {Text: "id,x,y,wake\na,0,0,0 3 7\nb,1,0,1 2 4\nc,2,0,\n", Given: sheet.Given{Range: 5, Radio: network.Radio{Period: 8}}, Want: "a(0,0)r5@[0 3 7] b(1,0)r5@[1 2 4] c(2,0)r5"},
		"wake, no period":  {Text: "id,x,y,wake\na,0,0,3\nb,1,0,1\n", Given: five, Want: "a(0,0)r5 b(1,0)r5", Says: `ignored "wake"`},
		"wake, as the ids": {Text: "wake,x,y\na,0,0\nb,1,0\n", Given: five, Want: "a(0,0)r5 b(1,0)r5"},
	}
}

func TestRead(t *testing.T) { sheettest.Run(t, tables.Read, cases()) }

func TestNetworkX(t *testing.T) {
	sheettest.Run(t, tables.ReadNetworkX, map[string]sheettest.Case{
		"dictionaries": {Text: "a b {'pdr': 0.9}\nb c {'pdr': 0.1}", Given: sheettest.Threshold(0.5), Want: "a b c: a>b"},
		"source code":  {Text: "syntax two\nmessage Empty {}", Says: "no table of them"},
	})
}

func FuzzRead(f *testing.F) {
	sheettest.Fuzz(f, func(string) bool { return true }, tables.Read, cases())
}
