import os

# The tests run on every core, and threads of linear algebra would only compete with them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
