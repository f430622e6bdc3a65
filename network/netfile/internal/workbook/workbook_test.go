package workbook_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/castbench/castbench/network/netfile/internal/workbook"
)

const (
	shared = `<si><t>id</t></si><si><r><t>east </t></r><r><t>wing</t></r><rPh><t>hint</t></rPh></si>`
	rows   = `<row r="2"><c r="B2" t="s"><v>0</v></c><c t="inlineStr"><is><t>5" x</t></is></c><c r="E2" t="b"><v>0</v></c></row>
		<row r="4"><c r="A4" s="3"/><c r="B4" t="s"><v>1</v></c><c r="C4"><f>1+1</f><v>2.5</v></c><c r="D4"><f>A1</f><v/></c></row>`
)

func pack(t testing.TB, rows, shared string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="Chart" r:id="c"/><sheet name="Data" state="veryHidden" r:id="w"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="w" Type="x/worksheet" Target="/xl/Sheet.xml"/>
			<Relationship Id="c" Type="x/chartsheet" Target="chart.xml"/><Relationship Id="s" Type="x/sharedStrings" Target="text.xml"/></Relationships>`,
		"xl/text.xml":  "<sst>" + shared + "</sst>",
		"xl/sheet.xml": "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	} {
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
	return data.Bytes()
}

const limit = 100_000

func read(data []byte) (string, error) {
	book, err := workbook.Open(data, limit)
	if err != nil || len(book.Sheets) == 0 {
		return "", err
	}
	return book.Text(book.Sheets[0])
}

func TestCells(t *testing.T) {
	data := pack(t, rows, shared)
	book, err := workbook.Open(data, limit)
	if err != nil || !workbook.Matches(data) || len(book.Sheets) != 1 || book.Sheets[0].Name != "Data" || !book.Sheets[0].Hidden {
		t.Fatalf("got %+v, %v", book, err)
	}
	const want = "\nid\t\"5\"\" x\"\t\tfalse\n\neast wing\t2.5\t=A1\t\n"
	if got, err := read(data); got != want || err != nil {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}

func TestDamageAndLimits(t *testing.T) {
	long := "<si><t>" + strings.Repeat("a", limit/10) + "</t></si>"
	for _, c := range []struct{ rows, shared, want string }{
		{`<row><c t="s"><v>-1</v></c></row>`, shared, "a string that the workbook lacks"},
		{`<row><c t="s"><v>2</v></c></row>`, shared, "a string that the workbook lacks"},
		{`<row r="2"/><row r="1"/>`, "", "out of order"},
		{`<row><c r="ZZZZZZZZZZZZZZ1"/></row>`, "", "out of order"},
		{`<row><c><v>1`, "", "damaged"},
		{strings.Repeat(" ", limit), "", "size limit"},
		{strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 11), long, "size limit"},
		{`<row><c r="XFD1"><v>1</v></c></row>` + strings.Repeat(`<row><c><v>1</v></c></row>`, 10), "", "size limit"},
	} {
		if _, err := read(pack(t, c.rows, c.shared)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.50q: got %v, want %s", c.rows, err, c.want)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add(rows, shared)
	f.Fuzz(func(t *testing.T, rows, shared string) {
		text, _ := read(pack(t, rows, shared))
		widths := map[int]bool{}
		for line := range strings.Lines(text) {
			if line != "\n" {
				widths[strings.Count(line, "\t")] = true
			}
		}
		if len(widths) > 1 || len(text) > limit+1 {
			t.Errorf("%d bytes in rows of the widths %v", len(text), widths)
		}
	})
}
