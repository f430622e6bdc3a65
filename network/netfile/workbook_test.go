package netfile_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/castbench/castbench/network/netfile"
)

// workbookOf makes a workbook whose sheets, S1, S2 and so on, have the cells of some CSV texts.
func workbookOf(t *testing.T, sheets ...string) string {
	t.Helper()
	parts := map[string]string{}
	var list, relationships string
	for i, text := range sheets {
		name := fmt.Sprint("S", i+1)
		list += fmt.Sprintf(`<sheet name="%s" id="%[1]s"/>`, name)
		relationships += fmt.Sprintf(`<Relationship Id="%s" Type="worksheet" Target="%[1]s.xml"/>`, name)
		cells := strings.NewReplacer(",", "</v></c><c><v>", "\n", "</v></c></row><row><c><v>").Replace(text)
		parts["xl/"+name+".xml"] = "<worksheet><sheetData><row><c><v>" + cells + "</v></c></row></sheetData></worksheet>"
	}
	parts["xl/workbook.xml"] = "<workbook>" + list + "</workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relationships + "</Relationships>"
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range parts {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = w.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestTheChoiceOfASheet(t *testing.T) {
	const notes, positions, matrix = "Read me\nMade by,n1\nMade by,n2", "id,x,y,range\na,1,2,3", ",a,b,c\na,,0.9,\nb,,,0.9\nc,0.1,,"
	book := workbookOf(t, "", notes, positions, matrix)
	for want, o := range map[string]netfile.Options{
		"positions [{a 1 2 0 3}]": {},
		"a: a>b b>c":              {ReachThreshold: new(0.5)},
		"a: a>b b>c c>a":          {ReachThreshold: new(0.1), Sheet: "s4"},
	} {
		if got := relations(mustParse(t, book, o)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for want, text := range map[string]string{
		`f:3: x: "about 1"`: workbookOf(t, notes, "id,x,y,range\na,1,2,3\nb,about 1,2,3", positions),
		"is empty":          workbookOf(t, ""),
	} {
		if _, err := netfile.Parse("f", []byte(text), netfile.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
