/* The second table: how light a tower of each height can be. */

/*@ requires cell: Cells(g, level) && c < g.cells;
    assigns \nothing;
    ensures cell: \result.own.need == Need(level, c) && \result.own.total == Total(level, c) &&
                  \result.seed == Seed(level, c) && \result.lead == Lead(level, c);
*/
static timsort_level level_at(const timsort_level* level, size_t c) /*@ ghost (timsort_grid g) */ {
  return level[c];
}

/*@ assigns \nothing;
    ensures test: \result != 0 <==> floor.need <= need && floor.total <= total;
*/
static int is_at_most(timsort_floor floor, int64_t need, int64_t total) {
  return floor.need <= need && floor.total <= total;
}

/* Whether the numbers are in range, and `seed` and `lead` never rise from cell to cell. */
/*@ requires readable: Cells(g, level);
    assigns \nothing;
    ensures sound: \result != 0 ==> Tidy(level, g.cells);
*/
static int is_tidy(timsort_grid g, const timsort_level* level) {
  int64_t seed = TIMSORT_TABLE_LIMIT;
  int64_t lead = TIMSORT_TABLE_LIMIT;
  /*@ loop invariant done: 0 <= c <= g.cells && Tidy(level, c) && Tabled(seed) && Tabled(lead);
      loop invariant seed: \forall integer k; 0 <= k < c ==> seed <= Seed(level, k);
      loop invariant lead: \forall integer k; 0 <= k < c ==> lead <= Lead(level, k);
      loop assigns c, seed, lead; loop variant g.cells - c; */
  for (size_t c = 0; c < g.cells; c++) {
    timsort_level cell = level_at(level, c) /*@ ghost (g) */;
    if (!is_tabled(cell.own.need) || !is_tabled(cell.own.total)) return 0;
    if (cell.seed < 0 || cell.seed > seed || cell.lead < 0 || cell.lead > lead) return 0;
    seed = cell.seed;
    lead = cell.lead;
  }
  return 1;
}

/* Whether `seed` and `lead` count each tower, from the first cell that can lie beneath it. */
/*@ requires level: Grid(g) && Cells(g, level) && Tidy(level, g.cells);
    assigns \nothing;
    ensures sound: \result != 0 ==> Listed(g, level, Top(g));
*/
static int is_listed(timsort_grid g, const timsort_level* level) {
  /*@ loop invariant done: 0 <= c <= g.cells && Listed(g, level, g.edges[c] - 1);
      loop assigns c; loop variant g.cells - c; */
  for (size_t c = 0; c < g.cells; c++) {
    timsort_floor own = level_at(level, c) /*@ ghost (g) */.own;
    if (own.need >= last_in(g, g.cells - 1)) continue;
    size_t start = timsort_cell_of(g, own.need + 1);
    //@ assert \forall integer k; 0 <= k < start ==> Last(g, k) <= own.need;
    timsort_level beneath = level_at(level, start) /*@ ghost (g) */;
    if (beneath.seed > first_in(g, c) || beneath.lead > own.total + first_in(g, c)) return 0;
  }
  return 1;
}

/* The floor once a grown entry is put beneath the towers of cell c, whose floor is `above`. */
/*@ requires cell: Summed(t.weights) && Grid(t.grid) && c < t.grid.cells;
    requires range: Tabled(above.need) && Tabled(above.total);
    assigns \nothing;
    ensures grown: \forall integer need, x, r, s;
      Follows(t.weights, need, x, r, s) && s != r && Tabled(r) && In(t.grid, c, x) &&
      need >= above.need ==>
        \result.need <= r + x && \result.total <= above.total + 1 + r + x;
    ensures range: \result.need <= TIMSORT_TABLE_LIMIT && \result.total <= TIMSORT_TABLE_LIMIT;
*/
timsort_floor timsort_grown_floor(timsort_tables t, timsort_floor above, size_t c) {
  timsort_floor floor = {TIMSORT_TABLE_LIMIT, TIMSORT_TABLE_LIMIT};
  int64_t entry = above.need + 1;
  if (entry > heaviest_pile(t.weights, last_in(t.grid, c) - 1)) return floor;
  floor.need = lesser(floor.need, entry + first_in(t.grid, c));
  floor.total = lesser(floor.total, above.total + 1 + floor.need);
  return floor;
}

/* Whether cell c of `next` allows for every entry that can be put beneath a tower of `level`.
   `later` and `own` are the floors with a grown entry beneath a seed in a later cell, or in c. */
