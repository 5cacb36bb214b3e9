package site

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

var digestPattern = strings.Repeat("[0-9a-f]", digestLength)

// Write puts the site in a folder and removes the assets of earlier releases,
// but nothing else. The folder may be in use: a page appears only after its
// assets, which sort first.
func (s Site) Write(folder string) error {
	for _, name := range s.names() {
		if err := writeWhole(filepath.Join(folder, filepath.FromSlash(name)), s[name]); err != nil {
			return err
		}
	}
	return removeMatching(filepath.Join(folder, assetFolder), "*."+digestPattern+".*", func(file os.FileInfo) bool {
		_, current := s[path.Join(assetFolder, file.Name())]
		return !current
	})
}

// writeWhole never leaves part of a file under its name.
func writeWhole(name string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".draft-")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(content)
	if err := errors.Join(err, draft.Chmod(0o644), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), name)
}

func removeMatching(folder, pattern string, unwanted func(os.FileInfo) bool) error {
	names, err := fs.Glob(os.DirFS(folder), pattern)
	if err != nil {
		return err
	}
	for _, name := range names {
		name = filepath.Join(folder, name)
		file, err := os.Stat(name)
		if err == nil && unwanted(file) {
			err = os.Remove(name)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
