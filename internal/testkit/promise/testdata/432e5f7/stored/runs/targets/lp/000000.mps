NAME mdroute_tight FREE
ROWS
 N obj
 E flow1_n0_eq6
 E flow1_n3_eq6
 E flow1_n4_eq6
 E flow1_n5_eq6
 E flow1_n6_eq6
 E flow2_n0_eq6
 E flow2_n3_eq6
 E flow2_n4_eq6
 E flow2_n5_eq6
 E flow2_n6_eq6
 G both_ge_l0_rlt
 G both_ge_l4_rlt
 G both_ge_l6_rlt
 G both_ge_l14_rlt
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
 use1_l0 flow1_n3_eq6 1
 use1_l0 flow1_n4_eq6 -1
 use1_l0 both_ge_l0_rlt -1
 use1_l0 define_x1_eq11 -0.08338160893905101
 use1_l4 flow1_n3_eq6 1
 use1_l4 flow1_n5_eq6 -1
 use1_l4 both_ge_l4_rlt -1
 use1_l4 define_x1_eq11 -0.09431067947124129
 use1_l6 flow1_n4_eq6 1
 use1_l6 flow1_n6_eq6 -1
 use1_l6 both_ge_l6_rlt -1
 use1_l6 define_x1_eq11 -0.05129329438755058
 use1_l14 flow1_n0_eq6 -1
 use1_l14 flow1_n5_eq6 1
 use1_l14 both_ge_l14_rlt -1
 use1_l14 define_x1_eq11 -0.05129329438755058
 use1_l10 flow1_n0_eq6 -1
 use1_l10 flow1_n6_eq6 1
 use2_l0 flow2_n3_eq6 1
 use2_l0 flow2_n4_eq6 -1
 use2_l0 both_ge_l0_rlt -1
 use2_l0 define_x2_eq11 -0.08338160893905101
 use2_l4 flow2_n3_eq6 1
 use2_l4 flow2_n5_eq6 -1
 use2_l4 both_ge_l4_rlt -1
 use2_l4 define_x2_eq11 -0.09431067947124129
 use2_l6 flow2_n4_eq6 1
 use2_l6 flow2_n6_eq6 -1
 use2_l6 both_ge_l6_rlt -1
 use2_l6 define_x2_eq11 -0.05129329438755058
 use2_l14 flow2_n0_eq6 -1
 use2_l14 flow2_n5_eq6 1
 use2_l14 both_ge_l14_rlt -1
 use2_l14 define_x2_eq11 -0.05129329438755058
 use2_l10 flow2_n0_eq6 -1
 use2_l10 flow2_n6_eq6 1
 both_l0 both_ge_l0_rlt 1
 both_l0 define_x3_eq11 0.06140270222027578
 both_l4 both_ge_l4_rlt 1
 both_l4 define_x3_eq11 0.06927460130991643
 both_l6 both_ge_l6_rlt 1
 both_l6 define_x3_eq11 0.03804806763752992
 both_l14 both_ge_l14_rlt 1
 both_l14 define_x3_eq11 0.03804806763752992
 x1 define_x1_eq11 1
 x1 define_x3_eq11 -1
 x1 symmetry 1
 x1 chord_recv1_eq12 0.8739999999577147
 x2 define_x2_eq11 1
 x2 define_x3_eq11 -1
 x2 symmetry -1
 x2 chord_recv2_eq12 0.8645000006983019
 x3 define_x3_eq11 1
 x3 tangent1_recv12_eq12 0.7555692218832899
 x3 tangent2_recv12_eq12 0.7555711117156154
 x3 tangent3_recv12_eq12 0.7555730015479409
 x3 tangent4_recv12_eq12 0.7555748913802665
 x3 tangent5_recv12_eq12 0.755576781212592
 x3 tangent6_recv12_eq12 0.755573
 recv1 obj -0.26741593885766046
 recv1 chord_recv1_eq12 1
 recv2 obj -0.26741593885766046
 recv2 chord_recv2_eq12 1
 recv12 obj 0.1128458024909772
 recv12 tangent1_recv12_eq12 1
 recv12 tangent2_recv12_eq12 1
 recv12 tangent3_recv12_eq12 1
 recv12 tangent4_recv12_eq12 1
 recv12 tangent5_recv12_eq12 1
 recv12 tangent6_recv12_eq12 1
RHS
 RHS flow1_n0_eq6 -1
 RHS flow1_n3_eq6 1
 RHS flow2_n0_eq6 -1
 RHS flow2_n3_eq6 1
 RHS both_ge_l0_rlt -1
 RHS both_ge_l4_rlt -1
 RHS both_ge_l6_rlt -1
 RHS both_ge_l14_rlt -1
 RHS chord_recv1_eq12 0.9917058655126803
 RHS chord_recv2_eq12 0.9903746355134109
 RHS tangent1_recv12_eq12 0.967343093135844
 RHS tangent2_recv12_eq12 0.9673436228230127
 RHS tangent3_recv12_eq12 0.9673441525054544
 RHS tangent4_recv12_eq12 0.9673446821831694
 RHS tangent5_recv12_eq12 0.9673452118561576
 RHS tangent6_recv12_eq12 0.9673441520715994
BOUNDS
 FX BND one 1
 LO BND use1_l0 0
 UP BND use1_l0 1
 LO BND use1_l4 0
 UP BND use1_l4 1
 LO BND use1_l6 0
 UP BND use1_l6 1
 LO BND use1_l14 0
 UP BND use1_l14 1
 LO BND use1_l10 0
 UP BND use1_l10 1
 LO BND use2_l0 0
 UP BND use2_l0 1
 LO BND use2_l4 0
 UP BND use2_l4 1
 LO BND use2_l6 0
 UP BND use2_l6 1
 LO BND use2_l14 0
 UP BND use2_l14 1
 LO BND use2_l10 0
 UP BND use2_l10 1
 LO BND both_l0 0
 UP BND both_l0 1
 LO BND both_l4 0
 UP BND both_l4 1
 LO BND both_l6 0
 UP BND both_l6 1
 LO BND both_l14 0
 UP BND both_l14 1
 LO BND x1 0.13466990332058507
 UP BND x1 0.13467990343771424
 LO BND x2 0.14559897223580825
 UP BND x2 0.1456089738746064
 LO BND x3 0.28027387276738147
 UP BND x3 0.28028387753103323
 LO BND recv1 0.863995629913813
 UP BND recv1 0.8840043700161835
 LO BND recv2 0.8544956774971346
 UP BND recv2 0.8745043239138826
 LO BND recv12 0.7455692218832899
 UP BND recv12 0.765576781212592
ENDATA
