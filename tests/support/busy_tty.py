"""Runs a command, and prints what it wrote: busy_tty.py QUEUED COMMAND...

Its output is a tty that does not block, and that holds QUEUED bytes already, or
as many as fit. That is not read until the command has written a line to standard
error, and has had a moment to find it full. Then it is read slowly.
"""

import contextlib, os, subprocess, sys, time, tty

master, slave = os.openpty()
tty.setraw(slave)
os.set_blocking(slave, False)
queued = 0
with contextlib.suppress(BlockingIOError):
    while queued < int(sys.argv[1]):
        queued += os.write(slave, b"." * 100)
child = subprocess.Popen(sys.argv[2:], stdout=slave, stderr=subprocess.PIPE)
os.close(slave)
child.stderr.readline()
time.sleep(0.2)
received = b""
with contextlib.suppress(OSError):
    while chunk := os.read(master, 4096):
        received += chunk
        time.sleep(0.0005)
sys.stdout.buffer.write(received[queued:])
sys.exit(child.wait())
