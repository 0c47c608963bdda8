//! A Verilog back end for rust-hdl.
