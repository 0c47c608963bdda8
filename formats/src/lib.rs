//! Readers for I2C scripts, modelines and images.
