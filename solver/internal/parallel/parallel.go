// Package parallel runs one function on several goroutines.
package parallel

import "sync"

// Run calls work(0) to work(count-1) at once and waits for them all. The first
// runs on the caller's goroutine.
func Run(count int, work func(worker int)) {
	var group sync.WaitGroup
	for worker := 1; worker < count; worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
}
