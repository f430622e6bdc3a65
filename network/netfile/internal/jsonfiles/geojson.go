package jsonfiles

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

var inDegrees = regexp.MustCompile(`(CRS84|4326|4269|4258|4979)$`)

// geoJSON reads points. They are longitude and latitude unless a crs says otherwise.
func (r *reader) geoJSON(root gjson.Result) (err error) {
	axes := []*sheet.Column{r.Add(sheet.Lon), r.Add(sheet.Lat), r.Add(sheet.Z)}
	if crs := root.Get("crs.properties.name").Str; crs != "" && !inDegrees.MatchString(crs) {
		r.Notice(fmt.Sprintf("took coordinates in %q as lengths, not degrees", suggest.Clip(crs)))
		axes[0].Role, axes[1].Role = sheet.X, sheet.Y
	}
	point := func(coordinates gjson.Result) {
		for i, c := range axes {
			c.Rank = -1
			c.Set(len(r.Lines)-1, Cell(coordinates.Get(strconv.Itoa(i))))
		}
	}
	features := Member(root, "features")
	if !features.Exists() { // a MultiPoint
		Member(root, "coordinates").ForEach(func(_, v gjson.Result) bool {
			if err = r.begin(v); err == nil {
				point(v)
			}
			return err == nil
		})
		return err
	}
	features.ForEach(func(_, feature gjson.Result) bool {
		if err = r.begin(feature); err != nil {
			return false
		}
		if geometry := Member(feature, "geometry"); strings.EqualFold(Member(geometry, "type").Str, "Point") {
			point(Member(geometry, "coordinates"))
		}
		properties, record := Member(feature, "properties"), len(r.Lines)-1
		if id := Member(feature, "id"); id.Exists() && !Member(properties, "id").Exists() {
			err = r.put(record, "id", Cell(id))
		}
		flatten("", properties, func(name string, v gjson.Result) { err = cmp.Or(err, r.put(record, name, Cell(v))) })
		return err == nil
	})
	if !slices.ContainsFunc(axes[2].Cells, number.Present) {
		axes[2].Role = sheet.Ignored
	}
	return err
}
