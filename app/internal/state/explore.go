package state

import (
	"megaroute/app/internal/analysis"
	"megaroute/app/internal/explorer"
)

// smallExample is the key of the instance that the explorer offers.
const smallExample = "small"

// briefExplorer tells the explorer of the instance and its lists, while it is on show.
func (a *App) briefExplorer() {
	if a.Tab != ExplorerTab {
		a.Explorer.Pause()
		return
	}
	var lists *analysis.Lists
	if finding := a.Finding(analysis.Layers); finding != nil {
		if finding.Lists == nil {
			finding.Lists = &analysis.Lists{Obstacle: finding.Obstacle}
		}
		lists = finding.Lists
	}
	a.Explorer.Show(a.Instance(), lists)
}

func (a *App) explore(action, arg string) {
	if a.Tab != ExplorerTab {
		return
	}
	switch request := a.Explorer.Update(action, arg); {
	case request.OpenSmall:
		a.enter(a.newExample(smallExample), false)
		a.Focus = "tab-" + string(ExplorerTab)
	case request.Edited != nil:
		a.complain(a.replace(request.Edited))
	}
	a.runExplorer()
}

// runExplorer gives each frame its full time, counted from the last click.
func (a *App) runExplorer() {
	if a.stopExplorer != nil {
		a.stopExplorer()
	}
	if a.Explorer.Playing() {
		a.stopExplorer = a.host.After(explorer.TickInterval, func() {
			a.Explorer.Tick()
			a.runExplorer()
		})
	}
}
