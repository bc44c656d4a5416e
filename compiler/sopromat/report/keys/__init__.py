"""Answer keys: one writer for each format, with `write(key, path)`."""
