package instance

// Limits on an instance. Readers refuse what is past them before allocating
// for it.
const (
	MaxMegalopolises = 2000
	// MaxPoints counts bases and doors together.
	MaxPoints = 50_000
	// MaxMatrixPoints takes the place of MaxPoints under a distance matrix.
	MaxMatrixPoints = 6000
	// MaxBytes fits the largest matrix at 14 characters an entry.
	MaxBytes = 512 << 20
	// MaxSources is the most sources in a Field.
	MaxSources = 500
	// MaxMagnitude bounds every number and every value of a formula, so that no
	// sum of products of them overflows.
	MaxMagnitude = 1e30
)

const (
	// minCore keeps Strength / Core² finite.
	minCore = 1e-9
	// maxFormulaWork bounds the operations in evaluating every formula at every
	// step, so that a short file cannot take minutes to check.
	maxFormulaWork = 100_000_000
)
