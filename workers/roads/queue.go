package roads

// queue is a binary heap of nodes with the least key on top. Unlike container/heap, it does not allocate
// for each entry.
type queue []queued

type queued struct {
	key  uint64
	node int32
}

func (q *queue) push(key uint64, node int32) {
	*q = append(*q, queued{})
	heap := *q
	i := len(heap) - 1
	for i > 0 && heap[(i-1)/2].key > key {
		heap[i], i = heap[(i-1)/2], (i-1)/2
	}
	heap[i] = queued{key, node}
}

func (q *queue) pop() queued {
	heap := *q
	size := len(heap) - 1
	top, last := heap[0], heap[size]
	i := 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && heap[child+1].key < heap[child].key {
			child++
		}
		if heap[child].key >= last.key {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = last
	*q = heap[:size]
	return top
}
