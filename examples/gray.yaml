# Turns a binary number into its Gray code: each bit becomes whether it differs from the bit before it.
input: '101101'
blank: ' '
start state: after0
synonyms:
  finish: {L: done}
table:
  after0:
    0: R
    1: {R: after1}
    ' ': finish
  after1:
    0: {write: 1, R: after0}
    1: {write: 0, R}
    ' ': finish
  done:
