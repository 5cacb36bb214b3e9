package tune

import (
	"fmt"
	"os"
	"strconv"
	"time"
)

func F(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return value
}

var debug = os.Getenv("DBG") != ""
var t0 = time.Now()

func Log(format string, args ...any) {
	if debug {
		fmt.Fprintf(os.Stderr, "%7.3f "+format+"\n", append([]any{time.Since(t0).Seconds()}, args...)...)
	}
}
