"""Runs a command as a person would, on a pty: at_keyboard.py STEPS COMMAND...

The command leads a session of its own, as under `ssh -t`. STEPS is a JSON list,
and each step is one of these:

  {"until": text}   waits for that text, after what earlier steps waited for
  {"type": text}    types it
  {"signal": name}  sends the command a signal, such as "SIGTERM"
  {"job": name}     sends one to the job that the command has in the foreground
  {"sleep": ms}     pauses
  {"size": [c, r]}  resizes the window

It prints JSON: the `output`; the `ending`, which is an exit code, the name of a
signal, or "stuck"; whether the tty `isRestored`; and the input left `unread`.
"""

import fcntl, json, os, select, signal, struct, subprocess, sys, termios, time, tty

PATIENCE = 30
master, slave = os.openpty()
output = ""
seen = 0


def resize(columns, rows):
    fcntl.ioctl(master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))


def read(fd, seconds):
    is_ready = select.select([fd], [], [], seconds)[0]
    return os.read(fd, 65536).decode("latin1") if is_ready else ""


def read_until(is_done, seconds=PATIENCE):
    global output
    deadline = time.time() + seconds
    while not is_done() and time.time() < deadline:
        output += read(master, 0.005)
    return is_done()


def take_terminal():
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


resize(80, 24)
settings = termios.tcgetattr(master)
child = subprocess.Popen(
    sys.argv[2:], stdin=slave, stdout=slave, stderr=slave, preexec_fn=take_terminal
)


def has_ended():
    return child.poll() is not None


for step in json.loads(sys.argv[1]):
    if "until" in step:
        read_until(lambda: step["until"] in output[seen:] or has_ended())
        if step["until"] not in output[seen:]:
            break
        seen = output.index(step["until"], seen) + len(step["until"])
    elif "type" in step:
        os.write(master, step["type"].encode("latin1"))
    elif "signal" in step:
        child.send_signal(getattr(signal, step["signal"]))
    elif "job" in step:
        os.killpg(os.tcgetpgrp(master) or child.pid, getattr(signal, step["job"]))
    elif "sleep" in step:
        read_until(lambda: False, step["sleep"] / 1000)
    else:
        resize(*step["size"])

if read_until(has_ended):
    code = child.returncode
    ending = signal.Signals(-code).name if code < 0 else code
else:
    for group in {os.tcgetpgrp(master), child.pid} - {0}:
        os.killpg(group, signal.SIGKILL)
    ending = "stuck"
while rest := read(master, 0.02):
    output += rest
is_restored = termios.tcgetattr(master) == settings
try:
    tty.setraw(slave, termios.TCSANOW)
    unread = read(slave, 0)
except termios.error:
    unread = ""  # macOS closes the tty when its session ends.
print(json.dumps(dict(output=output, ending=ending, isRestored=is_restored, unread=unread)))
