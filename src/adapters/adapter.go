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
	"sort"
	"strconv"
	"strings"
)

// Places count from 1, so that a zero value is not an element.
type element struct {
	place int
	key   float64
}

func portSort(items []element, compare func(x, y element) int) {
	// Not a timsort: replace it.
	sort.SliceStable(items, func(i, j int) bool { return compare(items[i], items[j]) < 0 })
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
		items[i] = element{firstPlace + i + 1, key}
	}
	return items
}

func places(items []element) []int {
	all := make([]int, len(items))
	for i, item := range items {
		all[i] = item.place - 1
	}
	return all
}

func byKey(x, y element, less, equal, greater int) int {
	if x.key < y.key {
		return less
	} else if x.key > y.key {
		return greater
	}
	return equal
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
		if x.place == 0 || y.place == 0 {
			panic("the comparator was given something that is not an element")
		}
		step := script[count%len(script)]
		if count++; count <= keep {
			calls = append(calls, x.place-1, y.place-1)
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
			ending = "end error " + strings.ReplaceAll(fmt.Sprint(failure), "\n", " ")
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
	say("hello 1 throws ranges")
	requests := bufio.NewReader(os.Stdin)
	for {
		line, err := requests.ReadString('\n')
		if err != nil {
			return
		}
		serve(strings.Fields(line))
	}
}
