/* The adapter's side of the protocol, in the common subset of C and C++. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "engine.h" /* part: engine.h */

enum { calls_per_heartbeat = 1024, longest_script = 65536, spare_places = 8 };

FILE *adapter_requests, *adapter_replies;

static struct {
  int is_binary, is_numbers;
  long n, script_length;
  long long limit, keep, count, heartbeats; /* On Windows a long has only 32 bits. */
  int answers[3];
  char script[longest_script + 1];
  double* keys; /* null if each place is its own key */
  int* calls;
  long calls_room;
  adapter_job nested;
  char ending[600];
  long leaked, own_bytes;
  void* first_thread; /* to compare */
  int in_threads;     /* another has too */
} state;

static void* adapter_resized(void* memory, long length, size_t size) {
  void* resized = realloc(memory, (size_t)(length + 1) * size);
  if (resized == NULL) {
    fputs("the adapter is out of memory\n", stderr);
    exit(1);
  }
  return resized;
}

#if defined(__GNUC__) && defined(__ELF__)
#ifdef __cplusplus
extern "C"
#endif
    __attribute__((weak)) size_t
    __sanitizer_get_current_allocated_bytes(void);
long adapter_bytes_in_use(void) {
  if (!__sanitizer_get_current_allocated_bytes) return 0;
  return (long)__sanitizer_get_current_allocated_bytes() - state.own_bytes;
}
#else
long adapter_bytes_in_use(void) { return 0; }
#endif

/* With any other script a sort may be stopped, or start another. */
void adapter_note_leak(long bytes) {
  if (strcmp(state.script, ".") == 0 && bytes > state.leaked) state.leaked = bytes;
}

static void adapter_end(void) {
  if (strcmp(state.ending, "ok") == 0 && state.leaked > 0 && !state.in_threads) {
    snprintf(state.ending, sizeof state.ending, "leak %ld", state.leaked);
  }
  fprintf(adapter_replies, "@timsort end %s\n", state.ending);
  fflush(adapter_replies);
}

static void adapter_say(const char* word, const char* text) {
  fprintf(adapter_replies, "@timsort %s%s\n", word, text);
  fflush(adapter_replies);
}

static void adapter_list(const char* words, const int* places, long length) {
  fprintf(adapter_replies, "@timsort %s", words);
  if (state.is_binary) {
    fprintf(adapter_replies, " #%ld\n", length);
    if (length > 0) fwrite(places, sizeof *places, (size_t)length, adapter_replies);
    return;
  }
  for (long i = 0; i < length; i++) fprintf(adapter_replies, " %d", places[i]);
  fputc('\n', adapter_replies);
}

void adapter_fail(const char* ending, const char* text) {
  if (strcmp(state.ending, "ok") != 0) return; /* The first failure is the cause. */
  snprintf(state.ending, sizeof state.ending, "%s %s", ending, text);
  for (char* at; (at = strchr(state.ending, '\n')) != NULL;) *at = ' ';
}

static double adapter_key(long place) {
  if (state.keys == NULL) return (double)place;
  return state.keys[place < state.n ? place : place - state.n];
}

static void adapter_fill(adapter_job* job) {
  for (long i = 0; i < job->n; i++) {
    job->places[i] = state.is_numbers ? (int)state.keys[i] : (int)(job->is_nested * job->n + i);
  }
  job->length = job->n;
}

static adapter_job adapter_job_of(long lo, long hi, int is_nested) {
  const long room = 2 * state.n + spare_places; /* Enough to show that a result is too long. */
  adapter_job job = {state.n, lo, hi, is_nested, NULL, 0, room};
  job.places = (int*)adapter_resized(NULL, room, sizeof(int));
  adapter_fill(&job);
  return job;
}

static void adapter_log(long x, long y) {
  if (2 * state.count >= state.calls_room) {
    const long before = adapter_bytes_in_use();
    state.calls_room = 2 * state.calls_room + calls_per_heartbeat;
    state.calls = (int*)adapter_resized(state.calls, state.calls_room, sizeof(int));
    state.own_bytes += adapter_bytes_in_use() - before;
  }
  state.calls[2 * state.count] = (int)x;
  state.calls[2 * state.count + 1] = (int)y;
}

