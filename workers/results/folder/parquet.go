package folder

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

// rowsPerGroup bounds the rows that the writer holds in memory.
const rowsPerGroup = 1 << 18

// orderedGroup keeps the order of a table's columns, which parquet.Group would sort by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

func parquetSchema(table results.Table) *parquet.Schema {
	leaves := map[metrics.Kind]parquet.Node{metrics.Integer: parquet.Int(64), metrics.Decimal: parquet.Leaf(parquet.DoubleType)}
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
	case metrics.Decimal:
		x, err := strconv.ParseFloat(cell, 64)
		return parquet.DoubleValue(x), err
	}
	return parquet.ByteArrayValue([]byte(cell)), nil
}
