"""Holds a lock on one byte of a file until its input ends. Node cannot take the fcntl locks that SQLite uses."""
import fcntl
import sys

with open(sys.argv[1], 'r+b') as file:
    fcntl.lockf(file, fcntl.LOCK_EX, 1, int(sys.argv[2]))
    print('locked', flush=True)
    sys.stdin.read()
