# a^n b^n for n from 1. It has no verdicts; it accepts by ending in `done`.
blank: ' '
start state: mark
table:
  mark:
    a: {write: X, R: seek}
    Y: {R: check}
  seek:
    [a, Y]: R
    b: {write: Y, L: back}
  back:
    [a, Y]: L
    X: {R: mark}
  check:
    Y: R
    ' ': {R: done}
  done:
