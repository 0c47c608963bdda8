//! Installs, finds and runs the open FPGA tools.
