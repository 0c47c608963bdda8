// Models of the iCE40 and ECP5 I/O and buffer cells, as far as the board tops use them, for tests.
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

module SB_GB (input wire USER_SIGNAL_TO_GLOBAL_BUFFER, output wire GLOBAL_BUFFER_OUTPUT);
    assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule

// The real cell has more latency.
module ODDRX1F (input wire SCLK, RST, D0, D1, output wire Q);
    reg [1:0] taken = 0;
    always @(posedge SCLK) taken <= RST ? 2'd0 : {D1, D0};
    assign Q = SCLK ? taken[0] : taken[1];
endmodule

module BB (output wire B, input wire I, T, output wire O);
    assign B = T ? 1'b1 : I;
    assign O = B;
endmodule

module OB (output wire O, input wire I);
    assign O = I;
endmodule

module DCCA (input wire CLKI, CE, output wire CLKO);
    assign CLKO = CLKI & CE;
endmodule
