* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
* s0_r0_c1: links [8 6] and [8 6]
* s1_r2_c1: links [11] and [9 0]
* s1_r0_c2: links [10] and [11]
* s1_r1_c3: links [11] and [9 0]
* s2_r0_c1: links [1 10] and [0]
* s2_r2_c2: links [1 11] and [0]
* s2_r1_c3: links [1 11] and [0]
* s3_r0_c1: links [6] and [6]
NAME mdroute_master FREE
ROWS
 N obj
 L l6_pack0
 L l11_pack1
 L l11_pack2_s2
 E s0
 E s1
 E s2
 E s3
COLUMNS
 s0_drop obj 0.25
 s0_drop s0 1
 s0_r0_c1 obj 0.00767199187824566
 s0_r0_c1 l6_pack0 2
 s0_r0_c1 s0 1
 s1_drop obj 0.25
 s1_drop s1 1
 s1_r2_c1 obj 0.00101591031047395
 s1_r2_c1 l11_pack1 2
 s1_r2_c1 l11_pack2_s2 1
 s1_r2_c1 s1 1
 s1_r0_c2 obj 0.0027588969669557688
 s1_r0_c2 s1 1
 s1_r1_c3 obj 0.0014734466792279144
 s1_r1_c3 l11_pack1 1
 s1_r1_c3 s1 1
 s2_drop obj 0.25
 s2_drop s2 1
 s2_r0_c1 obj 0.002796598347752358
 s2_r0_c1 s2 1
 s2_r2_c2 obj 0.0008875345407600295
 s2_r2_c2 l11_pack1 2
 s2_r2_c2 l11_pack2_s2 1
 s2_r2_c2 s2 1
 s2_r1_c3 obj 0.0013451983147418627
 s2_r1_c3 l11_pack1 1
 s2_r1_c3 l11_pack2_s2 1
 s2_r1_c3 s2 1
 s3_drop obj 0.25
 s3_drop s3 1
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
 LO BND s0_drop 0
 UP BND s0_drop 1
 LO BND s0_r0_c1 0
 UP BND s0_r0_c1 1
 LO BND s1_drop 0
 UP BND s1_drop 1
 LO BND s1_r2_c1 0
 UP BND s1_r2_c1 1
 LO BND s1_r0_c2 0
 UP BND s1_r0_c2 1
 LO BND s1_r1_c3 0
 UP BND s1_r1_c3 1
 LO BND s2_drop 0
 UP BND s2_drop 1
 LO BND s2_r0_c1 0
 UP BND s2_r0_c1 1
 LO BND s2_r2_c2 0
 UP BND s2_r2_c2 1
 LO BND s2_r1_c3 0
 UP BND s2_r1_c3 1
 LO BND s3_drop 0
 UP BND s3_drop 1
 LO BND s3_r0_c1 0
 UP BND s3_r0_c1 1
ENDATA
