"""Reads a JSON list of [text, keys], types each at the real mg on a terminal of its own, and prints the texts saved."""
import json, os, pty, sys, tempfile


def edit(folder, text, keys):
    path = os.path.join(folder, "text")
    with open(path, "w") as file:
        file.write(text)
    child, terminal = pty.fork()
    if child == 0:
        os.execvpe("mg", ["mg", "-n", path], {"PATH": os.environ["PATH"], "TERM": "vt100", "HOME": folder})
    shown = b""
    while b"Mg:" not in shown:  # Keys typed before the mode line shows would meet a terminal that is not raw yet.
        shown += os.read(terminal, 4096)
    # Saves and leaves. "n" declines the final newline that mg may offer, and is otherwise undone by the second "n".
    os.write(terminal, keys.encode() + b"\x18\x13n\x18\x03nyes\r")
    try:
        while os.read(terminal, 4096):
            pass
    except OSError:
        pass
    os.waitpid(child, 0)
    os.close(terminal)
    with open(path, newline="") as file:
        return file.read()


with tempfile.TemporaryDirectory() as folder:
    print(json.dumps([edit(folder, text, keys) for text, keys in json.load(sys.stdin)]))
