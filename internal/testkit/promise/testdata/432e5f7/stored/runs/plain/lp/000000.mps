* mdroute master LP; its optimum estimates the least mean distortion of a subproblem
* sS_rR_cC: session S takes rung R with the pair of paths C. sS_drop: it is dropped.
* sS_unmet: it is dropped though it may not be, at a penalty. sS: it does one of these.
* lE, bB: the load of link E or budget B. lE_packN, bB_packN: a packing row of it.
* lE_packN_sS: one that counts session S by its whole load on the link.
* quotaN: how many of some sessions may take some rungs. quotaN_excess has a penalty.
* s0_r2_c1: links [2 12] and [2 12]
* s0_r1_c2: links [2 12] and [2 12]
* s0_r0_c3: links [2 12] and [2 12]
* s1_r2_c1: links [12] and [12]
* s1_r1_c2: links [12] and [12]
* s2_r0_c1: links [3 2 12] and [3 2 12]
* s2_r1_c2: links [3 2 12] and [3 2 12]
* s3_r0_c1: links [6 2 12] and [6 2 12]
* s3_r1_c2: links [6 2 12] and [6 2 12]
* s4_r0_c1: links [2 12] and [2 12]
* s4_r1_c2: links [2 12] and [2 12]
* s4_r2_c3: links [2 12] and [2 12]
* s5_r0_c1: links [12] and [12]
* s5_r1_c2: links [12] and [12]
* s5_r2_c3: links [12] and [12]
* s6_r0_c1: links [3 2 12] and [3 2 12]
* s6_r1_c2: links [3 2 12] and [3 2 12]
* s6_r2_c3: links [3 2 12] and [3 2 12]
* s7_r0_c1: links [6 2 12] and [6 2 12]
* s7_r1_c2: links [6 2 12] and [6 2 12]
* s7_r2_c3: links [6 2 12] and [6 2 12]
* s8_r0_c1: links [2 12] and [2 12]
* s8_r1_c2: links [2 12] and [2 12]
* s8_r2_c3: links [2 12] and [2 12]
* s9_r0_c1: links [12] and [12]
* s9_r1_c2: links [12] and [12]
* s9_r2_c3: links [12] and [12]
* s10_r0_c1: links [3 2 12] and [3 2 12]
* s10_r1_c2: links [3 2 12] and [3 2 12]
* s10_r2_c3: links [3 2 12] and [3 2 12]
* s11_r0_c1: links [6 2 12] and [6 2 12]
* s11_r1_c2: links [6 2 12] and [6 2 12]
* s11_r2_c3: links [6 2 12] and [6 2 12]
NAME mdroute_master FREE
ROWS
 N obj
 L l12
 E s0
 E s1
 E s2
 E s3
 E s4
 E s5
 E s6
 E s7
 E s8
 E s9
 E s10
 E s11
