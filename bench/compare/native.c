/* The native side of the comparison: ncurses and unibilium, timed inside C.
 * It mirrors contenders.ts, and prints the same JSON. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unibilium.h>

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
    if ((i & 511) < 511) continue;
    put_in_frame(0);
    consume(frame);
    frame_size = 0;
  }
}

static void run_tgetstr(int n) {
  static const char *ids[] = {"cm", "cl", "ce", "md", "me", "AF", "ku", "so"};
  for (int i = 0; i < n; i++) consume(tgetstr(ids[i & 7], NULL));
}

static void run_decode(int n) {
  for (int i = 0; i < n; i++) {
    unibi_term *term = unibi_from_mem(entry, entry_size);
    consume(unibi_get_str(term, i & 1 ? unibi_clr_eol : unibi_cursor_address));
    unibi_destroy(term);
  }
}

static void run_tgetent(int n) {
  for (int i = 0; i < n; i++) {
    consume_byte(tgetent(NULL, i & 1 ? "xterm-256color" : "tmux-256color"));
    consume(UP);
  }
}

static double seconds_for(void (*run)(int), int n) {
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  run(n);
  clock_gettime(CLOCK_MONOTONIC, &end);
  return end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;
}

/* Prints the bytes of 512 calls, or the nanoseconds that a call takes. */
static void report(const char *before, const char *name, void (*run)(int)) {
  tgetent(NULL, "xterm-256color");
  printf("%s\"%s\": ", before, name);
  if (recording) {
    putchar('"');
    run(512);
    putchar('"');
    return;
  }
  int n = 512;
  while (seconds_for(run, n) < 0.02) n *= 2;
  double best = 1e9;
  for (int round = 0; round < 7; round++) {
    double seconds = seconds_for(run, n);
    if (seconds < best) best = seconds;
  }
  printf("%f", best / n * 1e9);
}

int main(int argc, char **argv) {
  if (argc != 3) return EXIT_FAILURE;
  recording = strcmp(argv[1], "bytes") == 0;
  FILE *file = fopen(argv[2], "rb");
  if (!file) return EXIT_FAILURE;
  entry_size = fread(entry, 1, sizeof entry, file);
  report("{", "tgoto", run_tgoto);
  report(",", "setaf", run_setaf);
  report(",", "sgr", run_sgr);
  report(",", "tputs", run_tputs);
  report(",", "writer", run_writer);
  report(",", "tgetstr", run_tgetstr);
  report(",", "decode", run_decode);
  report(",", "tgetent", run_tgetent);
  puts("}");
}
