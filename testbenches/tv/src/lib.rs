//! A virtual TV and its instruments.