COLUMNS
 s0_drop obj 0.08333333333333333
 s0_drop s0 1
 s0_r2_c1 obj 0.06788929455432458
 s0_r2_c1 l12 118.2
 s0_r2_c1 s0 1
 s0_r1_c2 obj 0.05971260494843742
 s0_r1_c2 l12 203.4
 s0_r1_c2 s0 1
 s0_r0_c3 obj 0.07292254457408108
 s0_r0_c3 l12 74.6
 s0_r0_c3 s0 1
 s1_drop obj 0.08333333333333333
 s1_drop s1 1
 s1_r2_c1 obj 0.06709095043125829
 s1_r2_c1 l12 118.2
 s1_r2_c1 s1 1
 s1_r1_c2 obj 0.05851974334739196
 s1_r1_c2 l12 203.4
 s1_r1_c2 s1 1
 s2_drop obj 0.08333333333333333
 s2_drop s2 1
 s2_r0_c1 obj 0.0742104589919277
 s2_r0_c1 l12 74.6
 s2_r0_c1 s2 1
 s2_r1_c2 obj 0.06257347349556636
 s2_r1_c2 l12 203.4
 s2_r1_c2 s2 1
 s3_drop obj 0.08333333333333333
 s3_drop s3 1
 s3_r0_c1 obj 0.07432104169216462
 s3_r0_c1 l12 74.6
 s3_r0_c1 s3 1
 s3_r1_c2 obj 0.06280661673247369
 s3_r1_c2 l12 203.4
 s3_r1_c2 s3 1
 s4_drop obj 0.08333333333333333
 s4_drop s4 1
 s4_r0_c1 obj 0.07292254457408108
 s4_r0_c1 l12 74.6
 s4_r0_c1 s4 1
 s4_r1_c2 obj 0.05971260494843742
 s4_r1_c2 l12 203.4
 s4_r1_c2 s4 1
 s4_r2_c3 obj 0.06788929455432458
 s4_r2_c3 l12 118.2
 s4_r2_c3 s4 1
 s5_drop obj 0.08333333333333333
 s5_drop s5 1
 s5_r0_c1 obj 0.07237746697977564
 s5_r0_c1 l12 74.6
 s5_r0_c1 s5 1
 s5_r1_c2 obj 0.05851974334739196
 s5_r1_c2 l12 203.4
 s5_r1_c2 s5 1
 s5_r2_c3 obj 0.06709095043125829
 s5_r2_c3 l12 118.2
 s5_r2_c3 s5 1
 s6_drop obj 0.08333333333333333
 s6_drop s6 1
 s6_r0_c1 obj 0.0742104589919277
 s6_r0_c1 l12 74.6
 s6_r0_c1 s6 1
 s6_r1_c2 obj 0.06257347349556636
 s6_r1_c2 l12 203.4
 s6_r1_c2 s6 1
 s6_r2_c3 obj 0.06978554142485867
 s6_r2_c3 l12 118.2
 s6_r2_c3 s6 1
 s7_drop obj 0.08333333333333333
 s7_drop s7 1
 s7_r0_c1 obj 0.07432104169216462
 s7_r0_c1 l12 74.6
 s7_r0_c1 s7 1
 s7_r1_c2 obj 0.06280661673247369
 s7_r1_c2 l12 203.4
 s7_r1_c2 s7 1
 s7_r2_c3 obj 0.06994543292580595
 s7_r2_c3 l12 118.2
 s7_r2_c3 s7 1
 s8_drop obj 0.08333333333333333
 s8_drop s8 1
 s8_r0_c1 obj 0.07292254457408108
 s8_r0_c1 l12 74.6
 s8_r0_c1 s8 1
 s8_r1_c2 obj 0.05971260494843742
 s8_r1_c2 l12 203.4
 s8_r1_c2 s8 1
 s8_r2_c3 obj 0.06788929455432458
 s8_r2_c3 l12 118.2
 s8_r2_c3 s8 1
 s9_drop obj 0.08333333333333333
 s9_drop s9 1
 s9_r0_c1 obj 0.07237746697977564
 s9_r0_c1 l12 74.6
 s9_r0_c1 s9 1
 s9_r1_c2 obj 0.05851974334739196
 s9_r1_c2 l12 203.4
 s9_r1_c2 s9 1
 s9_r2_c3 obj 0.06709095043125829
 s9_r2_c3 l12 118.2
 s9_r2_c3 s9 1
 s10_drop obj 0.08333333333333333
 s10_drop s10 1
 s10_r0_c1 obj 0.0742104589919277
 s10_r0_c1 l12 74.6
 s10_r0_c1 s10 1
 s10_r1_c2 obj 0.06257347349556636
 s10_r1_c2 l12 203.4
 s10_r1_c2 s10 1
 s10_r2_c3 obj 0.06978554142485867
 s10_r2_c3 l12 118.2
 s10_r2_c3 s10 1
 s11_drop obj 0.08333333333333333
 s11_drop s11 1
 s11_r0_c1 obj 0.07432104169216462
 s11_r0_c1 l12 74.6
 s11_r0_c1 s11 1
 s11_r1_c2 obj 0.06280661673247369
 s11_r1_c2 l12 203.4
 s11_r1_c2 s11 1
 s11_r2_c3 obj 0.06994543292580595
 s11_r2_c3 l12 118.2
 s11_r2_c3 s11 1
