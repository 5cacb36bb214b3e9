// Package browsertest drives the built page in Chromium with real pointer, touch
// and key events. Its tests build the site and the server themselves.
//
// The browser is MEGAROUTE_BROWSER, or Chromium or Chrome on PATH. Without one
// the tests skip, unless CI is true.
package browsertest
