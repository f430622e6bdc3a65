package proc

import (
	"bufio"
	"encoding/binary"
	"io"
)

// The kinds of message on the lifeline.
const (
	beat     = '.'
	timeIsUp = '!'

	loadInput  = 'l' // keep this data for the coprocess's standard input
	sendInput  = 's' // write all that is kept
	closeInput = 'c'
	askUsage   = '?'
)

// The kinds of message that a coprocess's supervisor sends back.
const (
	output    = 'o' // the command wrote this data to its standard output
	toldUsage = 'u' // this data is a Usage, as JSON
)

// maxData keeps a message short enough not to hold up the beat.
const maxData = 1<<16 - 1

// message passes between a supervisor and the process that started it.
type message struct {
	kind byte
	data []byte
}

// write sends the message in one call, so that goroutines can share a file.
func (m message) write(w io.Writer) error {
	text := binary.BigEndian.AppendUint16(append(make([]byte, 0, 3+len(m.data)), m.kind), uint16(len(m.data)))
	_, err := w.Write(append(text, m.data...))
	return err
}

func readMessage(r *bufio.Reader) (message, error) {
	var header [3]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return message{}, err
	}
	m := message{header[0], make([]byte, binary.BigEndian.Uint16(header[1:]))}
	_, err := io.ReadFull(r, m.data)
	return m, err
}
