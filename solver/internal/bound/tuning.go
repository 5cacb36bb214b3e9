package bound

import (
	"math"

	"megaroute/solver/internal/tune"
)

var (
	tuneCutViolation = tune.F("VIOL", 0.8)
	tuneHeat         = tune.F("HEAT0", 0.25)
	tuneSweeps       = int(tune.F("SWEEPS", 100))
	tuneSweepWork    = int(tune.F("SWEEPW", 30))
	tuneTol          = tune.F("TOL", 0.05)
	tuneViol2        = tune.F("VIOL2", 0.95)
	tuneCold         = tune.F("COLD", 0.15)
	tuneCool         = tune.F("COOL", 0.5)
	tuneCool2        = tune.F("COOL2", 0.85)
	tuneReach        = tune.F("REACH", 9)
	tuneOver         = tune.F("OVER", 1)
	tuneSepShare     = tune.F("SEPSHARE", 1000)
	tuneGrowSize     = int(tune.F("GS", 0))
	tunePace         = tune.F("PACE", 0.3)
	tuneGood         = tune.F("GOOD", 0.1)
	_                = tune.F("PASSAGE", 1)
	tuneMode         = tune.F("MODE", 0)
	tuneAvg          = tune.F("AVG", 0)
	tuneEnd          = tune.F("END", 0.1)
	tuneB1           = tune.F("B1", 0.7)
	tuneB2           = tune.F("B2", 0.95)
	tuneEps          = tune.F("EPS", 0.1)
	tunePair         = tune.F("PAIR", 4)
	tuneCut          = tune.F("CUT", 0.5)
	tuneSepEvery     = int(tune.F("SEP", 15))
	tuneSepFrom      = int(tune.F("SEPFROM", 0))
	tuneRate         = tune.F("RATE", 0.25)
	tuneSteps        = int(tune.F("STEPS", 45))
	tuneGrow         = tune.F("GROW", 3)
	tuneVotePow      = tune.F("VOTE", 2)
	tuneMinWork      = tune.F("MINWORK", 0.1)
	tuneDensity      = tune.F("DENS", 0.2)
)

func tuneVote(missing int) float64 { return math.Pow(float64(missing), -tuneVotePow) }