/* Whether this is the first thread to compare, and no other has. */
static int adapter_is_alone(void) {
#ifdef __GNUC__
  static __thread char this_thread;
  if (__atomic_load_n(&state.in_threads, __ATOMIC_RELAXED)) return 0;
  if (__atomic_load_n(&state.first_thread, __ATOMIC_RELAXED) == &this_thread) return 1;
  if (__sync_bool_compare_and_swap(&state.first_thread, NULL, &this_thread)) return 1;
  __atomic_store_n(&state.in_threads, 1, __ATOMIC_RELAXED);
#endif
  return !state.in_threads;
}

const char* adapter_compare(long x, long y, int is_nested, int* answer) {
  *answer = (x > y) - (x < y);
  if (state.is_numbers) return NULL;
  if ((x < -1 || y < -1) && x != -1 && y != -1) {
    *answer = (x == adapter_above_all) - (x == adapter_below_all) - (y == adapter_above_all) +
              (y == adapter_below_all);
    return NULL;
  }
  if (x < 0 || y < 0 || x >= 2 * state.n || y >= 2 * state.n) {
    return "the comparator was given something that is not an element";
  }
  const double first = adapter_key(x), second = adapter_key(y);
  *answer = (first < second) - (first > second);
  if (is_nested == adapter_either_sort ? x >= state.n : is_nested) return NULL;
  if (!adapter_is_alone()) {
    *answer = state.answers[1 - *answer];
    return NULL;
  }

  const char step = state.script[state.script_length == 1 ? 0 : state.count % state.script_length];
  if (state.count < state.keep) adapter_log(x, y);
  if (++state.count > state.limit) return "too many calls";
  if (state.count % calls_per_heartbeat == 0 &&
      ++state.heartbeats <= state.limit / calls_per_heartbeat) {
    adapter_say("alive", "");
  }
  if (step == '!') return "the comparator failed on purpose";
  if (step == 'n') {
    adapter_job nested = adapter_job_of(0, state.n, 1);
    adapter_sort(&nested);
    free(state.nested.places);
    state.nested = nested;
  }
  *answer = step == '.' || step == 'n' ? state.answers[1 - *answer] : step - '=';
  return NULL;
}

/* Every element is there once; and with an honest comparator, the range is in stable order. */
static int adapter_went_right(const adapter_job* job) {
  const int is_honest = strspn(state.script, ".n") == (size_t)state.script_length &&
                        state.answers[0] < 0 && state.answers[1] == 0 && state.answers[2] > 0;
  char* seen = (char*)memset(adapter_resized(NULL, job->n, 1), 0, (size_t)job->n);
  int is_right = job->length == job->n;
  for (long i = 0; is_right && i < job->n; i++) {
    const long place = job->places[i];
    is_right = place >= 0 && place < job->n && !seen[place]++;
    if (i < job->lo || i >= job->hi) {
      is_right = is_right && place == i;
    } else if (is_right && is_honest && i > job->lo) {
      const long before = job->places[i - 1];
      is_right = !(adapter_key(place) < adapter_key(before)) &&
                 (adapter_key(place) != adapter_key(before) || place > before);
    }
  }
  free(seen);
  return is_right;
}

int adapter_begin_again(adapter_job* job) {
  const int was_thrown_at = strchr(state.script, '!') != NULL && state.count <= state.limit;
  if (state.keys == NULL || state.is_numbers || job->is_nested) return 0;
  if ((strcmp(state.ending, "ok") != 0 && !was_thrown_at) || !adapter_went_right(job)) return 0;
  adapter_fill(job);
  state.first_thread = NULL;
  if (!state.in_threads) state.count = 0; /* It must still show that the comparator was called. */
  strcpy(state.ending, "ok");
  return 1;
}

static void adapter_begin(void) {
  state.count = state.heartbeats = 0;
  state.leaked = 0;
  state.first_thread = NULL;
  state.in_threads = 0;
  state.script_length = (long)strlen(state.script);
  strcpy(state.ending, "ok");
  adapter_say("begin", "");
}

