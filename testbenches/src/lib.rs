//! Host models and the conformance suite.
