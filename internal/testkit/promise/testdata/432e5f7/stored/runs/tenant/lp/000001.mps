* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
NAME mdroute_master FREE
ROWS
 N obj
 L l6_pack0
 L l11_pack1
 L l11_pack2_s2
 L quota3
 E s0
 E s1
 E s2
 E s3
COLUMNS
 quota3_excess obj 2
 quota3_excess quota3 -1
 s0_drop obj 0.25
 s0_drop quota3 1
 s0_drop s0 1
 s0_r0_c1 obj 0.00767199187824566
 s0_r0_c1 l6_pack0 2
 s0_r0_c1 s0 1
 s1_r1_c3 obj 0.0014734466792279144
 s1_r1_c3 l11_pack1 1
 s1_r1_c3 s1 1
 s2_r1_c3 obj 0.0013451983147418627
 s2_r1_c3 l11_pack1 1
 s2_r1_c3 l11_pack2_s2 1
 s2_r1_c3 s2 1
 s3_r0_c1 obj 0.004966648451507417
 s3_r0_c1 l6_pack0 2
 s3_r0_c1 s3 1
RHS
 RHS l6_pack0 3
 RHS l11_pack1 2
 RHS l11_pack2_s2 1
 RHS s0 1
 RHS s1 1
 RHS s2 1
 RHS s3 1
BOUNDS
 LO BND quota3_excess 0
 UP BND quota3_excess 4
 LO BND s0_drop 0
 UP BND s0_drop 1
 LO BND s0_r0_c1 0
 UP BND s0_r0_c1 1
 LO BND s1_r1_c3 0
 UP BND s1_r1_c3 1
 LO BND s2_r1_c3 0
 UP BND s2_r1_c3 1
 LO BND s3_r0_c1 0
 UP BND s3_r0_c1 1
ENDATA
