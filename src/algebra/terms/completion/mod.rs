//! Orders on terms, critical pairs and completion.
