package instance

import (
	"bytes"
	"os"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

func TestSchemaAgreesWithTheReader(t *testing.T) {
	schema, err := compileSchema("../../docs/instance.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	check := func(data []byte) error {
		document, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
		if err != nil {
			t.Fatalf("%v in %s", err, data)
		}
		return schema.Validate(document)
	}
	good := [][]byte{PaperExample(Heavy).JSON()}
	for _, name := range fixtures {
		good = append(good, fixture(t, name))
	}
	for _, data := range good {
		if err := check(data); err != nil {
			t.Errorf("%v in %s", err, data)
		}
	}
	for _, f := range faults {
		if f.shape && check(f.document(t)) == nil {
			t.Errorf("the schema accepts %.60s in place of %s", f.new, f.old)
		}
	}
}

// compileSchema reads the file itself, since the library cannot under js/wasm.
func compileSchema(path string) (*jsonschema.Schema, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	const name = "urn:megaroute:instance"
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource(name, document); err != nil {
		return nil, err
	}
	return compiler.Compile(name)
}