static int adapter_read_keys(void) {
  long length = 0;
  state.keys = (double*)adapter_resized(NULL, state.n, sizeof(double));
  if (fgetc(adapter_requests) != ' ') return state.n == 0;
  const int is_packed = fscanf(adapter_requests, "#%ld", &length) == 1;
  if (is_packed) fgetc(adapter_requests);
  for (long i = 0; i < state.n; i++) {
    int key = 0;
    if (is_packed ? fread(&key, sizeof key, 1, adapter_requests) != 1
                  : fscanf(adapter_requests, "%lf", &state.keys[i]) != 1) {
      return 0;
    }
    if (is_packed) state.keys[i] = key;
  }
  return 1;
}

static int adapter_serve_sort(void) {
  long lo = 0, hi = 0;
  char words[32];
  if (fscanf(adapter_requests, "%ld %ld %ld %lld %lld %d %d %d %65536s", &state.n, &lo, &hi,
             &state.limit, &state.keep, &state.answers[0], &state.answers[1], &state.answers[2],
             state.script) != 9 ||
      !adapter_read_keys()) {
    return 0;
  }
  adapter_job job = adapter_job_of(lo, hi, 0);
  adapter_begin();
  adapter_sort(&job);
  for (long i = 0; !state.is_numbers && i < job.length; i++) {
    if (job.places[i] < 0) job.places[i] = -1;
  }
  adapter_list("order", job.places, job.length);
  adapter_list("nested", state.nested.places, state.nested.length);
  snprintf(words, sizeof words, "calls %lld", state.count);
  if (state.in_threads) {
    adapter_say(words, " threads");
  } else {
    adapter_list(words, state.calls,
                 2 * (long)(state.count < state.keep ? state.count : state.keep));
  }
  free(job.places); /* Before the end, so that a damaged heap shows in this case. */
  free(state.nested.places);
  free(state.keys);
  state.keys = NULL;
  memset(&state.nested, 0, sizeof state.nested);
  adapter_end();
  return 1;
}

static int adapter_serve_runs(void) {
  long *lengths = NULL, runs = 0, right = 0;
  if (fscanf(adapter_requests, "%lld", &state.limit) != 1) return 0;
  for (state.n = 0; fgetc(adapter_requests) == ' '; state.n += lengths[runs++]) {
    lengths = (long*)adapter_resized(lengths, runs + 1, sizeof *lengths);
    if (fscanf(adapter_requests, "%ld", &lengths[runs]) != 1) break;
  }
  adapter_job job = {state.n, 0, state.n, 0, NULL, 0, state.n + spare_places};
  job.places = (int*)malloc((size_t)job.room * sizeof(int));
  for (long run = 0; job.places != NULL && run < runs; run++) {
    const long lowest = state.n - job.length - lengths[run];
    for (long i = 0; i < lengths[run]; i++) job.places[job.length++] = (int)(lowest + i);
  }
  free(lengths);
  state.keep = 0;
  for (int i = 0; i < 3; i++) state.answers[i] = i - 1;
  strcpy(state.script, ".");
  adapter_begin();
  if (job.places == NULL) {
    adapter_fail("memory", "there is no room for the input");
  } else {
    adapter_sort(&job);
    while (right < job.length && job.places[right] == right) right++;
  }
  free(job.places);
  fprintf(adapter_replies, "@timsort sorted %ld %ld\n", job.length, right);
  adapter_end();
  return 1;
}

int main(void) {
  const int one = 1;
  const int can_pack = sizeof one * CHAR_BIT == 32 && *(const char*)&one == 1;
  char word[8];
  if (adapter_requests == NULL) adapter_requests = stdin;
  if (adapter_replies == NULL) adapter_replies = stdout;
#ifdef _WIN32
  _setmode(_fileno(adapter_requests), _O_BINARY);
  _setmode(_fileno(adapter_replies), _O_BINARY);
#endif
  state.is_numbers = strstr(adapter_features(), "numbers") != NULL;
  adapter_say(can_pack ? "hello 1 runs binary" : "hello 1 runs", adapter_features());
  while (fscanf(adapter_requests, "%7s", word) == 1) {
    if (strcmp(word, "binary") == 0) {
      state.is_binary = 1;
    } else if (!(strcmp(word, "runs") == 0 ? adapter_serve_runs() : adapter_serve_sort())) {
      return 1;
    }
  }
  return 0;
}
