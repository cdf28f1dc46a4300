\ mdroute master LP; its optimum estimates the least mean distortion of a subproblem
\ sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
\ sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
\ lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
\ lE_packN_sS: one that counts session S by its whole load on the link.
\ quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
Minimize
 obj: + 0.003461966340553132 s0_r0_c1 + 0.003956713367800065 s0_r0_c5 + 0.004141165628459613 s0_r0_c7
   + 0.004454433690754391 s1_r0_c3 + 0.25 s2_drop + 0.25 s3_drop + 0.00458523386476232 s3_r0_c4
   + 0.003501671431376704 s3_r0_c5 + 0.0034540623757264707 s3_r0_c7
Subject To
 b2: + 0.32 s0_r0_c1 + 0.32 s0_r0_c5 + 0.32 s0_r0_c7 + 0.32 s1_r0_c3 + 0.32 s3_r0_c4
   + 0.8 s3_r0_c5 + 0.8 s3_r0_c7 <= 1
 b0: + 0.34285714285714286 s0_r0_c1 + 0.34285714285714286 s0_r0_c5 + 0.41600000000000004 s0_r0_c7
   + 0.34285714285714286 s1_r0_c3 + 0.34285714285714286 s3_r0_c4 + 0.34285714285714286 s3_r0_c7 <= 1
 b3: + 0.3657142857142857 s0_r0_c1 + 0.34285714285714286 s0_r0_c5 + 0.34285714285714286 s1_r0_c3
   + 0.34285714285714286 s3_r0_c4 + 0.34285714285714286 s3_r0_c7 <= 1
 b1_pack3: + 2 s0_r0_c1 + 2 s0_r0_c5 + 4 s0_r0_c7 + 2 s1_r0_c3 + 2 s3_r0_c4 + 2 s3_r0_c5 <= 6
 b6: + 0.32 s0_r0_c5 + 0.34285714285714286 s1_r0_c3 + 0.34285714285714286 s3_r0_c4
   + 0.8228571428571428 s3_r0_c5 + 0.8 s3_r0_c7 <= 1
 s0: + s0_r0_c1 + s0_r0_c5 + s0_r0_c7 = 1
 s1: + s1_r0_c3 = 1
 s2: + s2_drop = 1
 s3: + s3_drop + s3_r0_c4 + s3_r0_c5 + s3_r0_c7 = 1
Bounds
 0 <= s0_r0_c1 <= 1
 0 <= s0_r0_c5 <= 1
 0 <= s0_r0_c7 <= 1
 0 <= s1_r0_c3 <= 1
 0 <= s2_drop <= 1
 0 <= s3_drop <= 1
 0 <= s3_r0_c4 <= 1
 0 <= s3_r0_c5 <= 1
 0 <= s3_r0_c7 <= 1
End
