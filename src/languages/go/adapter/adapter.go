// A timsort adapter for Go. See spec/protocol.md.
//
//	go build -o adapter adapter.go && timsort check -- ./adapter
//
// Put a call to your port in portSort.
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
)

// A port sorts this slice itself, be it generic or for []interface{}. Do not give it a copy: after
// a panic, the judge would not see what the port had left.
type element = interface{}

func portSort(items []element, compare func(x, y element) int) {
	// Not a timsort: replace it.
	sort.SliceStable(items, func(i, j int) bool { return compare(items[i], items[j]) < 0 })
}

type record struct {
	place int
	key   float64
}

var out = bufio.NewWriter(os.Stdout)

func say(word string, values ...int) {
	out.WriteString("@timsort " + word)
	for _, value := range values {
		out.WriteString(" " + strconv.Itoa(value))
	}
	out.WriteByte('\n')
	out.Flush()
}

func elements(keys []string, firstPlace int) []element {
	items := make([]element, len(keys))
	for i, word := range keys {
		key, _ := strconv.ParseFloat(word, 64)
		items[i] = &record{firstPlace + i, key}
	}
	return items
}

func placeOf(item element) int {
	if found, ok := item.(*record); ok {
		return found.place
	}
	return -1
}

func places(items []element) []int {
	all := make([]int, len(items))
	for i, item := range items {
		all[i] = placeOf(item)
	}
	return all
}

func byKey(x, y element, less, equal, greater int) int {
	if first, second := x.(*record).key, y.(*record).key; first < second {
		return less
	} else if first > second {
		return greater
	}
	return equal
}

// The file and line of the panic that is being recovered.
func where() string {
	for depth := 2; ; depth++ {
		_, file, line, ok := runtime.Caller(depth)
		if !ok {
			return ""
		} else if !strings.Contains(file, "runtime/") {
			return fmt.Sprintf(" (%s:%d)", path.Base(file), line)
		}
	}
}

func serve(request []string) {
	field := func(i int) int {
		value, _ := strconv.Atoi(request[i])
		return value
	}
	n, lo, hi, limit, keep := field(1), field(2), field(3), field(4), field(5)
	less, equal, greater, script, keys := field(6), field(7), field(8), request[9], request[10:]
	items, nested, calls, count := elements(keys, 0), []element{}, []int{}, 0

	compare := func(x, y element) int {
		if placeOf(x) < 0 || placeOf(y) < 0 {
			panic("the comparator was given something that is not an element")
		}
		step := script[count%len(script)]
		if count++; count <= keep {
			calls = append(calls, placeOf(x), placeOf(y))
		}
		if count > limit || step == '!' {
			panic("the comparator failed on purpose")
		}
		if count%1024 == 0 {
			say("alive")
		}
		if step == 'n' {
			nested = elements(keys, n)
			portSort(nested, func(a, b element) int { return byKey(a, b, 1, 0, -1) })
		} else if step != '.' {
			return strings.IndexByte("<=>", step) - 1
		}
		return byKey(x, y, less, equal, greater)
	}

	defer func() {
		ending := "end ok"
		if failure := recover(); failure != nil {
			ending = "end error " + strings.ReplaceAll(fmt.Sprint(failure), "\n", " ") + where()
		}
		say("order", places(items)...)
		say("nested", places(nested)...)
		say("calls", append([]int{count}, calls...)...)
		say(ending)
	}()
	say("begin")
	portSort(items[lo:hi], compare)
}

func main() {
	if strconv.IntSize == 64 {
		say("hello 1 throws ranges wide")
	} else {
		say("hello 1 throws ranges")
	}
	requests := bufio.NewReader(os.Stdin)
	for {
		line, err := requests.ReadString('\n')
		if err != nil {
			return
		}
		serve(strings.Fields(line))
	}
}
