* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
* s0_r0_c1: links [8 83 37 58 63] and [8 83 37 58 63]
* s0_r0_c2: links [8 85 58 63] and [8 85 58 63]
* s0_r0_c3: links [8 83 37 58 63] and [8 85 58 63]
* s1_r0_c1: links [11 37 58 63] and [11 37 58 63]
* s1_r0_c2: links [13 85 58 63] and [13 85 58 63]
NAME mdroute_master FREE
ROWS
 N obj
 L l37_pack0
 L l58_pack1
 L l63_pack2
 E s0
 E s1
COLUMNS
 s0_drop obj 0.5
 s0_drop s0 1
 s0_r0_c1 obj 0.2381111811534922
 s0_r0_c1 l37_pack0 2
 s0_r0_c1 l58_pack1 2
 s0_r0_c1 l63_pack2 2
 s0_r0_c1 s0 1
 s0_r0_c2 obj 0.25626933061738344
 s0_r0_c2 l58_pack1 2
 s0_r0_c2 l63_pack2 2
 s0_r0_c2 s0 1
 s0_r0_c3 obj 0.24618146980411054
 s0_r0_c3 l37_pack0 1
 s0_r0_c3 l58_pack1 2
 s0_r0_c3 l63_pack2 2
 s0_r0_c3 s0 1
 s1_drop obj 0.5
 s1_drop s1 1
 s1_r0_c1 obj 0.2348575236549841
 s1_r0_c1 l37_pack0 2
 s1_r0_c1 l58_pack1 2
 s1_r0_c1 l63_pack2 2
 s1_r0_c1 s1 1
 s1_r0_c2 obj 0.2732845636613559
 s1_r0_c2 l58_pack1 2
 s1_r0_c2 l63_pack2 2
 s1_r0_c2 s1 1
RHS
 RHS l37_pack0 3
 RHS l58_pack1 3
 RHS l63_pack2 3
 RHS s0 1
 RHS s1 1
BOUNDS
 LO BND s0_drop 0
 UP BND s0_drop 1
 LO BND s0_r0_c1 0
 UP BND s0_r0_c1 1
 LO BND s0_r0_c2 0
 UP BND s0_r0_c2 1
 LO BND s0_r0_c3 0
 UP BND s0_r0_c3 1
 LO BND s1_drop 0
 UP BND s1_drop 1
 LO BND s1_r0_c1 0
 UP BND s1_r0_c1 1
 LO BND s1_r0_c2 0
 UP BND s1_r0_c2 1
ENDATA
