\ mdroute master LP; its optimum estimates the least mean distortion of a subproblem
\ sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
\ sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
\ lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
\ lE_packN_sS: one that counts session S by its whole load on the link.
\ quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
Minimize
 obj: + 0.003461966340553132 s0_r0_c1 + 0.0034338600669123497 s1_r0_c2
   + 0.0031350165264043338 s1_r0_c5 + 0.004454433690754391 s1_r0_c6 + 0.25 s2_drop
   + 0.003168878660962297 s2_r0_c1 + 0.25 s3_drop + 0.003993122227369259 s3_r0_c3
   + 0.004410710785641304 s3_r0_c5 + 0.00458523386476232 s3_r0_c6
Subject To
 b2: + 0.32 s0_r0_c1 + 0.32 s1_r0_c2 + 0.48 s1_r0_c5 + 0.32 s1_r0_c6 + 0.32 s2_r0_c1
   + 0.48 s3_r0_c3 + 0.32 s3_r0_c5 + 0.32 s3_r0_c6 <= 1
 b1: + 0.32 s0_r0_c1 + 0.32 s1_r0_c2 + 0.32 s1_r0_c6 + 0.41600000000000004 s2_r0_c1
   + 0.32 s3_r0_c3 + 0.32 s3_r0_c5 + 0.34285714285714286 s3_r0_c6 <= 1
 b0: + 0.34285714285714286 s0_r0_c1 + 0.34285714285714286 s1_r0_c2 + 0.34285714285714286 s1_r0_c5
   + 0.34285714285714286 s1_r0_c6 + 0.41600000000000004 s2_r0_c1 + 0.34285714285714286 s3_r0_c5
   + 0.34285714285714286 s3_r0_c6 <= 1
 b3: + 0.3657142857142857 s0_r0_c1 + 0.5028571428571429 s1_r0_c2 + 0.9828571428571429 s1_r0_c5
   + 0.34285714285714286 s1_r0_c6 + 0.48 s3_r0_c3 + 0.34285714285714286 s3_r0_c5
   + 0.34285714285714286 s3_r0_c6 <= 1
 b2_pack4: + 2 s0_r0_c1 + 2 s1_r0_c2 + 2 s1_r0_c5 + 2 s1_r0_c6 + 2 s2_r0_c1 + 2 s3_r0_c3
   + 2 s3_r0_c5 + 2 s3_r0_c6 <= 6
 b5: + 0.34285714285714286 s0_r0_c1 + 0.41600000000000004 s1_r0_c2 + 0.41600000000000004 s1_r0_c6
   + 0.8 s3_r0_c3 + 0.8 s3_r0_c5 <= 1
 s0: + s0_r0_c1 = 1
 s1: + s1_r0_c2 + s1_r0_c5 + s1_r0_c6 = 1
 s2: + s2_drop + s2_r0_c1 = 1
 s3: + s3_drop + s3_r0_c3 + s3_r0_c5 + s3_r0_c6 = 1
Bounds
 0 <= s0_r0_c1 <= 1
 0 <= s1_r0_c2 <= 1
 0 <= s1_r0_c5 <= 1
 0 <= s1_r0_c6 <= 1
 0 <= s2_drop <= 1
 0 <= s2_r0_c1 <= 1
 0 <= s3_drop <= 1
 0 <= s3_r0_c3 <= 1
 0 <= s3_r0_c5 <= 1
 0 <= s3_r0_c6 <= 1
End
