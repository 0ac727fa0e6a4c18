"""`python -m coursekit` is the `coursekit` command, for when that is not on the PATH."""

from coursekit.cli import main

if __name__ == "__main__":
    main(prog_name="coursekit")
