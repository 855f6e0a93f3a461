//! The four other course languages. Each stands on `base` alone.
