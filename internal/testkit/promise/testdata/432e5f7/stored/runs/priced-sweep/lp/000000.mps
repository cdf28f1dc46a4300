* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
* s0_r0_c1: links [167 163 143 139 135 130 104 78 53 49] and [167 163 143 139 135 131 126 101 97 71]
NAME mdroute_master FREE
ROWS
 N obj
 E s0
COLUMNS
 s0_drop obj 1
 s0_drop s0 1
 s0_r0_c1 obj 0.214551149044718
 s0_r0_c1 s0 1
RHS
 RHS s0 1
BOUNDS
 LO BND s0_drop 0
 UP BND s0_drop 1
 LO BND s0_r0_c1 0
 UP BND s0_r0_c1 1
ENDATA
