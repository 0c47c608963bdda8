//! Why there is no bitstream.

/// The variants tell whose fault it is, which decides the exit status.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Bad arguments: there is no such board, or the board cannot do what was asked.
    #[error("{0}")]
    Unsupported(String),
    /// The design is unsound: a pin is unplaced, or a clock is unconstrained or missed.
    #[error("{0}")]
    Design(String),
    /// A tool is missing or has failed, or a file cannot be written.
    #[error(transparent)]
    Tool(#[from] anyhow::Error),
}
