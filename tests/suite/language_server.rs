//! What the language server asks of a session.
