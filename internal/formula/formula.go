// Package formula evaluates arithmetic such as "(pi/6) * (alpha - 2)^2".
package formula

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"github.com/castbench/castbench/internal/suggest"
)

const maxLength = 500

var errNotArithmetic = errors.New("a formula has only numbers, names, + - * / ^ and functions such as sqrt(x)")

// Formula is a function of named values.
type Formula struct{ root ast.Node }

// Parse reads a formula.
func Parse(text string) (Formula, error) {
	if len(text) > maxLength {
		return Formula{}, fmt.Errorf("the formula has over %d characters", maxLength)
	}
	signs := strings.NewReplacer("−", "-", "×", "*", "·", "*", "π", "pi", "α", "alpha")
	tree, err := parser.Parse(signs.Replace(text))
	if mistake, ok := errors.AsType[*file.Error](err); ok {
		return Formula{}, fmt.Errorf("%q is no formula (%s): write it as in 2 * (x - 1)^2",
			suggest.Clip(text), mistake.Message)
	}
	if err != nil {
		return Formula{}, err
	}
	return Formula{tree.Node}, nil
}

// At is the formula's value, or NaN where it has none. Whether there is an error
// depends on the names that are given, and not on their values.
func (f Formula) At(values map[string]float64) (float64, error) {
	e := evaluation{values: values}
	value := e.of(f.root)
	return value, e.err
}

type evaluation struct {
	values map[string]float64
	err    error
}

func (e *evaluation) fail(err error) float64 {
	if e.err == nil {
		e.err = err
	}
	return math.NaN()
}

func (e *evaluation) of(node ast.Node) float64 {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return float64(n.Value)
	case *ast.FloatNode:
		return n.Value
	case *ast.IdentifierNode:
		return e.name(n.Value)
	case *ast.UnaryNode:
		if n.Operator == "+" || n.Operator == "-" {
			return e.operate(n.Operator, 0, e.of(n.Node))
		}
	case *ast.BinaryNode:
		return e.operate(n.Operator, e.of(n.Left), e.of(n.Right))
	case *ast.BuiltinNode:
		return e.call(n.Name, n.Arguments)
	case *ast.CallNode:
		return e.call(n.Callee.String(), n.Arguments)
	}
	return e.fail(errNotArithmetic)
}

func (e *evaluation) name(name string) float64 {
	if value, ok := e.values[name]; ok {
		return value
	}
	switch name {
	case "pi":
		return math.Pi
	case "e":
		return math.E
	}
	return e.fail(suggest.Unknown("name", name, append(slices.Sorted(maps.Keys(e.values)), "pi", "e")))
}

func (e *evaluation) operate(operator string, a, b float64) float64 {
	switch operator {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	case "^", "**":
		return math.Pow(a, b)
	}
	return e.fail(errNotArithmetic)
}

func (e *evaluation) call(name string, arguments []ast.Node) float64 {
	unary := map[string]func(float64) float64{
		"sqrt": math.Sqrt, "exp": math.Exp, "ln": math.Log, "log": math.Log, "log2": math.Log2, "log10": math.Log10,
		"floor": math.Floor, "ceil": math.Ceil, "abs": math.Abs,
	}
	var values []float64
	for _, argument := range arguments {
		values = append(values, e.of(argument))
	}
	switch {
	case name != "min" && name != "max" && unary[name] == nil:
		return e.fail(suggest.Unknown("function", name, append(slices.Sorted(maps.Keys(unary)), "min", "max")))
	case len(values) == 0:
		return e.fail(fmt.Errorf("%s needs an argument", name))
	case name == "min":
		return slices.Min(values)
	case name == "max":
		return slices.Max(values)
	case len(values) > 1:
		return e.fail(fmt.Errorf("%s takes one argument", name))
	}
	return unary[name](values[0])
}