/*@ requires cell: Grid(t.grid) && Cells(t.grid, level) && Cells(t.grid, next) && c < t.grid.cells;
    requires level: Tidy(level, t.grid.cells) && Listed(t.grid, level, Top(t.grid));
    requires later: GrownFloor(t, level, Last(t.grid, c) + 1, Top(t.grid), later.need, later.total);
    requires own: GrownFloor(t, level, First(t.grid, c), Last(t.grid, c), own.need, own.total);
    requires least: First(t.grid, 0) == Least(t.weights);
    assigns \nothing;
    ensures sound: \result != 0 ==> Lands(t, level, c, Need(next, c), Total(next, c));
*/
static int allows(timsort_tables t, const timsort_level* level, const timsort_level* next, size_t c,
                  timsort_floor later, timsort_floor own) {
  timsort_floor floor = level_at(next, c) /*@ ghost (t.grid) */.own;
  timsort_level above = level_at(level, c) /*@ ghost (t.grid) */;
  int64_t first = first_in(t.grid, c);
  int64_t last = last_in(t.grid, c);
  if (last > first_in(t.grid, 0) && !is_at_most(floor, later.need, later.total)) return 0;
  if (last > first && !is_at_most(floor, own.need, own.total)) return 0;
  return is_at_most(floor, first + above.seed, first + 1 + above.lead);
}

/* Whether `next` has every tower that is one of `level` with an entry beneath. */
/*@ requires tables: Summed(t.weights) && Grid(t.grid) && First(t.grid, 0) == Least(t.weights);
    requires readable: Cells(t.grid, level) && Cells(t.grid, next);
    assigns \nothing;
    ensures sound: \result != 0 ==> Leads(t, level, next);
*/
static int leads_to(timsort_tables t, const timsort_level* level, const timsort_level* next) {
  if (!is_tidy(t.grid, level) || !is_listed(t.grid, level)) return 0;
  timsort_floor later = {TIMSORT_TABLE_LIMIT, TIMSORT_TABLE_LIMIT};
  /*@ loop invariant range: 0 <= c <= t.grid.cells;
      loop invariant later:
        GrownFloor(t, level, t.grid.edges[c], Top(t.grid), later.need, later.total);
      loop invariant done: \forall integer k; c <= k < t.grid.cells ==>
                             Lands(t, level, k, Need(next, k), Total(next, k));
      loop assigns c, later; loop variant c; */
  for (size_t c = t.grid.cells; c > 0; c--) {
    timsort_floor above = level_at(level, c - 1) /*@ ghost (t.grid) */.own;
    timsort_floor own = timsort_grown_floor(t, above, c - 1);
    if (!allows(t, level, next, c - 1, later, own)) return 0;
    later.need = lesser(later.need, own.need);
    later.total = lesser(later.total, own.total);
  }
  return 1;
}

/* Whether the level has every tower of one entry. */
/*@ requires level: Grid(g) && Cells(g, level);
    assigns \nothing;
    ensures sound: \result != 0 ==> Starts(g, level);
*/
static int starts(timsort_grid g, const timsort_level* level) {
  /*@ loop invariant range: 0 <= c <= g.cells;
      loop invariant done: \forall integer k; 0 <= k < c ==>
                             Need(level, k) <= First(g, k) && Total(level, k) <= 2 * First(g, k);
      loop assigns c; loop variant g.cells - c; */
  for (size_t c = 0; c < g.cells; c++) {
    timsort_floor floor = level_at(level, c) /*@ ghost (g) */.own;
    if (!is_at_most(floor, first_in(g, c), 2 * first_in(g, c))) return 0;
  }
  return 1;
}

/* The least total of the level's towers. Those that the grid does not reach have more. */
/*@ requires level: Grid(g) && Cells(g, level);
    assigns \nothing;
    ensures sound: Lightest(g, level, \result);
*/
static int64_t least_total(timsort_grid g, const timsort_level* level) {
  int64_t least = last_in(g, g.cells - 1) + 1;
  /*@ loop invariant range: 0 <= c <= g.cells && least <= Top(g) + 1;
      loop invariant done: \forall integer need, x, w;
                             Tower(g, level, need, x, w) && x < g.edges[c] ==> least <= w + need;
      loop assigns c, least; loop variant g.cells - c; */
  for (size_t c = 0; c < g.cells; c++) {
    least = lesser(least, level_at(level, c) /*@ ghost (g) */.own.total);
  }
  return least;
}

/* No stack at rest that weighs at most the result has more than t.heights entries. Tables that are
   wrong give 0. */
/*@ requires readable: Readable(t);
    assigns \nothing;
    ensures sound: \result > 0 ==> Shallow(t, \result) && \result <= TIMSORT_TABLE_LIMIT;
*/
static int64_t shallow_up_to(timsort_tables t) {
  if (t.heights == 0 || !weights_hold(t.weights) || !is_grid(t.grid)) return 0;
  if (first_in(t.grid, 0) != first_in(t.weights.grid, 0)) return 0;
  //@ assert Cells(t.grid, Level(t, 0));
  if (!starts(t.grid, t.levels[0])) return 0;
  /*@ loop invariant done: 0 <= h < t.heights && Climbs(t, h);
      loop assigns h; loop variant t.heights - h; */
  for (size_t h = 0; h + 1 < t.heights; h++) {
    //@ assert Cells(t.grid, Level(t, h)) && Cells(t.grid, Level(t, h + 1));
    if (!leads_to(t, t.levels[h], t.levels[h + 1])) return 0;
  }
  //@ assert Cells(t.grid, Level(t, t.heights - 1));
  return least_total(t.grid, t.levels[t.heights - 1]);
}
