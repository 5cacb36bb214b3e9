package bound

import (
	"math"

	"megaroute/solver/internal/tune"
)

var (
	tuneCutViolation = tune.F("VIOL", 0.8)
	tuneEnd          = tune.F("END", 0.1)
	tuneB1           = tune.F("B1", 0.7)
	tuneB2           = tune.F("B2", 0.95)
	tuneEps          = tune.F("EPS", 0.1)
	tunePair         = tune.F("PAIR", 4)
	tuneCut          = tune.F("CUT", 0.5)
	tuneSepEvery     = int(tune.F("SEP", 15))
	tuneSepFrom      = int(tune.F("SEPFROM", 0))
	tuneRate         = tune.F("RATE", 0.3)
	tuneSteps        = int(tune.F("STEPS", 60))
	tuneGrow         = tune.F("GROW", 1.5)
	tuneVotePow      = tune.F("VOTE", 2)
	tuneMinWork      = tune.F("MINWORK", 0.1)
	tuneDensity      = tune.F("DENS", 0.2)
)

func tuneVote(missing int) float64 { return math.Pow(float64(missing), -tuneVotePow) }
