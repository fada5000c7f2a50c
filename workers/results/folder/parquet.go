package folder

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/sweep"
)

// rowsPerGroup bounds the rows that the writer holds in memory.
const rowsPerGroup = 1 << 18

// orderedGroup keeps the order of a table's columns, which parquet.Group would sort by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

// Money is a DECIMAL, since a double would lose the last places of a sum over a billion.
const (
	moneyKind metrics.Kind = "money"

	moneyDecimals, moneyDigits, moneyBytes = 6, 38, 16
)

// withMoney marks the columns that hold money. A Sweep's means of money are estimates, and stay doubles.
func withMoney(columns []metrics.Column) []metrics.Column {
	marked := slices.Clone(columns)
	for i, column := range columns {
		estimate := slices.ContainsFunc(columns, func(c metrics.Column) bool { return c.Name == column.Name+sweep.IntervalSuffix })
		if column.Kind == metrics.Decimal && notation.IsMoney(column.Name) && !estimate {
			marked[i].Kind = moneyKind
		}
	}
	return marked
}

// moneyValue returns the millionths in two's complement, with the highest byte first.
func moneyValue(cell string) (parquet.Value, error) {
	whole, fraction, _ := strings.Cut(cell, ".")
	millionths, ok := new(big.Int).SetString(whole+(fraction + "000000")[:moneyDecimals], 10)
	if !ok || len(fraction) > moneyDecimals || len(whole) > moneyDigits-moneyDecimals {
		return parquet.Value{}, fmt.Errorf("%q is not a sum of money", cell)
	}
	millionths.Mod(millionths, new(big.Int).Lsh(big.NewInt(1), 8*moneyBytes))
	return parquet.FixedLenByteArrayValue(millionths.FillBytes(make([]byte, moneyBytes))), nil
}

func parquetSchema(table results.Table) *parquet.Schema {
	leaves := map[metrics.Kind]parquet.Node{
		metrics.Integer: parquet.Int(64), metrics.Decimal: parquet.Leaf(parquet.DoubleType),
		moneyKind: parquet.Decimal(moneyDecimals, moneyDigits, parquet.FixedLenByteArrayType(moneyBytes)),
	}
	root := orderedGroup{Group: parquet.Group{}}
	for _, column := range table.Columns {
		leaf, isNumber := leaves[column.Kind]
		if !isNumber {
			leaf = parquet.String()
		}
		root.Group[column.Name] = parquet.Optional(leaf)
		root.fields = slices.Concat(root.fields, parquet.Group{column.Name: root.Group[column.Name]}.Fields())
	}
	return parquet.NewSchema(table.Name, root)
}

func writeParquet(w io.Writer, table results.Table) error {
	table.Columns = withMoney(table.Columns)
	out := parquet.NewWriter(w, parquetSchema(table), parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(rowsPerGroup))
	batch := []parquet.Row{make(parquet.Row, len(table.Columns))}
	for row := range table.Rows {
		for i, cell := range row {
			if cell == "" {
				batch[0][i] = parquet.NullValue().Level(0, 0, i)
				continue
			}
			value, err := parquetValue(table.Columns[i].Kind, cell)
			if err != nil {
				return fmt.Errorf("column %s of table %s: %w", table.Columns[i].Name, table.Name, err)
			}
			batch[0][i] = value.Level(0, 1, i)
		}
		if _, err := out.WriteRows(batch); err != nil {
			return err
		}
	}
	return out.Close()
}

func parquetValue(kind metrics.Kind, cell string) (parquet.Value, error) {
	switch kind {
	case metrics.Integer:
		n, err := strconv.ParseInt(cell, 10, 64)
		return parquet.Int64Value(n), err
	case moneyKind:
		return moneyValue(cell)
	case metrics.Decimal:
		x, err := strconv.ParseFloat(cell, 64)
		return parquet.DoubleValue(x), err
	}
	return parquet.ByteArrayValue([]byte(cell)), nil
}
