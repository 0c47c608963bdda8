//! Builds, caches and loads Verilator models.
