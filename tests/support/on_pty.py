"""Runs a command on a pty, and prints what it wrote: on_pty.py OPTIONS COMMAND...

OPTIONS is JSON. `baud` and `size` ([columns, rows]) are those of the pty.
`inputSize` puts standard input on a second pty of that size. With `hangUp`, the
pty is closed before the command starts, and standard error is left alone.
"""

import fcntl, json, os, struct, subprocess, sys, termios, tty

options = json.loads(sys.argv[1])


def open_pty(columns, rows):
    master, slave = os.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
    tty.setraw(slave)
    modes = termios.tcgetattr(slave)
    modes[4] = modes[5] = getattr(termios, f"B{options.get('baud', 9600)}")
    termios.tcsetattr(slave, termios.TCSANOW, modes)
    return master, slave


master, slave = open_pty(*options.get("size", [132, 40]))
if options.get("hangUp"):
    os.close(master)
    sys.exit(subprocess.call(sys.argv[2:], stdout=slave))

stdin = open_pty(*options["inputSize"])[1] if "inputSize" in options else slave
child = subprocess.Popen(sys.argv[2:], stdin=stdin, stdout=slave, stderr=slave)
os.close(slave)
try:
    while chunk := os.read(master, 65536):
        sys.stdout.buffer.write(chunk)
except OSError:
    pass  # Linux's way to say that the other side has closed.
sys.exit(child.wait())
