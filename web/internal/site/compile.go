package site

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Program is a WebAssembly binary with the wasm_exec.js that belongs to it.
type Program struct{ Binary, Runtime []byte }

// Compile builds the main package in the given folder for the browser, with
// the toolchain that the environment selects.
func Compile(folder string) (Program, error) {
	scratch, err := os.MkdirTemp("", "megaroute-site-")
	if err != nil {
		return Program{}, err
	}
	defer os.RemoveAll(scratch)

	// With no path, commit or build ID in it, the binary changes only with the code.
	output := filepath.Join(scratch, "megaroute.wasm")
	if _, err := goForBrowser(folder, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", output, "."); err != nil {
		return Program{}, err
	}
	binary, err := os.ReadFile(output)
	if err != nil {
		return Program{}, err
	}
	goroot, err := goForBrowser(folder, "env", "GOROOT")
	if err != nil {
		return Program{}, err
	}
	runtime, err := os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
	return Program{Binary: binary, Runtime: runtime}, err
}

func goForBrowser(folder string, args ...string) (string, error) {
	var complaints bytes.Buffer
	command := exec.Command("go", args...)
	command.Dir = folder
	command.Env = append(command.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s in %s: %w\n%s", args[0], folder, err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
