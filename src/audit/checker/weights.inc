/* The first table: how much a tower can weigh, and so how long an entry can grow. */

/*@ requires cell: Rows(t) && j <= i < t.grid.cells;
    assigns \nothing;
    ensures cell: \result.exact == Exact(t, i, j) && \result.up_to == UpTo(t, i, j);
*/
static timsort_weight weight_at(timsort_weights t, size_t i, size_t j) {
  //@ assert Row(t, i);
  return t.rows[i][j];
}

/* Whether each `up_to` of a row is at least every `exact` so far. */
/*@ requires row: Rows(t) && Grid(t.grid) && i < t.grid.cells;
    assigns \nothing;
    ensures sound: \result != 0 ==> RowSummed(t, i, i + 1);
*/
static int is_summed(timsort_weights t, size_t i) {
  int64_t before = 0;
  /*@ loop invariant range: 0 <= j <= i + 1;
      loop invariant before: Covers(t, i, t.grid.edges[j] - 1, before);
      loop invariant done: RowSummed(t, i, j);
      loop assigns j, before; loop variant i + 1 - j; */
  for (size_t j = 0; j <= i; j++) {
    timsort_weight cell = weight_at(t, i, j);
    if (!is_tabled(cell.exact) || !is_tabled(cell.up_to)) return 0;
    if (cell.up_to < cell.exact || cell.up_to < before) return 0;
    before = cell.up_to;
    //@ assert Covers(t, i, Last(t.grid, j), before);
  }
  return 1;
}

/* The heaviest pile on a base of at most `base`. */
/*@ requires table: Summed(t) && Tabled(base);
    assigns \nothing;
    ensures range: 0 <= \result <= 2 * TIMSORT_TABLE_LIMIT;
    ensures pile: \forall integer entry, weight;
      Carries(t, entry, weight) && entry <= base && Tabled(weight) ==> weight <= \result;
*/
static int64_t heaviest_pile(timsort_weights t, int64_t base) {
  size_t c = timsort_cell_of(t.grid, base - 1);
  if (base - 1 > last_in(t.grid, c)) return TIMSORT_TABLE_LIMIT;
  return base + weight_at(t, c, c).up_to;
}

/* The heaviest tower of row i whose lowest entry is plain, and in cell j. */
/*@ requires cell: Summed(t) && j <= i < t.grid.cells;
    assigns \nothing;
    ensures alone: \result >= Last(t.grid, j);
    ensures plain: \forall integer need, x, w, r, s;
      LightStep(t, need, x, w, r, s) && s == r && In(t.grid, j, r) && r + x <= Last(t.grid, i) ==>
        w + r <= \result;
*/
int64_t timsort_plain_weight(timsort_weights t, size_t i, size_t j) {
  int64_t least = first_in(t.grid, 0);
  int64_t entry = lesser(last_in(t.grid, j), last_in(t.grid, i) - least);
  int64_t seed = lesser(last_in(t.grid, i) - first_in(t.grid, j), entry - 1);
  if (seed < least) return last_in(t.grid, j);
  size_t row = timsort_cell_of(t.grid, entry - 1);
  size_t column = timsort_cell_of(t.grid, seed);
  //@ assert entry - 1 <= Last(t.grid, row) && seed <= Last(t.grid, column) && column <= row;
  return last_in(t.grid, j) + weight_at(t, row, column).up_to;
}

/* The heaviest tower of row i whose lowest entry is grown, beneath a seed in cell j. */
/*@ requires cell: Summed(t) && j <= i < t.grid.cells;
    assigns \nothing;
    ensures grown: GrownWeight(t, i, First(t.grid, j), Last(t.grid, j), \result);
*/
int64_t timsort_grown_weight(timsort_weights t, size_t i, size_t j) {
  int64_t seed = first_in(t.grid, j);
  int64_t entry = lesser(last_in(t.grid, i) - seed, heaviest_pile(t, last_in(t.grid, j) - 1));
  if (entry <= seed) return 0;
  size_t row = timsort_cell_of(t.grid, entry - 1);
  //@ assert entry - 1 <= Last(t.grid, row) && j <= row;
  return entry + weight_at(t, row, j).exact;
}

/* Whether row i allows for every entry that can be put beneath a tower. A grown entry's seed is
   above the least run, and below the seed of the tower. */
/*@ requires row: Summed(t) && i < t.grid.cells;
    assigns \nothing;
    ensures sound: \result != 0 ==> RowClosed(t, i, 0);
*/
static int is_closed(timsort_weights t, size_t i) {
  int64_t later = 0;
  /*@ loop invariant range: 0 <= j <= i + 1;
      loop invariant later: GrownWeight(t, i, t.grid.edges[j], Last(t.grid, i), later);
      loop invariant done: RowClosed(t, i, j);
      loop assigns j, later; loop variant j; */
  for (size_t j = i + 1; j > 0; j--) {
    int64_t most = weight_at(t, i, j - 1).exact;
    int64_t own = timsort_grown_weight(t, i, j - 1);
    int64_t last = last_in(t.grid, j - 1);
    if (most < timsort_plain_weight(t, i, j - 1)) return 0;
    if (last > first_in(t.grid, 0) && most < later) return 0;
    if (last > first_in(t.grid, j - 1) && most < own) return 0;
    //@ assert cell: Allows(t, i, j - 1, most);
    if (later < own) later = own;
  }
  return 1;
}

/*@ requires readable: Edges(t.grid) && Rows(t);
    assigns \nothing;
    ensures sound: \result != 0 ==> Summed(t) && WeightsHold(t);
*/
static int weights_hold(timsort_weights t) {
  if (!is_grid(t.grid)) return 0;
  /*@ loop invariant summed: 0 <= i <= t.grid.cells && RowsSummed(t, i);
      loop assigns i; loop variant t.grid.cells - i; */
  for (size_t i = 0; i < t.grid.cells; i++) {
    if (!is_summed(t, i)) return 0;
  }
  /*@ loop invariant closed: 0 <= i <= t.grid.cells && RowsClosed(t, i);
      loop assigns i; loop variant t.grid.cells - i; */
  for (size_t i = 0; i < t.grid.cells; i++) {
    if (!is_closed(t, i)) return 0;
  }
  //@ ghost lemma_weights(t);
  return 1;
}
