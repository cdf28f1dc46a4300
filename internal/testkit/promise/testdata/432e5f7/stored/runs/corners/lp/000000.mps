NAME mdroute_tight FREE
ROWS
 N obj
 E flow1_n0_eq6
 E flow1_n1_eq6
 E flow2_n0_eq6
 E flow2_n1_eq6
 G both_ge_l0_rlt
 E define_x1_eq11
 E define_x2_eq11
 E define_x3_eq11
 L symmetry
 L chord_recv1_eq12
 L chord_recv2_eq12
 G tangent1_recv12_eq12
 G tangent2_recv12_eq12
 G tangent3_recv12_eq12
 G tangent4_recv12_eq12
 G tangent5_recv12_eq12
 G tangent6_recv12_eq12
COLUMNS
 one obj 1
 use1_l0 flow1_n0_eq6 1
 use1_l0 flow1_n1_eq6 -1
 use1_l0 both_ge_l0_rlt -1
 use1_l0 define_x1_eq11 -2.9322479899658733e-05
 use2_l0 flow2_n0_eq6 1
 use2_l0 flow2_n1_eq6 -1
 use2_l0 both_ge_l0_rlt -1
 use2_l0 define_x2_eq11 -2.9322479899658733e-05
 both_l0 both_ge_l0_rlt 1
 both_l0 define_x3_eq11 2.4004564089679338e-05
 x1 define_x1_eq11 1
 x1 define_x3_eq11 -1
 x1 symmetry 1
 x1 chord_recv1_eq12 0.999970650464287
 x2 define_x2_eq11 1
 x2 define_x3_eq11 -1
 x2 symmetry -1
 x2 chord_recv2_eq12 0.9997161302488582
 x3 define_x3_eq11 1
 x3 tangent1_recv12_eq12 0.999456250306303
 x3 tangent2_recv12_eq12 0.9995835363513869
 x3 tangent3_recv12_eq12 0.9997108223964707
 x3 tangent4_recv12_eq12 0.9998381084415545
 x3 tangent5_recv12_eq12 0.9999653944866383
 x3 tangent6_recv12_eq12 0.999965360204262
 recv1 obj -1
 recv1 chord_recv1_eq12 1
 recv2 obj -1
 recv2 chord_recv2_eq12 1
 recv12 obj 1
 recv12 tangent1_recv12_eq12 1
 recv12 tangent2_recv12_eq12 1
 recv12 tangent3_recv12_eq12 1
 recv12 tangent4_recv12_eq12 1
 recv12 tangent5_recv12_eq12 1
 recv12 tangent6_recv12_eq12 1
RHS
 RHS flow1_n0_eq6 1
 RHS flow1_n1_eq6 -1
 RHS flow2_n0_eq6 1
 RHS flow2_n1_eq6 -1
 RHS both_ge_l0_rlt -1
 RHS chord_recv1_eq12 0.9999999995819356
 RHS chord_recv2_eq12 0.9999999921061347
 RHS tangent1_recv12_eq12 0.9999998521413335
 RHS tangent2_recv12_eq12 0.9999999132669736
 RHS tangent3_recv12_eq12 0.9999999581841259
 RHS tangent4_recv12_eq12 0.9999999868948546
 RHS tangent5_recv12_eq12 0.9999999994012224
 RHS tangent6_recv12_eq12 0.9999999994000354
BOUNDS
 FX BND one 1
 LO BND use1_l0 0
 UP BND use1_l0 1
 LO BND use2_l0 0
 UP BND use2_l0 1
 LO BND both_l0 0
 UP BND both_l0 1
 LO BND x1 2.4322479897579017e-05
 UP BND x1 3.437746136601323e-05
 LO BND x2 2.9322479897579017e-05
 UP BND x2 0.0005385192264517575
 LO BND x3 3.460611214619321e-05
 UP BND x3 0.0005438975791725443
 LO BND recv1 0.9899656231295322
 UP BND recv1 1.0099756778158915
 LO BND recv2 0.9894616257490016
 UP BND recv2 1.0099706779500022
 LO BND recv12 0.989456250306303
 UP BND recv12 1.0099653944866382
ENDATA
