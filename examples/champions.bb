# The busy beavers of two symbols: of all machines with so many states, these run longest from a blank tape and halt.
# Choose one with --select.

1RB1LB_1LA1RZ                        2 states, 6 steps           Rado, 1962
1RB1RZ_1LB0RC_1LC1LA                 3 states, 21 steps          Lin and Rado, 1965
1RB1LB_1LA0LC_1RZ1LD_1RD0RA          4 states, 107 steps         Brady, 1983
1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA   5 states, 47,176,870 steps  Marxen and Buntrock, 1990
