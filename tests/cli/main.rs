//! Tests that use the three commands as a user does.

// A test fails by panicking, in its helpers too.
#![allow(clippy::unwrap_used, clippy::expect_used)]

#[cfg(unix)]
mod building;
mod classes;
mod downloads;
mod examples;
mod fairness;
mod files;
mod golden;
mod grading;
mod limits;
mod projects;
mod server;
#[cfg(unix)]
mod sources;
#[cfg(target_os = "linux")]
mod stopping;
mod streams;
mod structure;
mod support;
mod teaching;
#[cfg(target_os = "linux")]
mod terminal;
mod toy_course;
