package results

// Measurements names the counts that every instance has, whatever its generator.
// A view can be split by them as by a setting.
func Measurements() []string { return []string{"nodes", "depth", "links"} }

// Measurement is the instance's value of one of the Measurements, if it is known.
func (in *Instance) Measurement(name string) (count int, known bool) {
	switch name {
	case "nodes":
		return in.Nodes, !in.Undrawn
	case "depth":
		return in.Depth, !in.Undrawn
	case "links":
		return in.Links, in.Measured()
	}
	return 0, false
}
