package netfile

import (
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/assemble"
)

// ReadDelivery is ParseDelivery for a file.
func ReadDelivery(path string, o Options) (func(network.Link) float64, error) {
	data, err := textfile.Load(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	return ParseDelivery(path, data, o)
}

// ParseDelivery reads the measured delivery ratios of the network that Parse returns
// for the same data and options. The function gives a ratio from 0 to 1 for each link
// that reaches, and 1 for a link that the file lists without one. It is an error if
// the file has no such ratios.
func ParseDelivery(name string, data []byte, o Options) (func(network.Link) float64, error) {
	o.Notice = nil
	in := input{name: name, data: data}
	net, err := in.network(o)
	if err != nil {
		return nil, err
	}
	byIDs, err := in.deliveryRatios(o)
	if err != nil {
		return nil, textfile.In(name, err)
	}
	byLink := map[network.Link]float64{}
	for _, link := range net.Layout().Links.Reaches {
		if ratio, measured := byIDs[[2]string{net.Node(link.From).ID, net.Node(link.To).ID}]; measured {
			byLink[link] = ratio
		}
	}
	return func(link network.Link) float64 {
		if ratio, measured := byLink[link]; measured {
			return ratio
		}
		return 1
	}, nil
}

func (in input) deliveryRatios(o Options) (map[[2]string]float64, error) {
	s, err := in.newSheet(o)
	if err != nil {
		return nil, err
	}
	data, err := textfile.Unpack(in.data, maxFileSize)
	if err != nil {
		return nil, err
	}
	if err := readInto(s, data, o); err != nil {
		return nil, err
	}
	return assemble.Delivery(s)
}
