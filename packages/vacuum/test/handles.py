"""Uses a database in ways that no Node driver offers. It prints a line once it is in the middle, and goes on at the end of its input."""
import sqlite3
import sys

use, path = sys.argv[1:]
db = sqlite3.connect(path, isolation_level=None, timeout=60)


def pause(*_):
    print('ready', flush=True)
    sys.stdin.read()


if use == 'blob':
    [expected] = db.execute('SELECT body FROM late').fetchone()
    with db.blobopen('late', 'body', 1, readonly=True) as blob:
        start = blob.read(5000)
        pause()
        assert start + blob.read() == expected
    # The connection still has the old root page in its schema.
    with db.blobopen('late', 'body', 1) as blob:
        assert blob.read() == expected
        blob.seek(0)
        blob.write(expected)
else:
    copy = sqlite3.connect(path + '.copy')
    db.backup(copy, pages=50, progress=pause)
    copy.close()
