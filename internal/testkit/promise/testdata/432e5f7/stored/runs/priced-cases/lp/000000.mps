* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
* s0_r0_c1: links [38] and [39 53]
* s1_r0_c1: links [27 76] and [29 99 53]
NAME mdroute_master FREE
ROWS
 N obj
 L l53_pack0
 E s0
 E s1
COLUMNS
 s0_drop obj 0.5
 s0_drop s0 1
 s0_r0_c1 obj 0.22089672406998884
 s0_r0_c1 l53_pack0 1
 s0_r0_c1 s0 1
 s1_drop obj 0.5
 s1_drop s1 1
 s1_r0_c1 obj 0.33129501900630937
 s1_r0_c1 l53_pack0 1
 s1_r0_c1 s1 1
RHS
 RHS l53_pack0 1
 RHS s0 1
 RHS s1 1
BOUNDS
 LO BND s0_drop 0
 UP BND s0_drop 1
 LO BND s0_r0_c1 0
 UP BND s0_r0_c1 1
 LO BND s1_drop 0
 UP BND s1_drop 1
 LO BND s1_r0_c1 0
 UP BND s1_r0_c1 1
ENDATA