RHS
 RHS l12 1000
 RHS s0 1
 RHS s1 1
 RHS s2 1
 RHS s3 1
 RHS s4 1
 RHS s5 1
 RHS s6 1
 RHS s7 1
 RHS s8 1
 RHS s9 1
 RHS s10 1
 RHS s11 1
BOUNDS
 LO BND s0_drop 0
 UP BND s0_drop 1
 LO BND s0_r2_c1 0
 UP BND s0_r2_c1 1
 LO BND s0_r1_c2 0
 UP BND s0_r1_c2 1
 LO BND s0_r0_c3 0
 UP BND s0_r0_c3 1
 LO BND s1_drop 0
 UP BND s1_drop 1
 LO BND s1_r2_c1 0
 UP BND s1_r2_c1 1
 LO BND s1_r1_c2 0
 UP BND s1_r1_c2 1
 LO BND s2_drop 0
 UP BND s2_drop 1
 LO BND s2_r0_c1 0
 UP BND s2_r0_c1 1
 LO BND s2_r1_c2 0
 UP BND s2_r1_c2 1
 LO BND s3_drop 0
 UP BND s3_drop 1
 LO BND s3_r0_c1 0
 UP BND s3_r0_c1 1
 LO BND s3_r1_c2 0
 UP BND s3_r1_c2 1
 LO BND s4_drop 0
 UP BND s4_drop 1
 LO BND s4_r0_c1 0
 UP BND s4_r0_c1 1
 LO BND s4_r1_c2 0
 UP BND s4_r1_c2 1
 LO BND s4_r2_c3 0
 UP BND s4_r2_c3 1
 LO BND s5_drop 0
 UP BND s5_drop 1
 LO BND s5_r0_c1 0
 UP BND s5_r0_c1 1
 LO BND s5_r1_c2 0
 UP BND s5_r1_c2 1
 LO BND s5_r2_c3 0
 UP BND s5_r2_c3 1
 LO BND s6_drop 0
 UP BND s6_drop 1
 LO BND s6_r0_c1 0
 UP BND s6_r0_c1 1
 LO BND s6_r1_c2 0
 UP BND s6_r1_c2 1
 LO BND s6_r2_c3 0
 UP BND s6_r2_c3 1
 LO BND s7_drop 0
 UP BND s7_drop 1
 LO BND s7_r0_c1 0
 UP BND s7_r0_c1 1
 LO BND s7_r1_c2 0
 UP BND s7_r1_c2 1
 LO BND s7_r2_c3 0
 UP BND s7_r2_c3 1
 LO BND s8_drop 0
 UP BND s8_drop 1
 LO BND s8_r0_c1 0
 UP BND s8_r0_c1 1
 LO BND s8_r1_c2 0
 UP BND s8_r1_c2 1
 LO BND s8_r2_c3 0
 UP BND s8_r2_c3 1
 LO BND s9_drop 0
 UP BND s9_drop 1
 LO BND s9_r0_c1 0
 UP BND s9_r0_c1 1
 LO BND s9_r1_c2 0
 UP BND s9_r1_c2 1
 LO BND s9_r2_c3 0
 UP BND s9_r2_c3 1
 LO BND s10_drop 0
 UP BND s10_drop 1
 LO BND s10_r0_c1 0
 UP BND s10_r0_c1 1
 LO BND s10_r1_c2 0
 UP BND s10_r1_c2 1
 LO BND s10_r2_c3 0
 UP BND s10_r2_c3 1
 LO BND s11_drop 0
 UP BND s11_drop 1
 LO BND s11_r0_c1 0
 UP BND s11_r0_c1 1
 LO BND s11_r1_c2 0
 UP BND s11_r1_c2 1
 LO BND s11_r2_c3 0
 UP BND s11_r2_c3 1
ENDATA
