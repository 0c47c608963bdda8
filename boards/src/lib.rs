//! Board tops, pin tables and the bitstream flow.
