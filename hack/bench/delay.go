package main

import (
	"net"
	"time"
)

// delayProxy listens on loopback and forwards each connection to an address. It delays all data in each direction.
func delayProxy(address string, delay time.Duration) net.Listener {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			server := must(net.Dial("tcp", address))
			go forward(client, server, delay)
			go forward(server, client, delay)
		}
	}()
	return listener
}

// forward copies from one connection to another, with a delay. It closes to once from has ended and all data is written.
func forward(from, to net.Conn, delay time.Duration) {
	type packet struct {
		due  time.Time
		data []byte
	}
	inFlight := make(chan packet, 1<<14)
	defer close(inFlight)
	go func() {
		defer to.Close()
		for p := range inFlight {
			time.Sleep(time.Until(p.due))
			_, _ = to.Write(p.data) // The write fails only if the receiver has exited.
		}
	}()
	for buffer := make([]byte, 1<<16); ; {
		size, err := from.Read(buffer)
		if err != nil {
			return
		}
		inFlight <- packet{time.Now().Add(delay), append([]byte(nil), buffer[:size]...)}
	}
}
