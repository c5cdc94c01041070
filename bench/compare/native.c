/* The native side of the comparison: ncurses and unibilium, timed inside C.
 * It mirrors contenders.ts, and takes the same arguments. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#ifdef UNIBILIUM
#include <unibilium.h>
#endif

#include <curses.h>
#include <term.h>
#include <termcap.h>

static volatile unsigned checksum;
static int recording;

static int consume_byte(int byte) {
  if (recording) printf("%02x", byte & 0xff);
  checksum += byte;
  return byte;
}

static void consume(const char *text) {
  size_t length = strlen(text);
  if (recording) while (*text) consume_byte(*text++);
  else checksum += length + text[length - 1];
}

static char entry[32768];
static size_t entry_size;
static char frame[65536];
static size_t frame_size;

static int put_in_frame(int byte) { return frame[frame_size++] = byte; }

static void flush_frame(void) {
  put_in_frame(0);
  consume(frame);
  frame_size = 0;
}

static void run_tgoto(int n) {
  const char *cm = tgetstr("cm", NULL);
  for (int i = 0; i < n; i++) consume(tgoto(cm, i & 127, i >> 3 & 31));
}

static void run_setaf(int n) {
  const char *setaf = tgetstr("AF", NULL);
  for (int i = 0; i < n; i++) consume(tiparm(setaf, i & 255));
}

static void run_sgr(int n) {
  const char *sgr = tgetstr("sa", NULL);
  for (int i = 0; i < n; i++)
    consume(tiparm(sgr, i & 1, i >> 1 & 1, i >> 2 & 1, i >> 3 & 1, i >> 4 & 1,
                   i >> 5 & 1, i >> 6 & 1, i >> 7 & 1, i >> 8 & 1));
}

static void run_tputs(int n) {
  const char *cm = tgetstr("cm", NULL);
  for (int i = 0; i < n; i++)
    tputs(tgoto(cm, i & 127, i >> 3 & 31), 1, consume_byte);
}

static void run_writer(int n) {
  const char *cup = tgetstr("cm", NULL), *setaf = tgetstr("AF", NULL);
  for (int i = 0; i < n; i++) {
    tputs(tiparm(cup, i >> 3 & 31, i & 127), 1, put_in_frame);
    tputs(tiparm(setaf, i & 255), 1, put_in_frame);
    put_in_frame("abcdefgh"[i & 7]);
    if ((i & 511) == 511) flush_frame();
  }
}

/* Every fourth cell is bold. This knows when bold ends, which `style` works out. */
static void run_cell(int n) {
  const char *cup = tgetstr("cm", NULL), *bold = tgetstr("md", NULL);
  const char *setaf = tgetstr("AF", NULL), *setab = tgetstr("AB", NULL);
  const char *sgr0 = tigetstr("sgr0");
  for (int i = 0; i < n; i++) {
    tputs(tiparm(cup, i >> 3 & 31, i & 127), 1, put_in_frame);
    if ((i & 3) == 3) tputs(bold, 1, put_in_frame);
    if ((i & 3) == 0 && i > 0) tputs(sgr0, 1, put_in_frame);
    tputs(tiparm(setaf, i & 255), 1, put_in_frame);
    tputs(tiparm(setab, (i + 99) & 255), 1, put_in_frame);
    put_in_frame("abcdefgh"[i & 7]);
    if ((i & 511) == 511) flush_frame();
  }
}

static void run_tgetstr(int n) {
  static const char *ids[] = {"cm", "cl", "ce", "md", "me", "AF", "ku", "so"};
  for (int i = 0; i < n; i++) consume(tgetstr(ids[i & 7], NULL));
}

static void run_decode(int n) {
#ifdef UNIBILIUM
  for (int i = 0; i < n; i++) {
    unibi_term *term = unibi_from_mem(entry, entry_size);
    consume(unibi_get_str(term, i & 1 ? unibi_clr_eol : unibi_cursor_address));
    unibi_destroy(term);
  }
#endif
}

static void run_tgetent(int n) {
  for (int i = 0; i < n; i++) {
    consume_byte(tgetent(NULL, i & 1 ? "xterm-256color" : "tmux-256color"));
    consume(UP);
  }
}

static void run_move(int n) {
  static SCREEN *screen;
  /* mvcur writes to standard output, whatever the screen's own is. */
  if (!screen)
    screen = newterm("xterm-256color", freopen("/dev/null", "w", stdout), stdin);
  for (int i = 0; i < n; i++) {
    int row = 4 + (i & 15), column = 8 + (i >> 4 & 63);
    if (i & 1) mvcur(row, column, row + i % 7 - 3, column + i % 13 - 6);
    else mvcur(row, column, i % 23, i % 79);
  }
}

static double seconds_for(void (*run)(int), int n) {
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  run(n);
  clock_gettime(CLOCK_MONOTONIC, &end);
  return end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;
}

static const struct {
  const char *name;
  void (*run)(int);
} WORK[] = {
    {"tgoto", run_tgoto},   {"setaf", run_setaf},     {"sgr", run_sgr},
    {"tputs", run_tputs},   {"writer", run_writer},   {"tgetstr", run_tgetstr},
    {"decode", run_decode}, {"tgetent", run_tgetent}, {"move", run_move},
    {"cell", run_cell},
};

static double nanoseconds_per_call(void (*run)(int)) {
  int n = 512;
  while (seconds_for(run, n) < 0.01) n *= 2;
  double best = 1e9;
  for (int round = 0; round < 15; round++) {
    double seconds = seconds_for(run, n);
    if (seconds < best) best = seconds;
  }
  return best / n * 1e9;
}

/* Prints the bytes of 512 calls in hex, or the nanoseconds that a call takes. */
int main(int argc, char **argv) {
  if (argc != 4) return EXIT_FAILURE;
  recording = strcmp(argv[1], "bytes") == 0;
  FILE *file = fopen(argv[3], "rb");
  if (!file) return EXIT_FAILURE;
  entry_size = fread(entry, 1, sizeof entry, file);
  int result = dup(STDOUT_FILENO);
  tgetent(NULL, "xterm-256color");
  for (size_t i = 0; i < sizeof WORK / sizeof *WORK; i++) {
    if (strcmp(argv[2], WORK[i].name) != 0) continue;
    if (recording) WORK[i].run(512);
    else dprintf(result, "%f", nanoseconds_per_call(WORK[i].run));
  }
}
