* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
* s0_r0_c1: links [0 1] and [2 3]
* s0_r0_c2: links [0 1] and [0 1]
* s0_r0_c3: links [0 1] and [0 4 3]
* s1_r0_c1: links [0 1] and [2 3]
* s1_r0_c2: links [0 1] and [0 1]
* s1_r0_c3: links [0 1] and [0 4 3]
* s2_r0_c1: links [0 1] and [2 3]
* s2_r0_c2: links [0 1] and [0 1]
* s2_r0_c3: links [0 1] and [0 4 3]
* s3_r0_c1: links [0 1] and [2 3]
* s3_r0_c2: links [0 1] and [0 1]
* s3_r0_c3: links [0 1] and [0 4 3]
NAME mdroute_master FREE
ROWS
 N obj
 L l2_pack0
 L l0_pack1
 L l1_pack2
 E s0
 E s1
 E s2
 E s3
COLUMNS
 s0_unmet obj 2
 s0_unmet s0 1
 s0_r0_c1 obj 0.15706361269073085
 s0_r0_c1 l2_pack0 1
 s0_r0_c1 l0_pack1 1
 s0_r0_c1 l1_pack2 1
 s0_r0_c1 s0 1
 s0_r0_c2 obj 0.15882189172732009
 s0_r0_c2 l0_pack1 2
 s0_r0_c2 l1_pack2 2
 s0_r0_c2 s0 1
 s0_r0_c3 obj 0.16393251078570625
 s0_r0_c3 l0_pack1 2
 s0_r0_c3 l1_pack2 1
 s0_r0_c3 s0 1
 s1_unmet obj 2
 s1_unmet s1 1
 s1_r0_c1 obj 0.15706361269073085
 s1_r0_c1 l2_pack0 1
 s1_r0_c1 l0_pack1 1
 s1_r0_c1 l1_pack2 1
 s1_r0_c1 s1 1
 s1_r0_c2 obj 0.15882189172732009
 s1_r0_c2 l0_pack1 2
 s1_r0_c2 l1_pack2 2
 s1_r0_c2 s1 1
 s1_r0_c3 obj 0.16393251078570625
 s1_r0_c3 l0_pack1 2
 s1_r0_c3 l1_pack2 1
 s1_r0_c3 s1 1
 s2_unmet obj 2
 s2_unmet s2 1
 s2_r0_c1 obj 0.15706361269073085
 s2_r0_c1 l2_pack0 1
 s2_r0_c1 l0_pack1 1
 s2_r0_c1 l1_pack2 1
 s2_r0_c1 s2 1
 s2_r0_c2 obj 0.15882189172732009
 s2_r0_c2 l0_pack1 2
 s2_r0_c2 l1_pack2 2
 s2_r0_c2 s2 1
 s2_r0_c3 obj 0.16393251078570625
 s2_r0_c3 l0_pack1 2
 s2_r0_c3 l1_pack2 1
 s2_r0_c3 s2 1
 s3_unmet obj 2
 s3_unmet s3 1
 s3_r0_c1 obj 0.15706361269073085
 s3_r0_c1 l2_pack0 1
 s3_r0_c1 l0_pack1 1
 s3_r0_c1 l1_pack2 1
 s3_r0_c1 s3 1
 s3_r0_c2 obj 0.15882189172732009
 s3_r0_c2 l0_pack1 2
 s3_r0_c2 l1_pack2 2
 s3_r0_c2 s3 1
 s3_r0_c3 obj 0.16393251078570625
 s3_r0_c3 l0_pack1 2
 s3_r0_c3 l1_pack2 1
 s3_r0_c3 s3 1
RHS
 RHS l2_pack0 1
 RHS l0_pack1 2
 RHS l1_pack2 2
 RHS s0 1
 RHS s1 1
 RHS s2 1
 RHS s3 1
BOUNDS
 LO BND s0_unmet 0
 UP BND s0_unmet 1
 LO BND s0_r0_c1 0
 UP BND s0_r0_c1 1
 LO BND s0_r0_c2 0
 UP BND s0_r0_c2 1
 LO BND s0_r0_c3 0
 UP BND s0_r0_c3 1
 LO BND s1_unmet 0
 UP BND s1_unmet 1
 LO BND s1_r0_c1 0
 UP BND s1_r0_c1 1
 LO BND s1_r0_c2 0
 UP BND s1_r0_c2 1
 LO BND s1_r0_c3 0
 UP BND s1_r0_c3 1
 LO BND s2_unmet 0
 UP BND s2_unmet 1
 LO BND s2_r0_c1 0
 UP BND s2_r0_c1 1
 LO BND s2_r0_c2 0
 UP BND s2_r0_c2 1
 LO BND s2_r0_c3 0
 UP BND s2_r0_c3 1
 LO BND s3_unmet 0
 UP BND s3_unmet 1
 LO BND s3_r0_c1 0
 UP BND s3_r0_c1 1
 LO BND s3_r0_c2 0
 UP BND s3_r0_c2 1
 LO BND s3_r0_c3 0
 UP BND s3_r0_c3 1
ENDATA
