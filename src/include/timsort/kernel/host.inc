/* The C library's host: the caller's callbacks, through function pointers. */

typedef timsort_handle handle;
typedef const timsort_host host_type;

/*@ requires ready: Host(host) && comparator_failed == 0 && live(x) && live(y);
    assigns comparator_failed, asked;
    ensures status: Answer(\result);
    ensures less: consistent && \result >= 0 ==> (\result == 1 <==> rank(x) < rank(y));
    ensures calls: asked <= \old(asked) + 1;
*/
static inline int host_less(host_type* host, handle x, handle y) {
  TIMSORT_WHEN_CHECKED(meter_of(host)->asked++);
  int answer;
  //@ calls any_less;
  answer = host->comparator.less(host->comparator.context, x, y);
  return answer < 0 ? -1 : answer > 0;
}

/*@ requires ready: Host(host) && comparator_failed == 0 && live(x) && live(y);
    assigns comparator_failed, asked;
    ensures status: Answer(\result);
    ensures greater: consistent && \result >= 0 ==> (\result == 1 <==> rank(x) > rank(y));
    ensures calls: asked <= \old(asked) + 1;
*/
static inline int host_greater(host_type* host, handle x, handle y) {
  if (host->comparator.greater == NULL) return host_less(host, y, x);
  TIMSORT_WHEN_CHECKED(meter_of(host)->asked++);
  int answer;
  //@ calls any_greater;
  answer = host->comparator.greater(host->comparator.context, x, y);
  return answer < 0 ? -1 : answer > 0;
}

/* The three hints are for the C++ front's speed, and mean nothing here. Their contracts are what
   that front relies on: it reads the element that is announced for prefetching. */
/*@ requires answer: answer == 0 || answer == 1;
    assigns \nothing;
    ensures same: \result == answer;
*/
static inline size_t host_coin_toss(int answer) { return (size_t)answer; }

/*@ assigns \nothing; */
static inline void host_keep_branch(void) {}

/*@ requires shown: live(soon);
    assigns \nothing;
*/
static inline void host_prefetch(host_type* host, handle soon) {
  TIMSORT_WHEN_CHECKED(TIMSORT_ASSERT(is_element(host, soon)));
  (void)host;
  (void)soon;
}

/*@ requires ready: Host(host);
    requires modest: 0 < count <= scratch_limit;
    assigns \nothing;
    ensures room: \result == \null ? !memory_suffices : Block(\result, count);
*/
static handle* host_reserve(host_type* host, size_t count) {
  //@ calls any_reserve;
  return host->allocator.reserve(host->allocator.context, count);
}

/*@ requires ready: Host(host) && start < natural_end <= end;
    assigns saved, heard;
    ensures told: ToldRun{Pre,Here}(host, start, natural_end, end);
    ensures counted: saved == Capped(\old(saved) + xlgx(end - start));
*/
static void host_on_run(host_type* host, size_t start, size_t natural_end, size_t end) {
  //@ ghost tally_run(end - start);
  TIMSORT_WHEN_CHECKED(meter_of(host)->saved += timsort_xlgx(end - start));
  if (host->observer.run == NULL) return;
  //@ calls any_run;
  host->observer.run(host->observer.context, start, natural_end, end);
}

/*@ requires ready: Host(host) && lo < mid < hi;
    assigns moved, heard;
    ensures told: ToldMerge{Pre,Here}(host, lo, mid, hi);
    ensures counted: moved == Capped(\old(moved) + hi - lo);
*/
static void host_on_merge(host_type* host, size_t lo, size_t mid, size_t hi) {
  //@ ghost tally_merge(hi - lo);
  TIMSORT_WHEN_CHECKED(meter_of(host)->moved += hi - lo);
  if (host->observer.merge == NULL) return;
  //@ calls any_merge;
  host->observer.merge(host->observer.context, lo, mid, hi);
}

/*@ requires ready: Host(host) && \valid_read(bounds + (0 .. height));
    assigns heard;
    ensures told: ToldStack{Pre,Here}(host, bounds, height, broken);
*/
static void host_on_collapse(host_type* host, const size_t* bounds, size_t height, size_t broken) {
  if (host->observer.collapse == NULL) return;
  //@ calls any_collapse;
  host->observer.collapse(host->observer.context, bounds, height, broken);
}
