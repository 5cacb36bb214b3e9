//go:build js && wasm

// Wasm is Megaroute in the browser: the page, and each of its workers.
package main

import "megaroute/app/internal/browser"

func main() { browser.Run() }
