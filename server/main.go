// Megaroute-server serves the Megaroute page. It never solves and stores nothing.
package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/alecthomas/kong"
)

// version is set by the Makefile.
var version = "dev"

//go:embed embedded
var embedded embed.FS

var errNoSite = errors.New("this server was built without its site: build it with `make build`, or give a site with --dir")

type options struct {
	Addr    string           `default:"127.0.0.1:8080" help:"The address to listen on; port 0 picks a free one."`
	Dir     string           `type:"existingdir" placeholder:"FOLDER" help:"Serve the site in this folder, not the built-in one."`
	Version kong.VersionFlag `help:"Print the version."`
}

func main() {
	var o options
	parser := kong.Must(&o, kong.Name("megaroute-server"), kong.Vars{"version": "megaroute-server " + version},
		kong.Description("Serve the Megaroute page. All solving happens in the visitor's browser."))
	if _, err := parser.Parse(os.Args[1:]); err != nil {
		parser.Errorf("%s", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second signal ends the process at once.
	site, err := chooseSite(embedded, o.Dir)
	if err == nil {
		err = serve(ctx, o.Addr, site, os.Stdout)
	}
	parser.FatalIfErrorf(err)
}

func chooseSite(builtIn fs.FS, folder string) (fs.FS, error) {
	if folder == "" {
		if _, err := fs.Stat(builtIn, "embedded/site/index.html"); err != nil {
			return nil, errNoSite
		}
		return fs.Sub(builtIn, "embedded/site")
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	if _, err := root.Stat("index.html"); err != nil {
		return nil, fmt.Errorf("%s has no index.html; `make site` writes a site to dist/site", folder)
	}
	return root.FS(), nil
}

// serve runs until the context ends, and then lets requests in flight finish.
func serve(ctx context.Context, address string, site fs.FS, stdout io.Writer) error {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	server := &http.Server{
		Handler:           siteHandler{site},
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute, // The binary over a slow mobile link.
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	fmt.Fprintf(stdout, "Megaroute is at http://%s/\n", listener.Addr())

	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 3*time.Second)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}
