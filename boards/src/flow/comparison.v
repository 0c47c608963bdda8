// For yosys's techmap: a comparison as plain gates, which then merge with the logic around them.
(* techmap_celltype = "$lt $le $gt $ge" *)
module comparison (A, B, Y);
    parameter _TECHMAP_CELLTYPE_ = "";
    parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
    input [A_WIDTH-1:0] A;
    input [B_WIDTH-1:0] B;
    output [Y_WIDTH-1:0] Y;

    localparam WIDTH = A_WIDTH > B_WIDTH ? A_WIDTH : B_WIDTH;
    localparam SIGNED = A_SIGNED && B_SIGNED;
    localparam LESS = _TECHMAP_CELLTYPE_ == "$lt" || _TECHMAP_CELLTYPE_ == "$le";
    localparam OR_EQUAL = _TECHMAP_CELLTYPE_ == "$le" || _TECHMAP_CELLTYPE_ == "$ge";

    // With their signs inverted, signed numbers are in the order of unsigned ones.
    wire [WIDTH-1:0] a = {{WIDTH{SIGNED && A[A_WIDTH-1]}}, A} ^ (SIGNED << (WIDTH - 1));
    wire [WIDTH-1:0] b = {{WIDTH{SIGNED && B[B_WIDTH-1]}}, B} ^ (SIGNED << (WIDTH - 1));

    // The highest bit in which they differ decides.
    wire [WIDTH:0] verdict;
    assign verdict[0] = OR_EQUAL;
    genvar i;
    for (i = 0; i < WIDTH; i = i + 1)
        assign verdict[i+1] = a[i] ^ b[i] ? (LESS ? b[i] : a[i]) : verdict[i];
    assign Y = verdict[WIDTH];
endmodule
