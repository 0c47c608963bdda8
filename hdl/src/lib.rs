//! The colorburst gateware, in rust-hdl.
