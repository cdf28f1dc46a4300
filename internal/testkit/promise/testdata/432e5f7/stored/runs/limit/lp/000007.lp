\ mdroute master LP; its optimum estimates the least mean distortion of a subproblem
\ sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
\ sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
\ lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
\ lE_packN_sS: one that counts session S by its whole load on the link.
\ quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
Minimize
 obj: + 0.25 s0_drop + 0.003461966340553132 s0_r0_c2 + 0.0034338600669123497 s1_r0_c1
   + 0.003037802871860903 s1_r0_c3 + 0.00305700025314129 s1_r0_c7 + 0.0031688786609622975 s2_r0_c1
   + 0.25 s3_drop
Subject To
 b2: + 0.32 s0_r0_c2 + 0.32 s1_r0_c1 + 0.48 s1_r0_c3 + 0.48 s1_r0_c7 + 0.32 s2_r0_c1 <= 1
 b1: + 0.32 s0_r0_c2 + 0.32 s1_r0_c1 + 0.32 s1_r0_c3 + 0.41600000000000004 s2_r0_c1 <= 1
 b0: + 0.34285714285714286 s0_r0_c2 + 0.34285714285714286 s1_r0_c1 + 0.34285714285714286 s1_r0_c7
   + 0.41600000000000004 s2_r0_c1 <= 1
 s0: + s0_drop + s0_r0_c2 = 1
 s1: + s1_r0_c1 + s1_r0_c3 + s1_r0_c7 = 1
 s2: + s2_r0_c1 = 1
 s3: + s3_drop = 1
Bounds
 0 <= s0_drop <= 1
 0 <= s0_r0_c2 <= 1
 0 <= s1_r0_c1 <= 1
 0 <= s1_r0_c3 <= 1
 0 <= s1_r0_c7 <= 1
 0 <= s2_r0_c1 <= 1
 0 <= s3_drop <= 1
End
