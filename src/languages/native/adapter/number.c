/* How TIMSORT_CODING has numbers stand for elements. It is one of these words, and the lowest number:

     none    each is its key
     dense   each is the count of lesser keys, for a type that cannot hold every key
     ranks   each is its element's position in the stable order
     places  each is its element's place */
#include "number.h" /* part: number.h */
#include "engine.c" /* part: engine.c */

static struct {
  char coding[8];
  long lowest;
  double offset;
  int *by_rank, *rank_of;
} numbering;

static int adapter_coding_is(char letter) { return numbering.coding[0] == letter; }

/* NaN goes last, so that this is a true order. */
static int adapter_by_key(const void* first, const void* second) {
  const int x = *(const int*)first, y = *(const int*)second;
  const double p = state.keys[x], q = state.keys[y];
  const int order = p != p || q != q ? (p != p) - (q != q) : (p > q) - (p < q);
  return order != 0 ? order : x - y;
}

void adapter_choose_numbers(int has_no_sign) {
  const char* coding = getenv("TIMSORT_CODING");
  sscanf(coding != NULL ? coding : "none", "%7s %ld", numbering.coding, &numbering.lowest);
  numbering.offset = has_no_sign ? 2147483648.0 : 0.0;
  if (adapter_coding_is('n') || state.keys == NULL) return;
  numbering.by_rank = (int*)adapter_resized(numbering.by_rank, state.n, sizeof(int));
  numbering.rank_of = (int*)adapter_resized(numbering.rank_of, state.n, sizeof(int));
  for (int place = 0; place < state.n; place++) numbering.by_rank[place] = place;
  if (!adapter_coding_is('p'))
    qsort(numbering.by_rank, (size_t)state.n, sizeof(int), adapter_by_key);
  for (int rank = 0; rank < state.n; rank++) numbering.rank_of[numbering.by_rank[rank]] = rank;
}

static long adapter_keys_below(int key) {
  long lo = 0, hi = state.n;
  while (lo < hi) {
    const long middle = (lo + hi) / 2;
    if (state.keys[numbering.by_rank[middle]] < key) {
      lo = middle + 1;
    } else {
      hi = middle;
    }
  }
  return lo;
}

/* Under `none` and `dense` a place is a key. A nested sort descends, so its ranks run backwards. */
double adapter_number_at(int place) {
  if (adapter_coding_is('n')) return place + numbering.offset;
  const long code = state.keys == NULL       ? place
                    : adapter_coding_is('d') ? adapter_keys_below(place)
                    : place < state.n        ? numbering.rank_of[place]
                                             : 2 * state.n - 1 - numbering.rank_of[place - state.n];
  return (double)(numbering.lowest + code);
}

int adapter_place_of(double number) {
  const int not_a_key = INT_MIN;
  const double code =
      number - (adapter_coding_is('n') ? numbering.offset : (double)numbering.lowest);
  const int is_whole = code > INT_MIN && code <= INT_MAX && code == (int)code;
  if (adapter_coding_is('n')) return is_whole ? (int)code : not_a_key;
  if (!is_whole || code < 0 || code >= (double)(state.is_numbers ? state.n : 2 * state.n)) {
    return state.is_numbers ? not_a_key : code < 0 ? adapter_below_all : adapter_above_all;
  }
  const int rank = (int)code;
  if (state.keys == NULL) return rank;
  if (adapter_coding_is('d')) return (int)state.keys[numbering.by_rank[rank]];
  return rank < state.n ? numbering.by_rank[rank]
                        : (int)state.n + numbering.by_rank[2 * state.n - 1 - rank];
}
