/* The cells that a table is cut into. */

/*@ requires cell: Grid(g) && c < g.cells;
    assigns \nothing;
    ensures first: 0 < \result == First(g, c) <= Last(g, c) < TIMSORT_TABLE_LIMIT;
*/
static int64_t first_in(timsort_grid g, size_t c) { return g.edges[c]; }

/*@ requires cell: Grid(g) && c < g.cells;
    assigns \nothing;
    ensures last: 0 < First(g, c) <= \result == Last(g, c) < TIMSORT_TABLE_LIMIT;
*/
static int64_t last_in(timsort_grid g, size_t c) { return g.edges[c + 1] - 1; }

/*@ requires readable: Edges(g);
    assigns \nothing;
    ensures sound: \result != 0 ==> Grid(g);
*/
static int is_grid(timsort_grid g) {
  /*@ loop invariant rising: 0 <= c <= g.cells && EdgesRise(g, c);
      loop assigns c; loop variant g.cells - c; */
  for (size_t c = 0; c < g.cells; c++) {
    if (g.edges[c] >= g.edges[c + 1]) return 0;
  }
  return g.cells > 0 && g.edges[0] > 0 && g.edges[g.cells] <= TIMSORT_TABLE_LIMIT;
}

/* The number's cell, or the nearest if the grid does not have it. */
/*@ requires grid: Grid(g);
    assigns \nothing;
    ensures cell: \result < g.cells && (\result > 0 ==> First(g, \result) <= number) &&
                  (number <= Top(g) ==> number <= Last(g, \result));
*/
size_t timsort_cell_of(timsort_grid g, int64_t number) {
  size_t lo = 0;
  size_t count = g.cells;
  /*@ loop invariant range: 0 < count && lo + count <= g.cells;
      loop invariant left: lo > 0 ==> g.edges[lo] <= number;
      loop invariant right: number <= Top(g) ==> number < g.edges[lo + count];
      loop assigns lo, count; loop variant count; */
  while (count > 1) {
    size_t half = count / 2;
    lo += g.edges[lo + half] <= number ? half : 0;
    count -= half;
  }
  return lo;
}

/*@ assigns \nothing;
    ensures least: \result == \min(x, y);
*/
static int64_t lesser(int64_t x, int64_t y) { return x < y ? x : y; }

/*@ assigns \nothing;
    ensures range: \result != 0 <==> Tabled(x);
*/
static int is_tabled(int64_t x) { return 0 <= x && x <= TIMSORT_TABLE_LIMIT; }
