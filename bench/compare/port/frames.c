/* Draws as many frames as its argument says. frames.ts is its port. */

#include <stdio.h>
#include <stdlib.h>
#include <termcap.h>

int main(int argc, char **argv) {
  int frames = atoi(argv[1]);
  if (tgetent(NULL, getenv("TERM")) != 1) return 1;
  char *cl = tgetstr("cl", NULL);
  char *cm = tgetstr("cm", NULL);

  for (int frame = 0; frame < frames; frame++) {
    tputs(cl, 24, putchar);
    for (int i = 0; i < 1000; i++) {
      tputs(tgoto(cm, (i * 7 + frame) % 80, (i + frame) % 24), 1, putchar);
      putchar('a' + (i + frame) % 26);
    }
    fflush(stdout);
  }
  return 0;
}
