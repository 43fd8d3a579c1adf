// A timsort adapter for Go. See spec/protocol.md.
//
//	go build -o adapter adapter.go timsort.go && timsort check -- ./adapter
package main

import (
	"bufio"
	"fmt"
	"os"
	"path"
	"runtime"
	"sort"
	"strconv"
	"strings"
	// your import
)

// Whether the call sorts only positions lo to hi - 1.
const hasBounds = false // has bounds

// Call your port here. If it returns a copy, assign that to `a`.
func callPort(a elements, n, lo, hi int, cmp func(x, y T) int, less func(x, y T) bool) elements {
	sort.Stable(a) // your call
	return a
}

// T suits a generic port, and one for []interface{}.
type T = interface{}

// What an element holds: its place; or its key, in a `runs` request.
type elementID int32

type elements []T

var _ sort.Interface = elements{}
var currentOrder func(x, y T) int

func (a elements) Len() int           { return len(a) }
func (a elements) Less(i, j int) bool { return currentOrder(a[i], a[j]) < 0 }
func (a elements) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }

func sortByIDs(a elements, lo, hi int, compare func(x, y int) int) elements {
	cmp := func(x, y T) int {
		if idOf(x) < 0 || idOf(y) < 0 {
			panic("the comparator was given something that is not an element")
		}
		return compare(idOf(x), idOf(y))
	}
	defer func(outer func(x, y T) int) { currentOrder = outer }(currentOrder)
	currentOrder = cmp
	return callPort(a, len(a), lo, hi, cmp, func(x, y T) bool { return cmp(x, y) < 0 })
}

func idOf(item T) int {
	if id, ok := item.(elementID); ok {
		return int(id)
	}
	return -1
}

func idsOf(a elements) (ids []int) {
	for _, item := range a {
		ids = append(ids, idOf(item))
	}
	return ids
}

func appendRun(a elements, first, length int) elements {
	for id := first; id < first+length; id++ {
		a = append(a, elementID(id))
	}
	return a
}

func tellJudge(word string, values ...int) {
	line := []byte("@timsort " + word)
	for _, value := range values {
		line = strconv.AppendInt(append(line, ' '), int64(value), 10)
	}
	os.Stdout.Write(append(line, '\n'))
}

func countCall(calls *int, limit int) {
	if *calls++; *calls > limit {
		panic("too many calls")
	} else if *calls%1024 == 0 {
		tellJudge("alive")
	}
}

// Says `begin`, does the work, and returns the reply's last line.
func attemptSort(work func()) (end string) {
	defer func() {
		if failure := recover(); failure != nil {
			end = "end error " + strings.Join(strings.Fields(fmt.Sprint(failure)), " ")
			for depth, done := 1, false; !done; depth++ {
				_, file, line, ok := runtime.Caller(depth)
				if done = !strings.Contains(file, "runtime/"); done && ok {
					end += fmt.Sprintf(" (%s:%d)", path.Base(file), line)
				}
			}
		}
	}()
	tellJudge("begin")
	work()
	return "end ok"
}

func serveSort(words []string, fields []int) {
	n, lo, hi, limit, keep, script := fields[1], fields[2], fields[3], fields[4], fields[5], words[9]
	keys := make([]float64, n)
	for i := range keys {
		keys[i], _ = strconv.ParseFloat(words[10+i], 64)
	}
	byKey := func(x, y int) int {
		if keys[x%n] < keys[y%n] {
			return -1
		} else if keys[x%n] > keys[y%n] {
			return 1
		}
		return 0
	}
	a, nested, logged, calls := appendRun(make(elements, 0, n), 0, n), elements{}, []int{}, 0
	compare := func(x, y int) int {
		step := script[calls%len(script)]
		if calls < keep {
			logged = append(logged, x, y)
		}
		countCall(&calls, limit)
		switch step {
		case '!':
			panic("the comparator failed on purpose")
		case '<', '=', '>':
			return int(step) - '='
		case 'n':
			nested = sortByIDs(appendRun(nil, n, n), 0, n, func(p, q int) int { return byKey(q, p) })
		}
		return fields[7+byKey(x, y)]
	}
	end := attemptSort(func() { a = sortByIDs(a, lo, hi, compare) })
	tellJudge("order", idsOf(a)...)
	tellJudge("nested", idsOf(nested)...)
	tellJudge("calls "+strconv.Itoa(calls), logged...)
	tellJudge(end)
}

func serveRuns(limit int, lengths []int) {
	n, calls, right := 0, 0, 0
	for _, length := range lengths {
		n += length
	}
	a := make(elements, 0, n)
	for _, length := range lengths {
		a = appendRun(a, n-len(a)-length, length)
	}
	compare := func(x, y int) int {
		countCall(&calls, limit)
		return x - y
	}
	end := attemptSort(func() { a = sortByIDs(a, 0, n, compare) })
	for right < len(a) && idOf(a[right]) == right {
		right++
	}
	tellJudge("sorted", len(a), right)
	tellJudge(end)
}

func main() {
	greeting := "hello 1 throws runs"
	if hasBounds {
		greeting += " ranges"
	}
	if strconv.IntSize == 64 {
		greeting += " wide"
	}
	tellJudge(greeting)
	for requests := bufio.NewReader(os.Stdin); ; {
		line, err := requests.ReadString('\n')
		if err != nil {
			return
		}
		words := strings.Fields(line)
		fields := make([]int, len(words))
		for i, word := range words {
			fields[i], _ = strconv.Atoi(word)
		}
		if words[0] == "runs" {
			serveRuns(fields[1], fields[2:])
		} else {
			serveSort(words, fields)
		}
	}
}
