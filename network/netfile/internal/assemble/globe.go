package assemble

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// The Earth is the sphere of mean radius, as in the haversine formula. Against
// great circles, the plane shortens a link by at most 0.003% at 50 km from the
// centre, and 1.3% at maxSpread.
const (
	earthRadius = 6371008.8
	maxSpread   = 1000e3
)

var errOffGlobe = errors.New("not on the globe")

// adviseOnDegrees adds to an error of project how else the columns could be read.
func (c chosen) adviseOnDegrees(s *sheet.Sheet, err error) error {
	if !errors.Is(err, errOffGlobe) {
		return err
	}
	if s.Given.InOrder != nil {
		return fmt.Errorf("%w: check the order of the columns, and that they hold degrees", err)
	}
	lon, lat := c[sheet.Lon].Name, c[sheet.Lat].Name
	return fmt.Errorf("%w: if they are swapped, give %s; if they are lengths, give %s",
		err, s.Given.Advice("lon="+lat, "lat="+lon), s.Given.Advice("x="+lon, "y="+lat))
}

// project turns longitude (X) and latitude (Y) into metres east and north, on
// the plane that touches the Earth at the nodes' centre.
func project(nodes []network.Node) error {
	var sum r3.Vec
	for _, n := range nodes {
		if math.Abs(n.Y) > 90 || math.Abs(n.X) > 360 {
			return fmt.Errorf("node %q: latitude %v and longitude %v are %w", suggest.Clip(n.ID), n.Y, n.X, errOffGlobe)
		}
		sum = r3.Add(sum, vertical(n))
	}
	up := r3.Unit(sum)
	sin, cos := math.Sincos(math.Atan2(up.Y, up.X))
	east := r3.Vec{X: -sin, Y: cos}
	north := r3.Cross(up, east)
	furthest := nodes[0]
	distance := 0.0
	for i, n := range nodes {
		offset := r3.Scale(earthRadius, r3.Sub(vertical(n), up))
		if d := r3.Norm(offset); !(d <= distance) {
			furthest = n
			distance = d
		}
		// Rounding to a micrometre hides the processors' differences in the last bit.
		nodes[i].X = math.Round(r3.Dot(offset, east)*1e6) / 1e6
		nodes[i].Y = math.Round(r3.Dot(offset, north)*1e6) / 1e6
	}
	if !(distance <= maxSpread) {
		return fmt.Errorf("node %q at latitude %v, longitude %v is over %v km from the centre of the network: "+
			"correct it, or project the positions to x and y",
			suggest.Clip(furthest.ID), furthest.Y, furthest.X, maxSpread/1000)
	}
	return nil
}

func vertical(n network.Node) r3.Vec {
	sinLat, cosLat := math.Sincos(n.Y * math.Pi / 180)
	sinLon, cosLon := math.Sincos(n.X * math.Pi / 180)
	return r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}
}
