// A model of the iCE40 I/O cell, as far as the board tops use it, for tests.
//
// A pad that is not driven reads high. Pads are outputs here, as Verilator has two logic levels.
module SB_IO #(parameter [5:0] PIN_TYPE = 6'b0000_01) (
    output wire PACKAGE_PIN,
    input wire OUTPUT_CLK, D_OUT_0, D_OUT_1, OUTPUT_ENABLE,
    output wire D_IN_0
);
    reg at_rise = 0, at_fall = 0;
    always @(posedge OUTPUT_CLK) at_rise <= D_OUT_0;
    always @(negedge OUTPUT_CLK) at_fall <= D_OUT_1;

    wire level = PIN_TYPE[3:2] == 2'b10 ? D_OUT_0
               : PIN_TYPE[3:2] == 2'b01 ? at_rise
               : OUTPUT_CLK ? at_rise : at_fall;
    wire driven = PIN_TYPE[5:4] == 2'b01 || (PIN_TYPE[5:4] == 2'b10 && OUTPUT_ENABLE);
    assign PACKAGE_PIN = driven ? level : 1'b1;
    assign D_IN_0 = PACKAGE_PIN;
endmodule
